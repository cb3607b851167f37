#include "extras/poisson2d/verbs.hpp"

#include <cmath>
#include <numbers>

#include "common/plane/pictures.hpp"
#include "common/plane/sampling.hpp"
#include "extras/poisson2d/checking.hpp"

namespace bvp::plane {
namespace {

std::function<void(Report&)> check_of(Posed posed, const Triangulation& mesh, Clock clock, const Outcome& outcome) {
    posed.domain.mesh = mesh;
    posed.clock = clock;
    return [posed = std::move(posed), outcome](Report& report) {
        check_outcome(report, posed, Space(posed.domain.mesh, posed.rules.degree), outcome);
    };
}

Figure history_figure(const Posed& posed, const Outcome& outcome) {
    const bool is_wave = posed.equation == Equation::wave;
    return Figure::plot("history", "t", is_wave ? "energy" : "integral of u²")
        .title(is_wave ? "The energy" : "The size of u")
        .add("", outcome.history, Stroke::curve);
}

void run_study(Input& input, Report& report) {
    const Posed posed = read_problem(input, 3, 10);
    report.listing(posed.description);

    show_refinement(
        report, input, posed.rules.degree == 1 ? "Linear triangles" : "Quadratic triangles",
        study(input, posed, input.arguments().count(option::levels, 1, 12).value_or(posed.domain.n ? 5 : 3)));
}

}  // namespace

Convergence study(const Input& input, const Posed& posed, int levels) {
    const std::optional<Formula>& exact = posed.field.exact;
    const int degree = posed.rules.degree;
    const int count = levels + (exact ? 0 : 2);
    const std::vector<Refinement> meshes = refinements(posed.domain.mesh, count);
    std::vector<Clock> clocks{posed.clock};
    while (length(clocks) < count) clocks.push_back(refined(clocks.back(), posed.theta));

    // A rule for the load that is exact only for straight lines keeps the orders of linear triangles, and no more.
    const bool is_weak = posed.rules.load == Quadrature::vertex || posed.rules.load == Quadrature::centroid;
    const double in_space = is_weak ? 1 : degree;
    const double in_time = posed.equation == Equation::poisson ? infinity : 2 - (posed.theta > 0.5 ? 1 : 0);
    const double order = std::min(in_space + 1, in_time);
    Convergence convergence{usual_measures({order, order, order, std::min(in_space, in_time)})};
    describe_study(convergence, posed.domain, exact.has_value());
    if (const double turns = std::ranges::max(boundary_angles(posed.domain.mesh)) / std::numbers::pi; turns > 1.2) {
        convergence.remarks.push_back(
            fmt::format("At the inner corner of {:.0f} degrees a solution is usually singular, and the H1 order is "
                        "then at most {:.2f} in the end.",
                        180 * turns, 1 / turns));
    }
    if (posed.equation != Equation::poisson)
        convergence.remarks.push_back(fmt::format("Each level takes {} times the steps.", posed.theta < 0.5 ? 4 : 2));

    const Space finest(meshes.back().mesh, degree);
    const std::vector<double> reference = exact ? std::vector<double>() : solve(input, posed, finest, clocks.back()).u;
    convergence.rows = bvp::refine(levels, [&](int level) {
        const Triangulation& mesh = meshes[level].mesh;
        const Space space(mesh, degree);
        const Outcome outcome = solve(input, posed, space, clocks[level]);
        const std::vector<double>& u = outcome.u;
        if (level == levels - 1) convergence.check_last = check_of(posed, mesh, clocks[level], outcome);
        const double floor = std::max(1e-11 * max_norm(u), 1e-14 * outcome.largest);
        const Errors errors = exact
                                  ? measure_errors(mesh, space.function(u), *exact, posed.clock.end)
                                  : measure_errors(finest.mesh(), on_finer(space.function(u), mesh, count - 1 - level),
                                                   finest.function(reference), length(mesh.nodes));
        return Level{posed.domain.size(mesh, level),
                     posed.domain.step(mesh, level),
                     std::ldexp(1.0, level),
                     as_list(errors),
                     {floor, floor, floor, floor / mesh.h()}};
    });
    return convergence;
}

void run_solve(Input& input, Report& report) {
    const Posed posed = read_problem(input, 31, 100);
    const Triangulation& mesh = posed.domain.mesh;
    report.listing(posed.description);

    const Space space(mesh, posed.rules.degree);
    const Outcome outcome = solve(input, posed, space, posed.clock);
    show_values(report, posed.domain, outcome.unknowns, outcome.u);
    if (!outcome.history.empty()) {
        const bool is_wave = posed.equation == Equation::wave;
        report.say("The {} goes from {:.12g} to {:.12g}.", is_wave ? "energy" : "integral of u^2",
                   outcome.history.front().y, outcome.history.back().y);
        report.fact(is_wave ? "energy" : "square_integral",
                    Json::Object{{"first", outcome.history.front().y}, {"last", outcome.history.back().y}});
    }
    if (const auto& exact = posed.field.exact)
        show_errors(report, usual_measures({}),
                    as_list(measure_errors(mesh, space.function(outcome.u), *exact, posed.clock.end)));
    check_outcome(report, posed, space, outcome);
    if (input.has(option::no_files)) return;
    report.file("solution.dat", solution_file(posed.description, space.drawn().nodes, outcome.u));
    report.figure(mesh_figure("mesh", mesh).caption("The named parts of the boundary are in colour."));
    report.figure(shaded("solution", space.drawn(), outcome.u)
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
            .demonstration = std::move(demonstration),
            .memory = "in the plane a solve takes about 1 kB a node, and the square has n^2 nodes"};
}

}  // namespace bvp::plane
