#include "extras/poisson2d/verbs.hpp"

#include <cmath>
#include <numbers>

#include "common/formula/evaluate/tape.hpp"
#include "common/text/strings.hpp"
#include "extras/poisson2d/elements.hpp"
#include "extras/poisson2d/membrane.hpp"
#include "extras/poisson2d/pictures.hpp"
#include "extras/poisson2d/sampling.hpp"

namespace bvp::plane {
namespace {

std::vector<double> solve_steady(const Input& input, Field field, const Triangulation& mesh, const Discrete& discrete) {
    if (discrete.has_negative_c)
        input.warn(
            "c is negative somewhere: near an eigenvalue the problem is almost singular, and the solution may be far "
            "off");
    if (!discrete.floats) return solve_stationary(field, mesh, discrete);
    const std::vector<double> ones(mesh.nodes.size(), 1);
    const std::vector<double> areas = discrete.evolution.mass(ones);
    if (field.exact && !field.mean)
        field.mean = dot(at_nodes(mesh, {"the exact solution", *field.exact}), areas) / dot(ones, areas);
    std::vector<double> u = solve_stationary(field, mesh, discrete);
    const std::vector<double> load = discrete.evolution.load(0);
    if (std::abs(dot(load, ones)) > 1e-4 * max_norm(load) * std::sqrt(length(load)))
        input.warn(
            fmt::format("the integrals of f and of the flux add up to {:.3g}, not 0, on this mesh; that much was taken "
                        "off f, spread evenly",
                        dot(load, ones)));
    return u;
}

/// At the nodes. If it may jump, each takes its mean under the node's hat, which keeps its integral.
std::vector<double> initial_values(const Triangulation& mesh, const Datum& datum) {
    if (std::ranges::none_of(datum.formula.tape(), is_switch)) return at_nodes(mesh, datum);
    const std::vector<Weighted>& rule = points_of(Quadrature::gauss);
    std::vector<double> sums(mesh.nodes.size());
    std::vector<double> weights(mesh.nodes.size());
    sample(mesh, rule, 0, {datum}, [&](const Triangle& nodes, const Element& element, const Samples& values) {
        for (int i = 0; i < 3; ++i) {
            weights[nodes[i]] += element.area / 3;
            for (int q = 0; q < length(rule); ++q)
                sums[nodes[i]] += rule[q].weight * element.area * rule[q].point[i] * values[0][q];
        }
    });
    for (int i = 0; i < length(sums); ++i) sums[i] /= weights[i];
    return sums;
}

void warn_of_the_mesh(const Input& input, const Posed& posed) {
    if (std::ranges::max(pieces_of(posed.mesh)) > 0)
        input.warn(
            "the mesh is in several pieces that share no node, so nothing flows between them. If surfaces should "
            "touch, glue them, as with Gmsh's BooleanFragments");
    double worst = 0;
    sample(posed.mesh, points_of(Quadrature::centroid), 0, {{"alpha", posed.field.alpha}, {"c", posed.field.c}},
           [&](const Triangle& /*nodes*/, const Element& element, const Samples& values) {
               worst = std::max(worst, std::abs(values[1][0]) * element.area / values[0][0]);
           });
    if (worst > 6 && std::isfinite(worst))
        input.warn(
            fmt::format("the mesh cannot resolve the reaction: |c| times a triangle's area over alpha is {:.3g}, above "
                        "6, so the solution may oscillate or miss a layer. Use a finer mesh",
                        worst));
}

/// The interior nodes of a mesh from a file, or on a side of a built-in one.
int size_of(const Posed& posed, const Triangulation& mesh, int level) {
    return posed.n ? ((*posed.n + 1) << level) - 1 : length(mesh.nodes) - length(boundary_of(mesh));
}

double step_of(const Posed& posed, const Triangulation& mesh, int level) {
    return posed.n ? 1.0 / (size_of(posed, mesh, level) + 1) : mesh.h();
}

Contents solution_file(const Posed& posed, const std::vector<double>& u) {
    return [description = posed.description, nodes = posed.mesh.nodes, u](const Sink& sink) {
        for (const std::string& line : description) sink(fmt::format("# {}\n", printable(line)));
        sink("# x y u\n");
        for (int i = 0; i < length(u); ++i) sink(fmt::format("{} {} {}\n", nodes[i].x, nodes[i].y, u[i] + 0.0));
    };
}

void run_study(Input& input, Report& report) {
    const Posed posed = read_problem(input, 3, 10);
    report.listing(posed.description);
    warn_of_the_mesh(input, posed);
    show_refinement(report, input, "Linear triangles",
                    study(input, posed, input.arguments().count(option::levels, 1, 12).value_or(posed.n ? 5 : 3)));
}

}  // namespace

Outcome solve(const Input& input, const Posed& posed, const Triangulation& mesh, Clock clock) {
    const Discrete discrete = discretise(posed.field, mesh, posed.rules);
    const Evolution& evolution = discrete.evolution;
    Outcome outcome{.unknowns = discrete.unknowns};
    if (posed.equation == Equation::poisson) {
        outcome.u = solve_steady(input, posed.field, mesh, discrete);
    } else if (posed.equation == Equation::heat) {
        if (posed.theta < 0.5)
            warn_if_unstable(input, clock,
                             longest_stable_step(posed.theta, largest_eigenvalue(evolution, length(mesh.nodes))));
        const Watcher watch = [&](int k, const std::vector<double>& u) {
            if (is_sampled(k, clock, 200)) outcome.history.push_back({clock.time(k), dot(u, evolution.mass(u))});
        };
        outcome.u = theta_method(evolution, initial_values(mesh, {"u0", posed.u0}), posed.theta, clock,
                                 with_progress(clock, with_ringing_check(input, posed.theta, clock, watch)));
    } else {
        const Watcher progress = with_progress(clock);
        outcome.u =
            vibrate(evolution, {initial_values(mesh, {"u0", posed.u0}), initial_values(mesh, {"u1", posed.u1})}, clock,
                    [&](int k, const Motion& motion) {
                        progress(k, motion.u);
                        if (is_sampled(k, clock, 200))
                            outcome.history.push_back({clock.time(k), energy_of(evolution, motion)});
                    })
                .u;
    }
    return outcome;
}

Convergence study(const Input& input, const Posed& posed, int levels) {
    const std::optional<Formula>& exact = posed.field.exact;
    const int count = levels + (exact ? 0 : 2);
    if (const double nodes = std::ldexp(length(posed.mesh.triangles), 2 * count - 3); nodes > most_nodes)
        throw InputError(
            fmt::format("the study{} would need about {:.0f} nodes, past the limit of {}; use fewer --levels",
                        exact ? "" : ", with its finer reference,", nodes, most_nodes));
    std::vector<Refinement> meshes{{posed.mesh, {}}};
    std::vector<Clock> clocks{posed.clock};
    while (length(meshes) < count) {
        meshes.push_back(refine(meshes.back().mesh));
        clocks.push_back(refined(clocks.back(), posed.theta));
    }
    const double order = posed.theta > 0.5 ? 1 : 2;
    Convergence convergence{usual_measures({order, order, order, 1})};
    if (const double turns = widest_corner(posed.mesh) / std::numbers::pi; turns > 1.2) {
        convergence.remarks.push_back(
            fmt::format("At the inner corner of {:.0f} degrees a solution is usually singular, and the H1 order is "
                        "then at most {:.2f} in the end.",
                        180 * turns, 1 / turns));
    }
    if (posed.equation != Equation::poisson)
        convergence.remarks.push_back(fmt::format("Each level takes {} times the steps.", posed.theta < 0.5 ? 4 : 2));
    if (!exact)
        convergence.remarks.emplace_back(
            "There is no exact solution, so the errors are measured against one on a mesh four times as fine as the "
            "last.");
    const std::vector<double> reference =
        exact ? std::vector<double>() : solve(input, posed, meshes.back().mesh, clocks.back()).u;
    convergence.rows = bvp::refine(levels, [&](int level) {
        const Triangulation& mesh = meshes[level].mesh;
        std::vector<double> u = solve(input, posed, mesh, clocks[level]).u;
        const double floor = 1e-11 * max_norm(u);
        if (!exact) {
            for (int finer = level + 1; finer < count; ++finer) u = meshes[finer].carry(std::move(u));
            for (int i = 0; i < length(u); ++i) u[i] -= reference[i];
        }
        Errors errors = measure_errors(exact ? mesh : meshes.back().mesh, u, exact.value_or(0), posed.clock.end);
        if (!exact) errors.nodal = max_norm(std::span(u).first(mesh.nodes.size()));
        return Level{size_of(posed, mesh, level),
                     step_of(posed, mesh, level),
                     std::ldexp(1.0, level),
                     as_list(errors),
                     {floor, floor, floor, floor / mesh.h()}};
    });
    return convergence;
}

Figure history_figure(const Posed& posed, const Outcome& outcome) {
    const bool is_wave = posed.equation == Equation::wave;
    return Figure::plot("history", "t", is_wave ? "energy" : "integral of u²")
        .title(is_wave ? "The energy" : "The size of u")
        .add("", outcome.history, Stroke::curve);
}

void run_solve(Input& input, Report& report) {
    const Posed posed = read_problem(input, 31, 100);
    const Triangulation& mesh = posed.mesh;
    report.listing(posed.description);
    warn_of_the_mesh(input, posed);
    const Outcome outcome = solve(input, posed, mesh, posed.clock);
    const auto [lowest, highest] = std::ranges::minmax(outcome.u);
    report.say("The mesh has {} nodes, {} triangles and {} unknowns. At the nodes, u runs from {:.8g} to {:.8g}.",
               mesh.nodes.size(), mesh.triangles.size(), outcome.unknowns, lowest, highest);
    for (const auto& [key, value] : Json::Object{{"n", size_of(posed, mesh, 0)},
                                                 {"unknowns", outcome.unknowns},
                                                 {"h", step_of(posed, mesh, 0)},
                                                 {"min", lowest},
                                                 {"max", highest},
                                                 {"iterations", 0},
                                                 {"nodes", length(mesh.nodes)},
                                                 {"triangles", length(mesh.triangles)}})
        report.fact(key, value);
    if (!outcome.history.empty()) {
        const bool is_wave = posed.equation == Equation::wave;
        report.say("The {} goes from {:.12g} to {:.12g}.", is_wave ? "energy" : "integral of u^2",
                   outcome.history.front().y, outcome.history.back().y);
        report.fact(is_wave ? "energy" : "square_integral",
                    Json::Object{{"first", outcome.history.front().y}, {"last", outcome.history.back().y}});
    }
    if (const auto& exact = posed.field.exact)
        show_errors(report, usual_measures({}), as_list(measure_errors(mesh, outcome.u, *exact, posed.clock.end)));
    if (input.has(option::no_files)) return;
    report.file("solution.dat", solution_file(posed, outcome.u));
    report.figure(mesh_figure("mesh", mesh).caption("The named parts of the boundary are in colour."));
    report.figure(shaded("solution", mesh, outcome.u)
                      .title(title_of(input, outcome.history.empty()
                                                 ? "The solution"
                                                 : fmt::format("The solution at t = {:g}", posed.clock.end))));
    if (!outcome.history.empty()) report.figure(history_figure(posed, outcome));
}

Extra program(std::vector<Extra::Step> demonstration) {
    return {.name = "poisson2d",
            .title = "Finite elements in the plane",
            .examples = {bump, corner, plate, drum},
            .defining = {option::f, option::exact, option::u0, option::u1, dirichlet_option, neumann_option},
            .options = options(),
            .solve = {"Solve -div(alpha grad u) + c u = f on one mesh, or step the heat or the wave equation there. "
                      "With no data of your own, it solves the case 'bump'.",
                      run_solve,
                      {},
                      {R"x(solve --f 1 --dirichlet left=0 --dirichlet "top=x*y" --neumann right=-1)x",
                       "solve --case drum --n 63"}},
            .study = {"Measure errors and observed orders. Each level cuts every triangle into four.",
                      run_study,
                      {option::levels},
                      {R"x(study --exact "exp(x)*cos(2y)" --dirichlet left --neumann all)x", "study --case corner"}},
            .demonstration = std::move(demonstration)};
}

}  // namespace bvp::plane
