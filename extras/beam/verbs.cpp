#include "extras/beam/verbs.hpp"

#include <cmath>

#include "common/cli/choices.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/problem/properties.hpp"
#include "extras/beam/checking.hpp"

namespace bvp::beam {

namespace {

constexpr Option mesh_option{option::mesh.name, "KIND", "uniform (default), or a file of nodes"};

Mesh read_mesh(const Input& input, const Beam& beam, int default_n) {
    const MeshChoice choice = choose_mesh(input.arguments(), default_n);
    if (choice.kind != MeshKind::uniform && choice.kind != MeshKind::file)
        input.arguments().refuse(mesh_option, "a beam takes a uniform mesh, or a file");
    const auto refuse_size = [](int n) {
        if (n > most_nodes)
            throw InputError(fmt::format(
                "n = {} is past the beam's limit of {}: round-off grows as n^4, and a few hundred elements reach it", n,
                most_nodes));
    };
    refuse_size(choice.n);
    const Mesh mesh = make_mesh(choice, {beam.interval.a, beam.interval.b}, {});
    refuse_size(mesh.n());
    return mesh;
}

std::vector<Convergence::Measure> measures(const ByNorm<std::optional<double>>& theory,
                                           std::optional<double> in_energy) {
    std::vector<Convergence::Measure> all = usual_measures(theory);
    all.push_back({"energy", "energy", in_energy});
    return all;
}

/// The usual four, and sqrt(integral of EI e''^2 + k e^2).
std::vector<double> errors_of(const Beam& beam, const Deflection& u, const Curve& truth,
                              const std::function<double(double)>& curvature) {
    const Curve curve = u.curve();
    const auto density = [&](double x) {
        return beam.stiffness(x) * std::pow(curvature(x) - u.derivative(2, x), 2) +
               beam.foundation(x) * std::pow(truth.value(x) - curve.value(x), 2);
    };
    std::vector<double> errors = as_list(measure_errors(curve, truth, u.mesh));
    errors.push_back(std::sqrt(integrate(density, cuts_of(beam, common_cuts(curve, truth)))));
    return errors;
}

std::vector<double> errors_of(const Beam& beam, const Deflection& u, const Formula& exact) {
    return errors_of(beam, u, curve_of(exact, beam.interval), exact.derivative().derivative());
}

double total_load(const Beam& beam) {
    double sum = integrate([&](double x) { return std::abs(beam.f(x)); }, cuts_of(beam, {}));
    for (const PointLoad& load : beam.point_loads) sum += std::abs(load.strength);
    return sum;
}

void run_study(Input& input, Report& report) {
    const Beam beam = read_beam(input);
    show_beam(input, report, beam);
    show_refinement(report, input, "Cubic Hermite elements",
                    study(beam, read_mesh(input, beam, 3), input.arguments().count(option::levels, 1, 25).value_or(5)));
}

}  // namespace

Mesh uniform_mesh(const Beam& beam, int n) { return bvp::uniform_mesh({beam.interval.a, beam.interval.b}, n); }

Convergence study(const Beam& beam, const Mesh& coarsest, int levels) {
    if (std::ldexp(coarsest.elements(), levels - 1 + (beam.exact ? 0 : 3)) > most_nodes + 1)
        throw InputError(fmt::format("the study{} would pass the beam's limit of {} nodes; use fewer --levels",
                                     beam.exact ? "" : ", with its finer reference,", most_nodes));
    std::vector<Mesh> meshes{coarsest};
    while (length(meshes) < levels) meshes.push_back(halved(meshes.back()));
    const std::vector<double> rough =
        breakpoints({beam.interval.a, beam.interval.b, beam.stiffness, 0, 0, 0, beam.point_loads});
    const bool is_fitted = std::ranges::all_of(rough, [&](double x) { return meshes.back().has_vertex_at(x); });
    Convergence convergence{is_fitted ? measures({4, 4, 4, 3}, 2) : measures({}, {})};
    if (!is_fitted)
        convergence.remarks.emplace_back(
            "A point load or a jump of EI lies inside an element, which lowers the orders. A node there mends it.");
    std::optional<Deflection> fine;
    if (!beam.exact) {  // the nearest vertex is moved onto each rough point
        const Mesh even = halved(halved(halved(meshes.back())));
        std::vector<double> x(even.vertices().begin(), even.vertices().end());
        for (const double point : rough) x[std::clamp(even.element_at(point), 1, even.n())] = point;
        fine = solve(beam, Mesh(x));
        convergence.reference = against_finer;
    }
    convergence.rows = refine(levels, [&](int k) {
        const Mesh& mesh = meshes[k];
        const Deflection u = solve(beam, mesh);
        double floor = 0;
        for (const Point point : points_of(u)) floor = std::max(floor, 1e-14 * std::abs(point.y));
        const double ei = beam.stiffness.survey(beam.interval).highest.value;
        Level level = level_of(mesh, {}, floor);
        level.errors = fine ? errors_of(beam, u, fine->curve(), [&](double x) { return fine->derivative(2, x); })
                            : errors_of(beam, u, beam.exact.value_or(0));
        level.floors.push_back(10 * floor * std::sqrt(ei) / (mesh.h() * mesh.h()));
        convergence.check_last = [=](Report& report) { check_deflection(report, beam, u); };
        return level;
    });
    return convergence;
}

std::vector<Point> points_of(const Deflection& u) {
    std::vector<Point> points(1001);
    for (int i = 0; i < length(points); ++i) {
        const double x = u.mesh.interval().at(i / 1000.0);
        points[i] = {x, u.derivative(0, x)};
    }
    return points;
}

Figure diagrams(const std::string& name, const std::string& title, const Beam& beam, const Deflection& u) {
    std::vector<double> x;
    std::vector<double> moment;
    std::vector<double> shear;
    for (const Section& section : sections(beam, u)) {
        x.push_back(section.x);
        moment.push_back(section.moment);
        shear.push_back(section.shear);
    }
    Figure figure = Figure::plot(name, "x", "deflection u, downward")
                        .downward()
                        .title(title)
                        .add(beam.exact ? "computed" : "", points_of(u), Stroke::curve);
    if (beam.exact) figure.curve("exact", *beam.exact, beam.interval, Stroke::exact);
    return figure
        .caption(
            "The shear is the slope of the moment, and jumps by each point load. The moment is EI times the curvature.")
        .beside(Figure::plot("", "x", "M = EI u″").title("The moment").line("", x, moment, Stroke::curve))
        .beside(Figure::plot("", "x", "V = M′").title("The shear").line("", x, shear, Stroke::curve));
}

void run_solve(Input& input, Report& report) {
    const Beam beam = read_beam(input);
    std::vector<std::string> description = show_beam(input, report, beam);
    const Deflection u = solve(beam, read_mesh(input, beam, 19));
    description.push_back(fmt::format("cubic Hermite elements, n = {}, {} unknowns", u.mesh.n(), u.unknowns));
    report.listing({description.back()});

    Solution nodal{.mesh = u.mesh, .unknowns = u.unknowns};
    for (int i = 0; i <= u.mesh.elements(); ++i) nodal.u.push_back(static_cast<double>(u.values[2 * i]));
    show_solution(report, nodal, description);
    const std::vector<Section> forces = sections(beam, u);
    const Section worst = std::ranges::max(forces, {}, [](const Section& section) { return std::abs(section.moment); });
    if (std::abs(worst.moment) <= 1e-11 * total_load(beam) * beam.interval.width()) {
        report.say("The beam carries its load without bending: the moment and the shear are 0, but for round-off.");
    } else {
        report.say("The largest moment is {:.6g}, at x = {:.6g}. The shear is {:.6g} at a and {:.6g} at b.",
                   worst.moment + 0.0, worst.x, forces.front().shear, forces.back().shear);
    }
    report.fact("moment", worst.moment);
    Table table({"x", "u", "slope", "moment", "shear"});
    for (const auto [x, moment, shear] : forces) table.row({x, u.derivative(0, x), u.derivative(1, x), moment, shear});
    report.file("forces.csv", text_contents(table.csv()));
    if (beam.exact) show_errors(report, measures({}, {}), errors_of(beam, u, *beam.exact));
    check_deflection(report, beam, u);
    report.figure(diagrams("solution", title_of(input, "The deflection"), beam, u));
}

Extra program(std::vector<Extra::Step> demonstration) {
    return {
        .name = "beam",
        .title = "The beam",
        .examples = {propped, cantilever, rail},
        .options = {option::a, option::b, ei_option, k_option, option::f, left_option, right_option, exact_option,
                    option::n, mesh_option},
        .solve =
            {"Solve (EI u'')'' + k u = f on one mesh. What you do not give comes from the case 'propped', and n is 19.",
             run_solve,
             {},
             {R"x(solve --left pinned --right pinned --f "1 + 2*delta(x-0.3)")x", "solve --case rail --n 99"}},
        .study = {"Measure errors and observed orders under refinement.",
                  run_study,
                  {option::levels},
                  {R"x(study --left pinned --exact "sin(pi*x)" --k 10)x"}},
        .demonstration = std::move(demonstration)};
}

}  // namespace bvp::beam
