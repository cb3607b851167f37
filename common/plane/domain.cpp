#include "common/plane/domain.hpp"

#include <cmath>

#include "common/io/read/text_file.hpp"
#include "common/plane/gmsh.hpp"
#include "common/text/strings.hpp"

namespace bvp::plane {
namespace {

/// The nodes of the boundary that lie on another of its edges. There two surfaces touch, and are not joined.
std::vector<Node> seam_of(const Triangulation& mesh) {
    const std::vector<Flank> boundary = boundary_of(mesh);
    std::vector<std::pair<double, int>> by_x;
    for (const Flank& side : boundary) {
        for (const int i : side.edge) by_x.emplace_back(mesh.nodes[i].x, i);
    }
    std::ranges::sort(by_x);
    std::map<int, Node> found;
    for (const Flank& side : boundary) {
        const Element element(mesh, {side.opposite, side.edge[0], side.edge[1]});
        const auto [left, right] = std::minmax(element.corners[1].x, element.corners[2].x);
        const double slack = 1e-7 * std::sqrt(element.area);
        for (auto next = std::ranges::lower_bound(by_x, std::pair(left - slack, 0));
             next != by_x.end() && next->first <= right + slack; ++next) {
            const int i = next->second;
            const Barycentric weights = element.weights_of(mesh.nodes[i]);
            if (i != side.edge[0] && i != side.edge[1] && std::abs(weights[0]) < 1e-7 &&
                std::ranges::min(weights) > -1e-7)
                found[i] = mesh.nodes[i];
        }
    }
    std::vector<Node> seam;
    seam.reserve(found.size());
    for (const auto& entry : found) seam.push_back(entry.second);
    return seam;
}

void warn_of_the_file(const Input& input, const GmshMesh& file) {
    const char* cure = "If surfaces should touch, glue them, as with Gmsh's BooleanFragments or Coherence";
    if (const std::vector<Node> seam = seam_of(file.mesh); !seam.empty()) {
        input.warn(
            fmt::format("the mesh has a doubled interface: {} nodes, as at x = {:.6g}, y = {:.6g}, coincide with other "
                        "nodes or edges of its boundary, so it is cut apart there. {}",
                        seam.size(), seam[0].x, seam[0].y, cure));
    } else if (std::ranges::max(pieces_of(file.mesh)) > 0) {
        input.warn(
            fmt::format("the mesh is in several pieces that share no node, so nothing passes between them. {}", cure));
    }
    if (file.is_periodic)
        input.warn(
            "the file's $Periodic section is ignored: those sides are not joined, and each has only the condition that "
            "the options give it");
}

}  // namespace

int Domain::size(const Triangulation& finer, int level) const {
    return n ? ((*n + 1) << level) - 1 : length(finer.nodes) - length(boundary_of(finer));
}

double Domain::step(const Triangulation& finer, int level) const {
    return n ? 1.0 / (size(finer, level) + 1) : finer.h();
}

Domain read_domain(const Input& input, int default_n) {
    const Arguments& arguments = input.arguments();
    const std::string word = lower_case(arguments.text(mesh_option).value_or("square"));
    if (word == "square" || word == "lshape") {
        const int n = arguments.count(n_option, 0, 1'000'000).value_or(default_n);
        return {word == "square" ? unit_square(n) : l_shape(n), n,
                fmt::format("{} with n = {}", word == "square" ? "the unit square" : "the L-shape", n)};
    }
    arguments.refuse(n_option, "it does not apply to a mesh from a file, which has its own nodes");
    const std::filesystem::path file = arguments.path(mesh_option).value_or("");
    const std::string text =
        from_source({"", "--mesh takes square, lshape or an ASCII file"}, [&] { return read_text_file(file); });
    try {
        GmshMesh read = parse_gmsh(text);
        warn_of_the_file(input, read);
        return {std::move(read.mesh), std::nullopt, "the mesh from " + in_quotes(file.filename().string())};
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}, {}", printable(file.string()), error.what()));
    }
}

std::vector<Refinement> refinements(const Triangulation& mesh, int count) {
    if (const double nodes = std::ldexp(length(mesh.triangles), 2 * count - 3); nodes > most_nodes)
        throw InputError(
            fmt::format("the study, with any finer reference, would need about {:.0f} nodes, past the limit of {}; use "
                        "fewer --levels",
                        nodes, most_nodes));
    std::vector<Refinement> meshes{{mesh, {}}};
    while (length(meshes) < count) meshes.push_back(refine(meshes.back().mesh));
    return meshes;
}

void describe_study(Convergence& study, const Domain& domain, bool has_exact) {
    if (looks_curved(domain.mesh))
        study.remarks.emplace_back(
            "The boundary stays the polygon of the file, so these solutions converge to the polygon's. Against one for "
            "the curved boundary, the error stalls. To see that fall, mesh the curve more finely in Gmsh.");
    if (!has_exact)
        study.reference =
            "There is no exact solution, so the errors are measured against one on a mesh four times as fine as the "
            "last.";
}

std::vector<Place> some_places(const Triangulation& mesh, double end) {
    std::vector<Place> places = scattered({0, 1}, {0, end});
    for (Place& place : places) {
        const Place inside =
            Element(mesh, mesh.triangles[static_cast<int>(place.x * length(mesh.triangles))]).at({0.27, 0.31, 0.42});
        place = {.x = inside.x, .y = inside.y, .t = place.t};
    }
    return places;
}

void show_values(Report& report, const Domain& domain, int unknowns, const std::vector<double>& u) {
    const Triangulation& mesh = domain.mesh;
    const auto [lowest, highest] = std::ranges::minmax(u);
    report.say(
        "The mesh has {} nodes, {} triangles and {} unknowns. At the nodes, the solution runs from {:.8g} to {:.8g}.",
        u.size(), mesh.triangles.size(), unknowns, lowest, highest);
    for (const auto& [key, value] : Json::Object{{"n", domain.size(mesh, 0)},
                                                 {"unknowns", unknowns},
                                                 {"h", domain.step(mesh, 0)},
                                                 {"min", lowest},
                                                 {"max", highest},
                                                 {"iterations", 0},
                                                 {"nodes", length(u)},
                                                 {"triangles", length(mesh.triangles)}})
        report.fact(key, value);
}

Contents solution_file(std::vector<std::string> description, std::vector<Node> nodes, std::vector<double> u) {
    return [description = std::move(description), nodes = std::move(nodes), u = std::move(u)](const Sink& sink) {
        for (const std::string& line : description) sink(fmt::format("# {}\n", printable(line)));
        sink("# x y u\n");
        for (int i = 0; i < length(u); ++i) sink(fmt::format("{} {} {}\n", nodes[i].x, nodes[i].y, u[i] + 0.0));
    };
}

}  // namespace bvp::plane
