// Lab 1. Simulation: how the solution of -u'' + c u = f answers to its load and to c, and what solving costs.
#include "common/cli/lab.hpp"
#include "tasks_ini.hpp"

using namespace bvp;

namespace {

// A load written for the problem's own interval: it starts at a, is L long, and has its middle at m.
Problem loaded(const Problem& problem, std::string_view load) {
    return with_load(problem, load,
                     {{"a", problem.a}, {"L", problem.b - problem.a}, {"m", problem.interval().at(0.5)}});
}

double largest_difference(const Solution& first, const Solution& second) { return measure_errors(first, second).max; }

// Two different ideas, and almost the same numbers.
void differences_beside_elements(const Setup& setup, Report& report) {
    const Solution fd = solve(setup.problem, setup.n, {.method = Method::fd});
    const Solution p1 = solve(setup.problem, setup.n, {.method = Method::p1});
    report.say("With n = {}, FD peaks at {:.6f} and P1 at {:.6f}. They differ by {:.1e} at most.", setup.n, fd.max(),
               p1.max(), largest_difference(fd, p1));
    const std::vector<double> x(fd.mesh.vertices().begin(), fd.mesh.vertices().end());
    Figure figure = Figure::plot("fd_and_p1", "x", "u")
                        .caption(
                            "Both methods on one mesh. With an exact solution, the second panel shows what the first "
                            "cannot: their errors.")
                        .title("Finite differences and linear elements");
    figure.line("P1", x, p1.u, Stroke::curve).line("FD", x, fd.u, Stroke::points).exact(setup.problem);
    if (const auto& exact = setup.problem.exact) {
        Figure errors = Figure::plot("", "x", "exact − computed").title("Their errors at the nodes");
        for (Solution error : {p1, fd}) {
            for (int i = 0; i < length(x); ++i) error.u[i] = (*exact)(x[i]) - error.u[i];
            errors.curve(label(error.method), error);
        }
        figure.beside(errors);
    }
    report.figure(figure);
}

// u bends where the load is, and has a corner under a point load.
void several_loads(const Setup& setup, Report& report) {
    const auto response = [&](std::string_view load) {
        return solve(loaded(setup.problem, load), setup.n, setup.scheme);
    };
    report.figure(Figure::plot("loads", "x", "u")
                      .caption("u curves where the load is spread, and has a corner under each point load.")
                      .title("Solutions for four loads")
                      .curve("f = 1", response("1"))
                      .curve("f = 3, then −1", response("if(x<m, 3, -1)"))
                      .curve("a point load", response("delta(x-m)"))
                      .curve("two point loads", response("delta(x-a-L/5) + delta(x-a-7L/10)/2")));

    const Solution dirac = response("delta(x-m)");
    Table table({"width", "max u", {"distance to the point load's u", Digits::error}});
    Figure figure = Figure::plot("shrinking_load", "x", "u")
                        .caption("Each load has the total 1. The limit of a shrinking stretch is a point load.")
                        .title("A unit load on a shrinking stretch");
    for (const double fraction : {0.8, 0.4, 0.2, 0.1}) {
        const double width = fraction * setup.problem.interval().width();
        const Solution u = response(fmt::format("(abs(x-m) < {0}/2) / {0}", width));
        table.row({width, u.max(), largest_difference(u, dirac)});
        figure.curve(fmt::format("width {:.3g}", width), u);
    }
    report.table("shrinking_load", "A load of total 1, spread over a shrinking stretch:", table);
    report.figure(figure.curve("point load", dirac));

    const Problem patch = built_in_problem("patch");
    const Solution u = solve(patch, setup.n, setup.scheme);
    report.say(
        "With c = 0 and f = -1 on (0.4, 0.6), u is a parabola between two straight lines. Its lowest value is "
        "-0.045, and the computed one is {:.6f}.",
        u.min());
    report.figure(Figure::plot("patch", "x", "u")
                      .caption("Outside the loaded stretch u″ = 0, so u is straight there.")
                      .title("−u″ = −1 on (0.4, 0.6), and 0 elsewhere")
                      .curve(label(u.method), u)
                      .exact(patch));
}

// As c grows, c u tends to f, except in thin layers at the ends.
void growing_reaction(const Setup& setup, Report& report) {
    Table table({"c", "max u", "max c u"});
    Figure figure = Figure::plot("growing_c", "x", "c u")
                        .caption("Where c u is near f = 1, the reaction alone carries the load, and u″ plays no part.")
                        .title("A growing reaction, with f = 1");
    for (const double c : {1.0, 10.0, 100.0, 1000.0}) {
        Problem problem = loaded(setup.problem, "1");
        problem.c = c;
        Solution u = solve(problem, setup.n, setup.scheme);
        table.row({c, u.max(), c * u.max()});
        for (double& value : u.u) value *= c;
        figure.curve(fmt::format("c = {}", c), u);
    }
    report.table("growing_c", "The load f = 1 against a growing c:", table);
    report.figure(figure);
}

// f >= 0 gives u >= 0. P1 inherits this only while its off-diagonal entries, -1/h + c h/6, stay negative.
void maximum_principle(const Setup& setup, Report& report) {
    const Solution lower = solve(loaded(setup.problem, "x<m"), setup.n, setup.scheme);
    const Solution upper = solve(loaded(setup.problem, "1"), setup.n, setup.scheme);
    double gap = infinity;
    for (int i = 0; i < length(lower.u); ++i) gap = std::min(gap, upper.u[i] - lower.u[i]);
    report.say(
        "Take f1 = 1 on the left half only, and f2 = 1 everywhere. Then min u1 = {:.3g}, so 'f >= 0 gives u >= 0' "
        "{}; and min (u2 - u1) = {:.3g}, so 'f1 <= f2 gives u1 <= u2' {}.",
        lower.min(), lower.min() >= 0 ? "holds" : "fails", gap, gap >= 0 ? "holds" : "fails");

    Problem problem{.point_loads = {{.position = 0.5, .strength = 1}}};
    const int n = 9;
    const double h = 1.0 / (n + 1);
    Table table({"c h^2", "min u, P1", "min u, FD", "P1 keeps u >= 0"});
    for (const double ch2 : {1.0, 5.9, 6.1, 12.0, 60.0}) {
        problem.c = ch2 / (h * h);
        const double lowest = solve(problem, n).min();
        table.row({ch2, lowest, solve(problem, n, {.method = Method::fd}).min(), lowest >= 0 ? "yes" : "no"});
    }
    report.table("maximum_principle", "-u'' + c u = delta(x - 1/2) on (0, 1), with h = 0.1:", table);
    report.figure(Figure::plot("maximum_principle", "x", "u")
                      .caption("The true solution is positive. Any dip below zero comes from the scheme.")
                      .title("A positive point load, with c h² = 60")
                      .curve("P1", solve(problem, n))
                      .curve("FD", solve(problem, n, {.method = Method::fd})));
}

// Each sweep passes news one node along, and the smoothest error fades by only 1 - O(h^2).
void three_solvers(const Setup& setup, Report& report) {
    Table table({"n",
                 "Jacobi",
                 "Gauss-Seidel",
                 {"ratio", Digits::ratio},
                 {"Jacobi/(n+1)^2", Digits::ratio},
                 {"distance to Cholesky", Digits::error}});
    std::vector<double> sizes;
    std::vector<double> jacobi_counts;
    std::vector<double> seidel_counts;
    for (const int n : halvings(9, 5)) {
        const Solution direct = solve(setup.problem, n, {.solver = Solver::cholesky});
        const Solution jacobi = solve(setup.problem, n, {.solver = Solver::jacobi});
        const Solution seidel = solve(setup.problem, n, {.solver = Solver::gauss_seidel});
        table.row({n, jacobi.iterations, seidel.iterations, 1.0 * seidel.iterations / jacobi.iterations,
                   jacobi.iterations / std::pow(n + 1, 2),
                   std::max(largest_difference(jacobi, direct), largest_difference(seidel, direct))});
        sizes.push_back(n);
        jacobi_counts.push_back(jacobi.iterations);
        seidel_counts.push_back(seidel.iterations);
    }
    report.table("solvers",
                 "Sweeps until the error of the iteration is 1e-10 of u (P1). Cholesky needs one pass:", table);
    report.say(
        "The last halving of h multiplies Jacobi's count by {:.2f}, and Gauss-Seidel needs {:.2f} of Jacobi's sweeps.",
        jacobi_counts[4] / jacobi_counts[3], seidel_counts[4] / jacobi_counts[4]);
    report.figure(Figure::log_log("solvers", "n", "sweeps")
                      .caption("On these axes, a slope of 2 means that twice the nodes take four times the sweeps.")
                      .title("The cost of iterating")
                      .line("Jacobi", sizes, jacobi_counts)
                      .line("Gauss-Seidel", sizes, seidel_counts)
                      .slopes({2}));
}

}  // namespace

int main(int argc, char** argv) {
    return run_lab({.number = 1,
                    .name = "lab01_dirichlet",
                    .title = "Lab 1: simulation",
                    .problem = "constant",
                    .tasks = tasks_ini,
                    .n = 39,
                    .options = option::of_scheme() + option::of_solver(),
                    .experiments = {{"FD beside P1", differences_beside_elements},
                                    {"Several loads", several_loads},
                                    {"A growing reaction", growing_reaction},
                                    {"The maximum principle", maximum_principle},
                                    {"Three solvers", three_solvers}}},
                   argc, argv);
}
