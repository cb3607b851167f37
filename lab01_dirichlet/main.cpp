// Lab 1. Simulation: how the solution of -u'' + c u = f answers to its load and to c, and what solving costs.
#include "analysis_ini.hpp"
#include "common/cli/lab.hpp"
#include "common/problem/properties.hpp"
#include "tasks_ini.hpp"

using namespace bvp;

namespace {

// A load written for the problem's own interval: it starts at a, is L long, and has its middle at m.
Problem loaded(const Problem& problem, std::string_view load) {
    return with_load(problem, load,
                     {{"a", problem.a}, {"L", problem.b - problem.a}, {"m", problem.interval().at(0.5)}});
}

double largest_difference(const Solution& first, const Solution& second) { return measure_errors(first, second).max; }

// u is a sum of hats, each times its nodal value. Two hats meet on an element, which so adds a block of 2 by 2.
void draw_hats(Report& report) {
    const Mesh mesh({0, 0.25, 0.5, 0.75, 1});
    const Solution u{mesh, Method::p1, {0, 0.6, 1, 0.7, 0}};
    Figure hats = Figure::plot("hats", "x", "value")
                      .title("Three hats, each times its value, and their sum")
                      .caption(
                          "On the right, each square holds the four entries that one element adds. Where two overlap, "
                          "they are summed.");
    for (int i = 1; i <= 3; ++i) {
        Solution hat{mesh, Method::p1, {0, 0, 0, 0, 0}};
        hat.u[i] = u.u[i];
        hats.curve(fmt::format("hat {}", i), hat);
    }
    Figure blocks = Figure::plot("", "column", "row").title("Assembly").aspect(Aspect::matrix);
    std::vector<Point> entries;
    for (int e = 0; e < mesh.elements(); ++e) {
        const double low = e - 0.3;
        const double high = e + 1.3;
        blocks.add(fmt::format("element {}", e), {{low, low}, {high, low}, {high, high}, {low, high}, {low, low}},
                   Stroke::curve);
        for (const int i : {e, e + 1}) entries.insert(entries.end(), {{1.0 * i, 1.0 * e}, {1.0 * i, e + 1.0}});
    }
    const std::vector<double> x(mesh.vertices().begin(), mesh.vertices().end());
    report.figure(hats.line("u", x, u.u, Stroke::exact).beside(blocks.add("", entries, Stroke::points)));
}

// The loads on the left, and what they do on the right.
Figure loads_and_solutions(const std::string& name, const Setup& setup,
                           const std::vector<std::pair<std::string, std::string>>& loads) {
    Figure causes = Figure::plot(name, "x", "f").title("The loads");
    Figure effects = Figure::plot("", "x", "u").title("The solutions, with c = " + setup.problem.c.text());
    for (const auto& [label, load] : loads) {
        causes.load(label, loaded(setup.problem, load));
        effects.curve(label, solve(loaded(setup.problem, load), setup.n, setup.scheme));
    }
    return causes.beside(effects);
}

// Two different ideas, and almost the same numbers.
void differences_beside_elements(const Setup& setup, Report& report) {
    draw_hats(report);
    const Solution fd = solve(setup.problem, setup.n, {.method = Method::fd});
    const Solution p1 = solve(setup.problem, setup.n, {.method = Method::p1});
    const auto peak = [](const Solution& u) { return u.max() >= -u.min() ? u.max() : u.min(); };
    report.say("With n = {}, FD peaks at {:.6g} and P1 at {:.6g}. They differ by {:.1e} at most.", setup.n, peak(fd),
               peak(p1), largest_difference(fd, p1));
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

// The curvature is c u - f, and u has a corner under a point load.
void several_loads(const Setup& setup, Report& report) {
    const auto response = [&](std::string_view load) {
        return solve(loaded(setup.problem, load), setup.n, setup.scheme);
    };
    report.figure(loads_and_solutions("loads", setup,
                                      {{"f = 1", "1"},
                                       {"f = 3, then −1", "if(x<a+0.4L, 3, -1)"},
                                       {"a point load", "delta(x-m)"},
                                       {"two point loads", "delta(x-a-L/5) + delta(x-a-7L/10)/2"}})
                      .caption("u bends down where f exceeds c u, and has a corner under each point load, which is "
                               "drawn as a stroke."));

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
    Figure scaled = Figure::plot("", "x", "c u").title("The same, times c");
    Figure figure = Figure::plot("growing_c", "x", "u")
                        .caption(
                            "u falls as c grows. Where c u is near f = 1, the reaction alone carries the load, and u″ "
                            "plays no part.")
                        .title("A growing reaction, with f = 1");
    for (const double c : {1.0, 10.0, 100.0, 1000.0}) {
        Problem problem = loaded(setup.problem, "1");
        problem.c = c;
        Solution u = solve(problem, setup.n, setup.scheme);
        table.row({c, u.max(), c * u.max()});
        figure.curve(fmt::format("c = {}", c), u);
        for (double& value : u.u) value *= c;
        scaled.curve(fmt::format("c = {}", c), u);
    }
    report.table("growing_c", "The load f = 1 against a growing c:", table);
    report.figure(figure.beside(scaled));
}

// f >= 0 gives u >= 0. P1 inherits this only while its off-diagonal entries, -1/h + c h/6, stay negative.
void maximum_principle(const Setup& setup, Report& report) {
    const Solution lower = solve(loaded(setup.problem, "x<m"), setup.n, setup.scheme);
    const Solution upper = solve(loaded(setup.problem, "1.2"), setup.n, setup.scheme);
    double gap = infinity;
    for (int i = 0; i < length(lower.u); ++i) gap = std::min(gap, upper.u[i] - lower.u[i]);
    // The principle asks for c >= 0, and for ends that neither pull u below 0 nor feed it.
    const Problem& posed = setup.problem;
    const auto pulls_down = [&](Side end) {
        const Condition& condition = posed.condition(end);
        return (condition.is_dirichlet() ? condition.g / condition.p : end_flux(posed, end).given) < 0;
    };
    const auto verdict = [&](double least, bool applies) {
        if (!applies) return "does not apply to these data";
        return least >= -1e-12 * max_norm(upper.u) ? "holds" : "fails for this scheme";
    };
    report.say(
        "Take f1 = 1 on the left half only, and f2 = 1.2 everywhere. Then min u1 = {:.3g}, and 'f >= 0 gives u >= 0' "
        "{}; min (u2 - u1) = {:.3g}, and 'f1 <= f2 gives u1 <= u2' {}. Both need c >= 0 and ends that do not feed u, "
        "and the first also ends that do not pull it below 0.",
        lower.min(), verdict(lower.min(), !may_resonate(posed) && !std::ranges::any_of(both_sides, pulls_down)), gap,
        verdict(gap, !may_resonate(posed)));

    report.figure(loads_and_solutions("ordering", setup, {{"f1", "x<m"}, {"f2", "1.2"}})
                      .caption("f1 is nowhere above f2. Compare the solutions at each x."));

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
    problem.exact = parse_formula("sinh(k*min(x, 1-x))/(2*k*cosh(k/2))", {{"k", std::sqrt(problem.c(0))}});
    report.figure(Figure::plot("maximum_principle", "x", "u")
                      .caption("The true solution is positive. Any dip below zero comes from the scheme.")
                      .title("A positive point load, with c h² = 60")
                      .curve("P1", solve(problem, n))
                      .curve("FD", solve(problem, n, {.method = Method::fd}))
                      .exact(problem));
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
                    .analysis = analysis_ini,
                    .n = 39,
                    .options = option::of_scheme() + option::of_solver(),
                    .experiments = {{"FD beside P1", differences_beside_elements},
                                    {"Several loads", several_loads},
                                    {"A growing reaction", growing_reaction},
                                    {"The maximum principle", maximum_principle},
                                    {"Three solvers", three_solvers}}},
                   argc, argv);
}
