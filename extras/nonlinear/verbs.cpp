#include "extras/nonlinear/verbs.hpp"

#include <cmath>
#include <utility>

#include "common/analysis/study.hpp"
#include "common/error.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/limits.hpp"

namespace bvp::nonlinear {

namespace {

constexpr Option richardson_option{"richardson", "", "extrapolate from h, h/2 and h/4 to the nodes of the first"};
constexpr Option tol_option{option::tol.name, "NUMBER",
                            "stop at a Newton step of this size (1e-8), if the residual is small too"};
constexpr Option iterations_option{option::iterations.name, "COUNT", "the most Newton steps (100)"};
Stopping choose_stopping(const Input& input) {
    const Stopping usual;
    return {input.arguments().positive(tol_option).value_or(usual.tolerance),
            input.arguments().count(iterations_option, 1, 1'000'000).value_or(usual.limit)};
}

/// One that lasts when h is halved.
bool has_solution(const Equation& equation, int n, Stopping stopping) {
    try {
        const Solution coarse = solve(equation, n, stopping).solution;
        return measure_errors(coarse, solve_halved(equation, coarse, stopping)).nodal <= 0.1 * max_norm(coarse.u);
    } catch (const Error&) {
        return false;
    }
}

/// The difference equations of a coarse mesh may have no solution where the problem has one.
Result solve_or_advise(const Equation& equation, int n, Stopping stopping) {
    try {
        return solve(equation, n, stopping);
    } catch (const ComputationError&) {
        for (const int finer : {79, 319, 1279}) {
            if (finer > n && has_solution(equation, finer, stopping))
                throw ComputationError(fmt::format(
                    "no solution was found with n = {}, but the differences on a finer mesh have one; use --n {}", n,
                    finer));
        }
        throw;
    }
}

void show_steps(Report& report, const Result& result) {
    if (result.start == Start::relaxed)
        report.say(
            "Newton's method failed from the straight line. It starts instead where u_t = u'' - F, from that line, "
            "comes to rest.");
    Table table({"iteration", {"residual", Digits::error}, {"step", Digits::error}, "part taken"});
    for (int k = 0; k < length(result.steps); ++k)
        table.row({k + 1, result.steps[k].residual, result.steps[k].size, result.steps[k].fraction});
    report.table("newton", "Newton's method:", table);
    report.fact("residual", result.residual);
}

/// The difference equations can have a solution that the problem has not. A true one survives as h is halved, which
/// goes on until the nodes see all of F.
void check_by_halving(Report& report, const Equation& equation, const Solution& shown, const Solution& start) {
    const Formula at_rest = substitute(substitute(equation.rhs, Variable::u, start.mean()), Variable::du, 0);
    const auto missed = [&](const Solution& u) { return missed_share(at_rest, equation.interval, u.mesh.elements()); };
    bool is_singular = false;
    const auto compare = [&] {
        Solution coarse = start;
        Solution fine = solve_halved(equation, start);
        while (fine.mesh.elements() < 1000 ||
               (std::max(missed(coarse), missed(fine)) > 0.003 && fine.mesh.elements() < 100'000))
            coarse = std::exchange(fine, solve_halved(equation, fine));
        if (missed(fine) > 0.2)
            throw ComputationError(
                fmt::format("the right-hand side has a peak in x that is too narrow even for n = {}", fine.mesh.n()));
        is_singular = is_degenerate(equation, coarse, fine);
        Solution better{coarse.mesh, Method::fd, coarse.u};
        for (int i = 0; i < length(better.u); ++i) better.u[i] = (4 * fine.u[2 * i] - coarse.u[i]) / 3;
        const Errors errors = measure_errors(shown, better);
        report.fact("estimate", measure_errors(start, better).nodal);
        return Discrepancy{errors.nodal, errors.max,
                           std::max(max_norm(better.u), 1e-6 * max_norm(values_at(equation.guess.value_or(0),
                                                                                  scattered(equation.interval))))};
    };
    const auto blame = [&] {
        return Blame{missed(start) > 0.03
                         ? "the right-hand side changes too fast in x for these nodes, and is partly missed"
                         : "the mesh is too coarse, and this solution may even be an artefact of it",
                     "a larger --n"};
    };
    run_self_check(report, {"far finer meshes", compare, blame, 1.0 * start.mesh.n(), 20'000, "nodes"});
    if (is_singular)
        report.warn(
            "the Jacobian at this solution is singular, or nearly (resonance), so the problem is ill-conditioned: the "
            "solution may not be unique, and the guess or round-off may have decided it. Try another --guess, and "
            "compare");
}

void run_study(Input& input, Report& report) {
    const Equation equation = read_equation(input);
    const Stopping stopping = choose_stopping(input);
    const std::vector<int> sizes = halvings(input.arguments().count(option::n, 1, limits::unknowns).value_or(9),
                                            input.arguments().count(option::levels, 1, 25).value_or(6));
    show_equation(input, report, equation);
    std::vector<Solution> solutions{solve_or_advise(equation, sizes[0], stopping).solution};
    while (solutions.size() < sizes.size()) solutions.push_back(solve_halved(equation, solutions.back(), stopping));

    const bool extrapolates = input.has(richardson_option);
    Convergence convergence{usual_measures({extrapolates ? 6 : 2, 2, 2, 1})};
    std::optional<Solution> reference;
    if (!equation.exact) {  // its nodes serve as the vertices and midpoints of parabolas
        reference = Solution{solutions.back().mesh, Method::p2,
                             richardson(equation, solve_halved(equation, solutions.back()), 2).u};
        convergence.reference =
            "There is no exact solution, so the errors are measured against an extrapolated, finer one.";
    }
    convergence.rows = refine(length(solutions), [&](int k) {
        const Solution solution = extrapolates ? richardson(equation, solutions[k], 2, stopping) : solutions[k];
        const Errors errors =
            reference ? measure_errors(solution, *reference) : measure_errors(solution, equation.exact.value_or(0));
        convergence.check_last = [&, solution, k](Report& to) {
            check_by_halving(to, equation, solution, solutions[k]);
        };
        return level_of(solution.mesh, errors, 2e-14 * max_norm(solution.u));
    });
    show_refinement(report, input, extrapolates ? "Centred differences, extrapolated" : "Centred differences",
                    convergence);
}

}  // namespace

void run_solve(Input& input, Report& report) {
    const Equation equation = read_equation(input);
    const Stopping stopping = choose_stopping(input);
    const bool extrapolates = input.has(richardson_option);
    const int n = input.arguments().count(option::n, 1, limits::unknowns / (extrapolates ? 4 : 1)).value_or(19);
    std::vector<std::string> description = show_equation(input, report, equation);
    description.push_back(
        fmt::format("centred differences, n = {}{}", n, extrapolates ? ", extrapolated from h, h/2 and h/4" : ""));
    report.listing({description.back()});

    const Result result = solve_or_advise(equation, n, stopping);
    show_steps(report, result);

    const Solution solution = extrapolates ? richardson(equation, result.solution, 2, stopping) : result.solution;
    show_solution(report, solution, description);
    if (equation.exact) show_errors(report, usual_measures({}), as_list(measure_errors(solution, *equation.exact)));
    check_by_halving(report, equation, solution, result.solution);
    Figure figure =
        Figure::plot("solution", "x", "u").title(title_of(input, "The solution")).curve("computed", solution);
    report.figure(equation.exact ? figure.curve("exact", *equation.exact, equation.interval, Stroke::exact) : figure);
}

Extra program(std::vector<Extra::Step> demonstration) {
    return {.name = "nonlinear",
            .title = "Nonlinear problems",
            .examples = {table_problem, bratu, bent_beam},
            .defining = {rhs_option},
            .options = {rhs_option, option::a, option::b, option::bc, option::left, option::right, exact_option,
                        guess_option, option::n, richardson_option, tol_option, iterations_option},
            .solve = {"Solve u'' = F(x, u, u') on one mesh. With --rhs, the defaults are (0, 1) and u = 0 at both "
                      "ends; without it, the case 'table'.",
                      run_solve,
                      {},
                      {R"x(solve --rhs "-exp(u)" --guess "4*sin(pi*x)" --n 99)x", "solve --richardson"}},
            .study = {"Measure errors and observed orders under refinement.",
                      run_study,
                      {option::levels},
                      {"study --case bratu --param lambda=3"}},
            .demonstration = std::move(demonstration)};
}

}  // namespace bvp::nonlinear
