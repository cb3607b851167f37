// Lab 2. Error study: how fast the error falls with h, what theory promised, and where the fall ends.
#include "analysis_ini.hpp"
#include "common/assembly/assemble.hpp"
#include "common/assembly/conditions.hpp"
#include "common/cli/lab.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/linalg/direct.hpp"
#include "tasks_ini.hpp"

using namespace bvp;

namespace {

void show_with_figure(Report& report, const std::string& name, const std::string& title, const Study& result) {
    show_study(report, name, title + ":", result);
    report.figure(study_figure(name, result).title(title).caption("The slope of each line is the order in that norm."));
}

// If error = C h^p, halving h divides it by 2^p: the order p is the slope on a log-log plot.
void errors_against_h(const Setup& setup, Report& report) {
    show_with_figure(report, "errors", label(setup.scheme.method) + " errors",
                     study(setup.problem, setup.scheme, setup.sizes()));
}

// The orders are the same each time. What differs is where the error lies: between the nodes, it follows u''.
void show_with_error(Report& report, const std::string& name, const std::string& built_in, const Setup& setup,
                     const Scheme& scheme) {
    const Problem problem = built_in_problem(built_in);
    const std::string which = fmt::format("{} errors for the problem '{}'", label(scheme.method), built_in);
    show_study(report, name, which + ":", study(problem, scheme, setup.sizes()));
    const Solution coarse = solve(problem, 4, scheme);
    report.figure(Figure::plot(name, "x", "u")
                      .title(fmt::format("'{}', with n = 4", built_in))
                      .caption("Each arch of the error spans one element, and is as high as u bends there. Its feet "
                               "are the nodal errors.")
                      .curve(label(scheme.method), coarse)
                      .exact(problem)
                      .beside(Figure::plot("", "x", "exact − computed")
                                  .title("The error")
                                  .error("", coarse, problem.exact.value_or(0))));
}

void other_test_problems(const Setup& setup, Report& report) {
    for (const std::string name : {"constant", "sine", "mixed"})
        show_with_error(report, name, name, setup, setup.scheme);
    show_with_error(report, "sine_fd", "sine", setup, {.method = Method::fd});
}

// u = 1 - |x| has a kink at 0. That is a node when n is odd, and the middle of an element when n is even.
void point_load(const Setup& setup, Report& report) {
    std::vector<int> odd;
    std::vector<int> even;
    for (const int n : setup.sizes()) {
        odd.push_back(n | 1);
        even.push_back((n | 1) + 1);
    }
    const Problem dirac = built_in_problem("dirac");
    show_study(report, "dirac_on_node", "The load on a node (n odd):", study(dirac, setup.scheme, odd));
    show_with_figure(report, "dirac_off_node", "The point load between two nodes (n even)",
                     study(dirac, setup.scheme, even));
}

// Integrate -u'' = f over the interval: with u' = 0 at both ends, the integral of f must vanish.
// And if it does, u + constant is a solution as well.
void neumann_without_reaction(const Setup& setup, Report& report) {
    Problem problem = with_load(built_in_problem("neumann"), "sin(x) + 1");
    Table table({"c", "mean of u", "mean of f, over c"});
    for (const double c : {1.0, 1e-2, 1e-4, 1e-6}) {
        problem.c = c;
        table.row({c, solve(problem, setup.n, setup.scheme).mean(),
                   integrate(problem.f, problem.interval()) / problem.interval().width() / c});
    }
    report.table("vanishing_c",
                 "f = sin(x) + 1 under (N). Only c u can absorb the net load, so u grows as c falls:", table);

    problem = with_load(problem, "sin(x)");
    problem.c = 0;
    Figure figure =
        Figure::plot("given_mean", "x", "u")
            .caption("The curves differ only by a constant, which neither the equation nor the conditions can see.")
            .title("−u″ = sin x under (N): one solution for each mean");
    for (const double mean : {-1.0, 0.0, 1.0}) {
        problem.mean = mean;
        figure.curve(fmt::format("mean {}", mean), solve(problem, setup.n, setup.scheme));
    }
    report.say(
        "With c = 0 that load has no solution. f = sin(x) meets the compatibility condition (its integral is "
        "{:.0e}), and then there are many: --mean picks one.",
        std::abs(integrate(problem.f, problem.interval())));
    report.figure(figure);
}

// ||A|| ||A^-1|| in the max norm. No entry of A^-1 is negative, so its norm is the largest entry of A^-1 (1, ..., 1).
double condition_number(const Problem& problem, int n) {
    const Mesh mesh = uniform_mesh(problem, n);
    System system = assemble(problem, mesh, {.method = Method::fd});
    impose_conditions(system, problem, mesh, {.method = Method::fd});
    const double norm = 2 * system.matrix.diagonal(1) - system.matrix.row_sum(1);
    system.load.assign(n, 1);
    return norm * max_norm(eliminate(std::move(system)));
}

// The diagonal entry 2/h + c h rounds away the digits of c h. Keeping the row sum in its place loses nothing.
void round_off(const Setup& /*setup*/, Report& report) {
    const Problem sine = built_in_problem("sine");
    const Formula exact = parse_formula("sin(x)");
    Table table({"n", {"direct", Digits::error}, {"cholesky", Digits::error}, {"condition number", Digits::error}});
    std::vector<double> sizes;
    std::vector<double> direct;
    std::vector<double> textbook;
    std::vector<double> worst_case;
    for (const int n : {9, 99, 999, 2'999, 9'999, 29'999, 99'999, 299'999, 999'999, 2'999'999}) {
        const double condition = condition_number(sine, n);
        sizes.push_back(n);
        direct.push_back(nodal_error(solve(sine, n), exact));
        textbook.push_back(nodal_error(solve(sine, n, {.solver = Solver::cholesky}), exact));
        worst_case.push_back(condition * machine_epsilon);
        table.row({n, direct.back(), textbook.back(), condition});
    }
    report.table("round_off",
                 "The nodal error of P1 for 'sine', by the default solver and by --solver cholesky:", table);
    const auto best = std::ranges::min_element(textbook) - textbook.begin();
    report.say(
        "The textbook solver is at its best near n = {:.0f}, and finer meshes make it worse. On the last mesh "
        "its error is {:.0e} times that of the default solver.",
        sizes[best], textbook.back() / direct.back());
    report.figure(Figure::log_log("round_off", "n", "nodal error")
                      .caption("While a curve falls, the error is that of the scheme. Where it turns upward, round-off "
                               "has taken over.")
                      .title("Where refining stops helping")
                      .line("row sums (default)", sizes, direct)
                      .line("Cholesky", sizes, textbook)
                      .companion("condition number × 2e-16", sizes, worst_case)
                      .slopes({-2}));
}

}  // namespace

int main(int argc, char** argv) {
    return run_lab({.number = 2,
                    .name = "lab02_neumann",
                    .title = "Lab 2: error study",
                    .problem = "neumann",
                    .tasks = tasks_ini,
                    .analysis = analysis_ini,
                    .options = Options{option::levels} + option::of_scheme() + option::of_solver(),
                    .experiments = {{"Errors against h", errors_against_h},
                                    {"The other smooth test problems", other_test_problems},
                                    {"A point load, on and off the nodes", point_load},
                                    {"Why (N) needs c != 0", neumann_without_reaction},
                                    {"Round-off", round_off}}},
                   argc, argv);
}
