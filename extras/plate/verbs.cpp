#include "extras/plate/verbs.hpp"

#include <cmath>
#include <numbers>

#include "common/plane/features.hpp"
#include "common/plane/pictures.hpp"

namespace bvp::plate {
namespace {

using plane::Element;

/// M_xx, M_xy and M_yy. Each is constant on a triangle, and a node takes the mean of those around it.
std::array<std::vector<double>, 3> nodal_moments(const Plate& plate, const Deflection& w) {
    const Triangulation& mesh = w.mesh();
    std::vector<double> areas(mesh.nodes.size());
    std::array means{areas, areas, areas};
    for (int k = 0; k < length(mesh.triangles); ++k) {
        const double area = Element(mesh, mesh.triangles[k]).area;
        const auto [xx, xy, yy] = moments(plate, w.curvature(k));
        for (const int i : mesh.triangles[k]) {
            areas[i] += area;
            for (int part = 0; const double value : {xx, xy, yy}) {
                double& mean = means.at(part++)[i];
                mean += (value - mean) * area / areas[i];
            }
        }
    }
    return means;
}

struct Peak {
    double moment = 0;
    int node = 0;
};

Peak largest_moment(const std::array<std::vector<double>, 3>& at_nodes) {
    const auto& [xx, xy, yy] = at_nodes;
    Peak peak;
    for (int i = 0; i < length(xx); ++i) {
        const double principal =
            (xx[i] + yy[i]) / 2 + std::copysign(std::hypot((xx[i] - yy[i]) / 2, xy[i]), xx[i] + yy[i]);
        if (std::abs(principal) > std::abs(peak.moment) * (1 + 1e-9)) peak = {principal, i};
    }
    return peak;
}

bool has_inner_corner(const Triangulation& mesh) {
    return std::ranges::max(boundary_angles(mesh)) > 1.2 * std::numbers::pi;
}

/// The usual four, and the root of twice the error's bending energy. `better` is on a mesh `finer` levels down.
std::vector<double> errors_of(const Plate& plate, const Deflection& w, const Deflection* better, int finer) {
    const Triangulation& mesh = better != nullptr ? better->mesh() : w.mesh();
    const Formula exact = plate.exact.value_or(0);
    std::vector<double> errors =
        as_list(better != nullptr ? measure_errors(mesh, on_finer(w.function(), w.mesh(), finer), better->function(),
                                                   length(w.mesh().nodes))
                                  : measure_errors(mesh, w.function(), exact, 0));
    std::vector<Datum> data;
    for (const Formula& second : second_derivatives(exact)) data.push_back({"the exact solution's curvature", second});
    const std::vector<plane::Weighted>& rule = points_of(plane::Quadrature::gauss);
    double energy = 0;
    sample(mesh, rule, 0, data, [&](int k, const Element& element, const plane::Samples& values) {
        const Tensor own = w.curvature(k / (1 << (2 * finer)));
        for (int q = 0; q < length(rule); ++q) {
            const Tensor truth =
                better != nullptr ? better->curvature(k) : Tensor{values[0][q], values[1][q], values[2][q]};
            const Tensor error{truth.xx - own.xx, truth.xy - own.xy, truth.yy - own.yy};
            energy += rule[q].weight * element.area * bending(plate, error, error);
        }
    });
    errors.push_back(std::sqrt(energy));
    return errors;
}

std::vector<Convergence::Measure> measures(std::optional<double> of_values, std::optional<double> of_energy) {
    std::vector<Convergence::Measure> all = usual_measures({of_values, of_values, of_values, of_values});
    all.push_back({"energy", "energy", of_energy});
    return all;
}

bool has_curved_support(const Posed& posed) {
    return !posed.plate.supported.empty() && looks_curved(posed.domain.mesh);
}

/// With h halved, three quarters of the error go.
void check_deflection(Report& report, const Posed& posed, const Triangulation& given, const std::vector<double>& w) {
    std::optional<double> finer_moment;
    const auto compare = [&] {
        const Triangulation mesh =
            fitted_to(refine(given).mesh, std::array{posed.plate.f}, 4 * length(given.triangles) + 20'000).mesh;
        const Deflection finer(posed.plate, mesh);
        finer_moment = largest_moment(nodal_moments(posed.plate, finer)).moment;
        const std::vector<double> better = finer.at_nodes();
        std::vector<double> gap = w;
        for (int i = 0; i < length(gap); ++i) gap[i] = (gap[i] - better[i]) * 4 / 3;
        return Discrepancy{max_norm(gap), std::max(max_norm(better) - max_norm(w), 0.0), max_norm(better)};
    };
    const auto blame = [&] {
        if (has_curved_support(posed))
            return Blame{
                "the mesh is too coarse, or it is Babuska's paradox: halving the triangles makes a supported polygon "
                "stiffer than the curve that it stands for",
                "a finer --mesh from Gmsh, and compare the two"};
        return Blame{
            fmt::format("the mesh is too coarse for this plate{}{}",
                        has_inner_corner(given) ? " with its inner corner" : "",
                        posed.plate.f.constant() ? "" : ", or misses part of its load"),
            posed.domain.finer_mesh() + (posed.plate.f.constant() ? "" : ", with edges along any jump of the load")};
    };
    run_self_check(report, {"a mesh twice as fine, and fitted to the load", compare, blame, 1.0 * length(given.nodes),
                            5'000, "nodes"});
    if (finer_moment) report.say("On that mesh the largest principal moment is {:.4g}.", *finer_moment);
}

void run_study(Input& input, Report& report) {
    const Posed posed = read_plate(input, 3);
    report.listing(posed.description);
    const int usual = posed.domain.n ? 4 : 2;
    show_refinement(
        report, input, "Morley's triangles",
        study(posed, input.arguments().count(option::levels, 1, 12).value_or(usual + (posed.plate.exact ? 1 : 0))));
}

}  // namespace

Convergence study(const Posed& posed, int levels) {
    const Plate& plate = posed.plate;
    const int count = levels + (plate.exact ? 0 : 2);
    const std::vector<plane::Refinement> meshes = refinements(posed.domain.mesh, count);
    Convergence convergence{measures(2, 1)};
    describe_study(convergence, posed.domain, plate.exact.has_value());
    if (has_inner_corner(posed.domain.mesh))
        convergence.remarks.emplace_back(
            "At an inner corner the moments are usually unbounded, which lowers the orders.");
    const auto reference = plate.exact ? std::nullopt : std::optional(Deflection(plate, meshes.back().mesh));
    convergence.rows = bvp::refine(levels, [&](int level) {
        const Triangulation& mesh = meshes[level].mesh;
        const Deflection w(plate, mesh);
        convergence.check_last = [posed, mesh, values = w.at_nodes()](Report& report) {
            check_deflection(report, posed, mesh, values);
        };
        return Level{posed.domain.size(mesh, level), posed.domain.step(mesh, level), std::ldexp(1.0, level),
                     reference ? errors_of(plate, w, &*reference, count - 1 - level) : errors_of(plate, w, nullptr, 0),
                     std::vector(5, 1e-9 * max_norm(w.at_nodes()))};
    });
    return convergence;
}

void run_solve(Input& input, Report& report) {
    const Posed posed = read_plate(input, 39);
    const Triangulation& mesh = posed.domain.mesh;
    report.listing(posed.description);
    const Deflection w(posed.plate, mesh);
    show_values(report, posed.domain, w.unknowns(), w.at_nodes());

    const auto [xx, xy, yy] = nodal_moments(posed.plate, w);
    const auto [largest, where] = largest_moment({xx, xy, yy});
    report.say("The largest principal moment is {:.4g}, at x = {:.4g}, y = {:.4g}. {}", largest, mesh.nodes[where].x,
               mesh.nodes[where].y,
               has_inner_corner(mesh)
                   ? "At an inner corner the moments are usually unbounded, and grow as the mesh is refined."
                   : "Moments are an order less accurate than w.");
    report.fact("moment", largest);
    if (posed.plate.exact) show_errors(report, measures({}, {}), errors_of(posed.plate, w, nullptr, 0));
    check_deflection(report, posed, mesh, w.at_nodes());
    if (input.has(option::no_files)) return;

    const std::vector<double> values = w.at_nodes();
    Table table({"x", "y", "w", "Mxx", "Mxy", "Myy"});
    for (int i = 0; i < length(xx); ++i) table.row({mesh.nodes[i].x, mesh.nodes[i].y, values[i], xx[i], xy[i], yy[i]});
    report.file("moments.csv", text_contents(table.csv()));
    report.file("solution.dat", solution_file(posed.description, mesh.nodes, values));
    report.figure(shaded("solution", mesh, values, "w")
                      .title(title_of(input, "The deflection"))
                      .beside(mesh_figure("", mesh))
                      .caption("w is positive in the direction of the load."));
    report.figure(
        shaded("moments", mesh, xx, "Mxx")
            .title("Bending along x")
            .beside(shaded("", mesh, yy, "Myy").title("Bending along y"))
            .beside(shaded("", mesh, xy, "Mxy").title("Twisting"))
            .same_scales()
            .caption(
                "A bending moment is positive where the plate sags, and negative where it is bent over a support."));
}

Extra program(std::vector<Extra::Step> demonstration) {
    return {.name = "plate",
            .title = "The plate",
            .examples = {clamped, supported, balcony},
            .defining = {option::f, option::exact, clamped_option, supported_option},
            .options = options(),
            .solve = {"Solve D (laplacian)^2 w = f by Morley's triangles on one mesh, with n = 39. With no data of "
                      "your own, it solves the case 'clamped'.",
                      run_solve,
                      {},
                      {"solve --supported all", "solve --mesh lshape --clamped outer --f x^2 --n 23"}},
            .study = {"Measure errors and observed orders. Each level cuts every triangle into four.",
                      run_study,
                      {option::levels},
                      {"study --case supported"}},
            .demonstration = std::move(demonstration),
            .memory = "a plate takes about 5 kB a node, and the square has n^2 nodes"};
}

}  // namespace bvp::plate
