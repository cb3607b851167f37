#include "extras/plate/posing.hpp"

#include <cmath>
#include <set>

#include "common/plane/features.hpp"
#include "common/text/strings.hpp"

namespace bvp::plate {
namespace {

using plane::Edge;

constexpr Option f_option{option::f.name, "FORMULA", "the load, in x and y (1)"};
constexpr Option exact_option{option::exact.name, "FORMULA", "the exact solution; a missing load follows from it"};
constexpr Option rigidity_option{"rigidity", "NUMBER", "D, in D (laplacian)^2 w = f (1)"};
constexpr Option ratio_option{"poisson-ratio", "NUMBER", "nu, above -1 and at most 0.5 (0.3)"};

Formula laplacian(const Formula& w) { return second_derivatives(w)[0] + second_derivatives(w)[2]; }

std::vector<std::string> read_parts(const Input& input, const Option& option, const Triangulation& mesh) {
    std::vector<std::string> names;
    for (const Source& source : input.arguments().sources(option)) {
        names.emplace_back(trim(source.text));
        from_source(source, [&] { return find_part(mesh, names.back()).size(); });
    }
    return names;
}

std::set<Edge> edges_of(const Triangulation& mesh, const std::vector<std::string>& names) {
    std::set<Edge> edges;
    for (const std::string& name : names) std::ranges::copy(find_part(mesh, name), std::inserter(edges, edges.end()));
    return edges;
}

/// As in poisson2d, a named part overrides `all`. What is left of a clamped `all` becomes a part of its own.
void settle_claims(const Input& input, Posed& posed) {
    Triangulation& mesh = posed.domain.mesh;
    Plate& plate = posed.plate;
    const auto is_all = [](const std::string& name) { return lower_case(name) == "all"; };
    std::vector<std::string> named_clamped = plate.clamped;
    std::vector<std::string> named_supported = plate.supported;
    const bool clamps_all = std::erase_if(named_clamped, is_all) > 0;
    const bool supports_all = std::erase_if(named_supported, is_all) > 0;
    const std::set<Edge> hinged = edges_of(mesh, named_supported);
    const auto is_hinged = [&](const Edge& ends) { return hinged.contains(ends); };
    if ((clamps_all && supports_all) || std::ranges::any_of(edges_of(mesh, named_clamped), is_hinged))
        input.arguments().refuse(supported_option, "--clamped claims the same edges; keep one");
    if (!clamps_all || hinged.empty()) return;
    std::vector<Edge> rest = find_part(mesh, "all");
    std::erase_if(rest, is_hinged);
    plate.clamped = named_clamped;
    if (!rest.empty()) plate.clamped.push_back(mesh.parts.insert_or_assign("the clamped rest", rest).first->first);
}

/// What must vanish on an edge with this outward normal: two of w, its slope, the moment and Kirchhoff's shear.
std::vector<std::pair<const char*, Formula>> conditions_of(const Plate& plate, const Formula& w, plane::Node normal,
                                                           bool is_held, bool is_clamped) {
    const auto along = [](const Formula& u, plane::Node way) {
        return way.x * u.derivative(Variable::x) + way.y * u.derivative(Variable::y);
    };
    const plane::Node tangent{-normal.y, normal.x};
    const Formula sideways = along(along(w, tangent), tangent);
    if (is_clamped) return {{"w = 0", w}, {"a slope of 0", along(w, normal)}};
    const std::pair moment{"a moment of 0", along(along(w, normal), normal) + plate.poisson_ratio * sideways};
    if (is_held) return {{"w = 0", w}, moment};
    return {moment, {"a shear of 0", along(laplacian(w) + (1 - plate.poisson_ratio) * sideways, normal)}};
}

/// A polygon only approximates a curved boundary, so a mesh from a file is given more room.
std::optional<std::string> disagreement(const Posed& posed, const Formula& w) {
    const Triangulation& mesh = posed.domain.mesh;
    const std::vector<Place> inside = some_places(mesh);
    const Plate& plate = posed.plate;
    if (auto found = find_imbalance("the equation", {plate.rigidity * laplacian(laplacian(w)), -1 * plate.f}, inside))
        return found;
    for (const Formula& smooth : {w, laplacian(w)}) {
        if (const auto place = find_flux_jump(mesh, 1, smooth))
            return fmt::format("the exact solution is not smooth across a curve through x = {:.4g}, y = {:.4g}",
                               place->x, place->y);
    }
    const std::set<Edge> firm = edges_of(mesh, plate.clamped);
    const std::set<Edge> hinged = edges_of(mesh, plate.supported);
    const std::vector<plane::Flank> boundary = boundary_of(mesh);
    for (int k = 0; k < length(boundary); k += 1 + length(boundary) / 60) {
        const Edge ends = boundary[k].edge;
        const Place place = along(mesh, ends, 0.5);
        for (const auto& [name, formula] :
             conditions_of(plate, w, outward_normal(mesh, boundary[k]), hinged.contains(ends), firm.contains(ends))) {
            const double gap = std::abs(value_at(formula, place));
            if (gap > (posed.domain.n ? 1e-6 : 0.1) * max_norm(values_at(formula, inside)) + 1e-11)
                return fmt::format("the exact solution misses {} on the boundary by {:.3g}, at x = {:.6g}, y = {:.6g}",
                                   name, gap, place.x, place.y);
        }
    }
    return std::nullopt;
}

}  // namespace

const Example clamped{"clamped", "an even load on a clamped square", {{clamped_option, "all"}}};
const Example supported{
    "supported",
    "a smooth load on a simply supported square",
    {{supported_option, "all"}, {f_option, "4*pi^4*sin(pi*x)*sin(pi*y)"}, {exact_option, "sin(pi*x)*sin(pi*y)"}}};
const Example balcony{"balcony", "a square, clamped along one side and free on three", {{clamped_option, "left"}}};

Options options() {
    return {plane::mesh_option, plane::n_option, f_option,     clamped_option,
            supported_option,   rigidity_option, ratio_option, exact_option};
}

std::array<Formula, 3> second_derivatives(const Formula& w) {
    const Formula by_x = w.derivative(Variable::x);
    return {by_x.derivative(Variable::x), by_x.derivative(Variable::y),
            w.derivative(Variable::y).derivative(Variable::y)};
}

Posed read_plate(Input& input, int default_n) {
    Posed posed{plane::read_domain(input, default_n)};
    Plate& plate = posed.plate;
    plate.rigidity = input.number(rigidity_option).value_or(plate.rigidity);
    plate.poisson_ratio = input.number(ratio_option).value_or(plate.poisson_ratio);
    if (plate.rigidity <= 0) input.arguments().refuse(rigidity_option, "it must be positive");
    if (plate.poisson_ratio <= -1 || plate.poisson_ratio > 0.5)
        input.arguments().refuse(ratio_option, "it must lie above -1, and be at most 0.5");
    plate.clamped = read_parts(input, clamped_option, posed.domain.mesh);
    plate.supported = read_parts(input, supported_option, posed.domain.mesh);
    const auto give_way = [&](const Option& option, std::vector<std::string>& own,
                              const std::vector<std::string>& other) {
        if (!input.is_typed(option))
            std::erase_if(own,
                          [&](const std::string& name) { return std::ranges::count(other, name, lower_case) > 0; });
    };
    give_way(clamped_option, plate.clamped, plate.supported);
    give_way(supported_option, plate.supported, plate.clamped);
    const auto listed = [](const std::vector<std::string>& names) {
        return names.empty() ? "nothing" : join(names, ", ");
    };
    const std::string edges =
        fmt::format("clamped: {}; supported: {}; the rest is free", listed(plate.clamped), listed(plate.supported));
    settle_claims(input, posed);

    const std::optional<Formula> exact = input.formula(exact_option, {Variable::y});
    plate.f =
        input.formula(f_option, {Variable::y}).value_or(exact ? plate.rigidity * laplacian(laplacian(*exact)) : 1);
    if (exact && input.keeps_exact(disagreement(posed, *exact))) plate.exact = exact;

    posed.description = {"D (laplacian)^2 w = f on " + posed.domain.name,
                         fmt::format("D = {}, nu = {}", plate.rigidity, plate.poisson_ratio), "f = " + plate.f.text(),
                         edges};
    if (plate.exact) posed.description.push_back("exact w = " + plate.exact->text());
    for (const std::string& line : input.finish()) posed.description.push_back(line);
    return posed;
}

}  // namespace bvp::plate
