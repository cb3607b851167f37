// Lab 3. Non-homogeneous conditions: how data at the ends enters the system, and two ways to get it wrong.
#include "analysis_ini.hpp"
#include "common/assembly/assemble.hpp"
#include "common/assembly/conditions.hpp"
#include "common/cli/lab.hpp"
#include "common/linalg/direct.hpp"
#include "common/problem/pose.hpp"
#include "tasks_ini.hpp"

using namespace bvp;

namespace {

// A solution with no special value or slope at either end, so that no mistake can hide.
Formula chosen_solution(const Problem& problem) {
    return parse_formula("exp((x-a)/L) + sin(4*(x-a)/L)/2", {{"a", problem.a}, {"L", problem.b - problem.a}});
}

// The problem's equation with other kinds of condition. Their data, and the load, follow from the chosen solution.
Problem manufactured(Problem problem, Condition left, Condition right) {
    problem.left = left;
    problem.right = right;
    return with_solution(problem, chosen_solution(problem));
}

// u = 0 is imposed by removing a row. u' = 0 is not imposed at all: the weak form has it built in.
void mixed_problem(const Setup& setup, Report& report) {
    show_study(report, "mixed",
               label(setup.scheme.method) + " errors:", study(setup.problem, setup.scheme, setup.sizes()));
    report.figure(
        Figure::plot("mixed", "x", "u")
            .caption("A condition on u holds exactly. One on u′ is met only in the limit: look at the slope of the end "
                     "element.")
            .title(fmt::format("Left: {}. Right: {}.", describe(setup.problem.left), describe(setup.problem.right)))
            .curve(label(setup.scheme.method), solve(setup.problem, setup.n, setup.scheme))
            .exact(setup.problem));
}

void data_at_either_end(const Setup& setup, Report& report) {
    using Named = std::pair<const char*, Condition>;
    Table table({"left", "right", "g at a", "g at b", {"L2 error", Digits::error}, {"order", Digits::order}});
    for (const auto& [left_name, left] :
         {Named{"u = g", dirichlet(0)}, {"u' = g", neumann(0)}, {"u' - 2u = g", {-2, 1}}}) {
        for (const auto& [right_name, right] :
             {Named{"u = g", dirichlet(0)}, {"u' = g", neumann(0)}, {"u' + 2u = g", {2, 1}}}) {
            const Problem problem = manufactured(setup.problem, left, right);
            const StudyRow last = study(problem, setup.scheme, setup.sizes()).rows.back();
            table.row({left_name, right_name, problem.left.g, problem.right.g, last.errors.l2, last.orders.l2});
        }
    }
    report.table("conditions",
                 "One solution, reached through nine pairs of Dirichlet, Neumann and Robin conditions:", table);
}

// u = w + Rg, where the straight line Rg carries the end values, and w vanishes at the ends.
// w solves the same equation, with the load that Rg would need taken off.
void lifting(const Setup& setup, Report& report) {
    const Problem problem = manufactured(setup.problem, dirichlet(0), dirichlet(0));
    const Formula line =
        parse_formula("ga + (gb-ga)*(x-a)/(b-a)",
                      {{"ga", problem.left.g}, {"gb", problem.right.g}, {"a", problem.a}, {"b", problem.b}});
    const Problem homogeneous = with_solution(problem, chosen_solution(problem) - line);

    const Solution u = solve(problem, setup.n, setup.scheme);
    const Solution w = solve(homogeneous, setup.n, setup.scheme);
    double gap = 0;
    for (int i = 0; i < length(u.u); ++i) gap = std::max(gap, std::abs(w.u[i] + line(w.x(i)) - u.u[i]));
    report.say("Solving for w and adding Rg differs by {:.1e} from moving the end values into the load.", gap);
    report.figure(Figure::plot("lifting", "x", "value")
                      .caption("The straight line Rg carries the end values, and w is the rest.")
                      .title("The lifting u = w + Rg")
                      .curve("u", u)
                      .curve("w, zero at both ends", w)
                      .curve("Rg", line, problem.interval()));
}

// Integration by parts leaves alpha u' v at b, minus the same at a. So u'(a) = g adds -alpha(a) g to the load.
void sign_of_the_left_flux(const Setup& setup, Report& report) {
    const Problem problem = manufactured(setup.problem, neumann(0), dirichlet(0));
    Problem mistaken = problem;
    mistaken.left.g = -problem.left.g;

    const Study right = study(problem, setup.scheme, setup.sizes());
    const Study wrong = study(mistaken, setup.scheme, setup.sizes());
    Table table({"n", {"with -alpha g", Digits::error}, {"with +alpha g", Digits::error}});
    for (int i = 0; i < setup.levels; ++i)
        table.row({right.rows[i].n, right.rows[i].errors.max, wrong.rows[i].errors.max});
    report.table("flux_sign",
                 fmt::format("The max error with u'(a) = g = {:.4g}, for either sign in the load:", problem.left.g),
                 table);
    Figure figure =
        Figure::plot("flux_sign", "x", "u")
            .caption("Compare the slopes at the left end: the wrong sign solves the problem with u′(a) = −g.")
            .title("The wrong sign converges too, to another function")
            .curve("right sign", solve(problem, setup.n, setup.scheme));
    for (const int n : {0, 1, 63}) figure.curve(fmt::format("wrong sign, n = {}", n), solve(mistaken, n, setup.scheme));
    report.figure(figure.exact(problem).beside(Figure::log_log("", "h", "max error")
                                                   .title("Its error stays")
                                                   .line("right sign", right.h(), right.errors(Norm::max))
                                                   .line("wrong sign", wrong.h(), wrong.errors(Norm::max))));
}

// One row of first order, (u_last - u_before)/h = g, spoils the order everywhere.
void neumann_closures(const Setup& setup, Report& report) {
    const Problem problem = manufactured(setup.problem, dirichlet(0), neumann(0));
    const Study one_sided = study(problem, {.method = Method::fd, .closure = Closure::one_sided}, setup.sizes());
    const Study half_cell = study(problem, {.method = Method::fd}, setup.sizes());
    Table table({"n",
                 {"one-sided", Digits::error},
                 {"order", Digits::order, "one-sided order"},
                 {"half cell", Digits::error},
                 {"order", Digits::order, "half cell order"}});
    for (int i = 0; i < setup.levels; ++i) {
        const StudyRow& first = one_sided.rows[i];
        const StudyRow& second = half_cell.rows[i];
        table.row({first.n, first.errors.nodal, first.orders.nodal, second.errors.nodal, second.orders.nodal});
    }
    report.table("closures", "The nodal error of FD, for two ways of writing u'(b) = g:", table);
    report.figure(Figure::log_log("closures", "h", "nodal error")
                      .caption("The slope of each line is its order. The two schemes differ in one row only.")
                      .title("Two Neumann closures for FD")
                      .line("one-sided difference", one_sided.h(), one_sided.errors(Norm::nodal))
                      .line("half cell", half_cell.h(), half_cell.errors(Norm::nodal))
                      .slopes({1, 2}));
}

}  // namespace

int main(int argc, char** argv) {
    return run_lab({.number = 3,
                    .name = "lab03_mixed",
                    .title = "Lab 3: non-homogeneous conditions",
                    .problem = "mixed",
                    .tasks = tasks_ini,
                    .analysis = analysis_ini,
                    .options = Options{option::levels} + option::of_scheme() + option::of_solver(),
                    .experiments = {{"The mixed problem", mixed_problem},
                                    {"Data at either end", data_at_either_end},
                                    {"The lifting", lifting},
                                    {"The sign of the left-hand flux", sign_of_the_left_flux},
                                    {"A one-sided closure against the half cell", neumann_closures}}},
                   argc, argv);
}
