// Nonlinear problems: u'' = F(x, u, u') as a sequence of linear ones.
#include <cmath>

#include "extras/nonlinear/verbs.hpp"

using namespace bvp;
using namespace bvp::nonlinear;

namespace {

Equation posed(const Example& example, const std::vector<std::pair<Option, std::string>>& changes = {}) {
    Input input = example_input(example, changes);
    return read_equation(input);
}

// Near the solution, each step is about a constant times the square of the one before.
void quadratic_convergence(Input& /*input*/, Report& report) {
    Figure figure = Figure::log_y("newton_steps", "iteration", "size of the step")
                        .counting()
                        .title("Newton's method")
                        .caption(
                            "Curves that coincide show that the mesh does not matter. A straight line would be linear "
                            "convergence. A curve that drops ever faster doubles its digits.");
    Table table({"n", "iterations", "step 3 / (step 2)^2"});
    for (const int n : {19, 199, 1999}) {
        const std::vector<NewtonStep> steps = solve(posed(table_problem), n).steps;
        std::vector<Point> points(steps.size());
        for (int k = 0; k < length(steps); ++k) points[k] = {k + 1.0, steps[k].size};
        figure.add(fmt::format("n = {}", n), points, Stroke::marked);
        table.row({n, length(steps), steps.at(2).size / std::pow(steps.at(1).size, 2)});
    }
    report.table("quadratic", "The published problem on three meshes:", table);
    report.figure(figure);
}

// The error is a series in h^2, and each extrapolation removes one term of it.
void extrapolation(Input& /*input*/, Report& report) {
    const Equation equation = posed(table_problem);
    Convergence convergence{{{"plain", "plain", 2}, {"once", "extrapolated once", 4}, {"twice", "twice", 6}}};
    convergence.rows = refine(4, [&](int k) {
        const int n = (5 << k) - 1;
        const Solution coarse = solve(equation, n).solution;
        const auto error = [&](int halvings) {
            return nodal_error(richardson(equation, coarse, halvings), equation.exact.value_or(0));
        };
        return Level{n, coarse.mesh.h(), n + 1.0, {error(0), error(1), error(2)}};
    });
    show_convergence(report, "richardson", "The nodal error for the published problem:", convergence);
    report.figure(convergence.figure("richardson").title("Richardson extrapolation"));
}

// A nonlinear problem may have several solutions, or none. The guess decides which one Newton's method finds.
void two_solutions(Input& /*input*/, Report& report) {
    Figure solutions =
        Figure::plot("bratu", "x", "u")
            .title("Two solutions of u″ = −exp u")
            .caption("As λ grows, the two solutions draw together. Past the point where they meet there is none.");
    Figure branches = Figure::plot("", "λ", "u(1/2)").title("u″ = −λ exp u").zoom({1, 4});
    Table table({"guess", "iterations", "u(1/2), extrapolated"});
    for (const std::string guess : {"0", "4*sin(pi*x)"}) {
        const Equation equation = posed(bratu, {{guess_option, guess}});
        const Solution u = solve(equation, 99).solution;
        table.row({guess, u.iterations, fmt::format("{:.8f}", richardson(equation, u, 2)(0.5))});
        solutions.curve("from " + guess, u);

        std::vector<Point> branch{{1, u(0.5)}};
        try {  // each solution gives the guess for the next lambda
            for (int k = 101; k < 400; ++k) {
                const std::string next = fmt::format("{}*sin(pi*x)", branch.back().y);
                branch.push_back({k / 100.0, solve(posed(bratu, {{option::param, fmt::format("lambda={}", k / 100.0)},
                                                                 {guess_option, next}}),
                                                   99)
                                                 .solution(0.5)});
            }
        } catch (const ComputationError&) {
            report.say("The branch from the guess {} ends at lambda = {:g}.", guess, branch.back().x);
        }
        branches.add("from " + guess, branch, Stroke::curve);
    }
    report.table("bratu", "Bratu's problem with lambda = 1:", table);
    report.figure(solutions.beside(branches));
}

// The curvature of a beam is u''/(1 + u'^2)^(3/2). Linear theory takes the denominator for 1.
void large_deflection(Input& /*input*/, Report& report) {
    Figure figure = Figure::plot("bent_beam", "x", "deflection u")
                        .downward()
                        .title("A beam under a growing load")
                        .caption("Each dashed curve is the linear theory for the load of its colour.");
    Table table({"q", "max u", "linearised", {"ratio", Digits::ratio}});
    for (const int q : {2, 10, 20}) {
        const std::string load = fmt::format("q={}", q);
        const Solution full = solve(posed(bent_beam, {{option::param, load}}), 199).solution;
        const Solution linear =
            solve(posed(bent_beam, {{option::param, load}, {rhs_option, "(S*u + q*x*(x - l)/2)/EI"}}), 199).solution;
        table.row({q, full.max(), linear.max(), full.max() / linear.max()});
        figure.curve(fmt::format("q = {}", q), full)
            .companion(fmt::format("q = {}, linear", q), {linear.mesh.vertices().begin(), linear.mesh.vertices().end()},
                       linear.u);
    }
    report.table("bent_beam", "u'' = (1 + u'^2)^(3/2) (S u + q x (x - l)/2)/EI, with l = S = EI = 1:", table);
    report.figure(figure);
}

}  // namespace

int main(int argc, char** argv) {
    return run_extra(program({{"One problem", run_solve},
                              {"Quadratic convergence", quadratic_convergence},
                              {"Richardson extrapolation", extrapolation},
                              {"Two solutions, or none", two_solutions},
                              {"A beam that bends far", large_deflection}}),
                     argc, argv);
}
