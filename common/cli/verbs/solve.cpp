// solve: one problem on one mesh.
#include "common/analysis/theory.hpp"
#include "common/arrays.hpp"
#include "common/cli/choices.hpp"
#include "common/cli/self_check.hpp"
#include "common/cli/verbs/verbs.hpp"
#include "common/io/report/show_convergence.hpp"
#include "common/io/report/show_system.hpp"
#include "common/io/report/solution_file.hpp"
#include "common/problem/pose.hpp"

namespace bvp {
namespace {

constexpr int solve_n = 39;

Solution solve_adaptively(const Problem& problem, const MeshChoice& choice, const Scheme& scheme, Report& report) {
    Adapted adapted = adapt(problem, choice.tolerance, scheme, choice.n);
    report.say("After {} rounds of refinement the estimated max error is {:.2e}, safely below the tolerance {:g}.",
               adapted.rounds.size() - 1, adapted.rounds.back().estimate, choice.tolerance);
    report.fact("estimate", adapted.rounds.back().estimate);
    return std::move(adapted.solution);
}

Figure draw(const Problem& problem, const Solution& solution, const std::optional<Solution>& better,
            const std::string& title) {
    Figure figure =
        Figure::plot("solution", "x", "u").title(title).curve(label(solution.method), solution).exact(problem);
    if (problem.exact) {
        figure.beside(Figure::plot("", "x", "exact − computed").title("The error").error("", solution, *problem.exact));
    } else if (better) {
        figure.beside(Figure::plot("", "x", "finer − computed")
                          .title("The error, against a finer solution")
                          .error("", solution, *better));
    }
    return figure;
}

void run_solve(const Arguments& arguments, const std::string& default_case, Report& report) {
    if (list_cases(arguments, report)) return;
    const MeshChoice choice = choose_mesh(arguments, solve_n);
    const Scheme scheme = choose_scheme(arguments, choice.use_of_tolerance());
    const PosedProblem posed = choose_problem(arguments, default_case, report);
    const Problem& problem = posed.problem;
    show_problem(report, posed);

    Solution solution = choice.kind == MeshKind::adaptive ? solve_adaptively(problem, choice, scheme, report)
                                                          : solve(problem, make_mesh(choice, problem, scheme), scheme);
    const Mesh mesh = solution.mesh.cells();

    const std::vector<std::string> how{
        describe(scheme),
        fmt::format("{}, n = {}, {}h = {:.6g}, {} unknowns", describe(choice), mesh.n(),
                    mesh.is_uniform() ? "" : "largest ", mesh.h(), solution.unknowns),
        fmt::format("{} solver{}", word_for(scheme.solver),
                    is_iterative(scheme.solver) ? fmt::format(", {} iterations", solution.iterations) : "")};
    report.listing(how);
    if (arguments.has(option::show_system)) {
        show_system(report, problem, mesh, scheme);
        report.heading("The solution");
    }
    show_values(report, solution);
    if (problem.exact) {
        const Errors errors = measure_errors(solution, *problem.exact);
        show_errors(report, usual_measures({}), as_list(errors),
                    as_list(a_priori_bounds(bound_constants(problem, scheme), mesh)));
        if (const auto reason = explain_round_off(problem, scheme, solution, errors)) report.say("{}", *reason);
    }
    const std::optional<Solution> better = check_solution(report, problem, scheme, solution);
    if (arguments.has(option::no_files)) return;

    const auto title = arguments.text(option::title);
    Figure figure =
        draw(problem, solution, better,
             title.value_or(fmt::format("{}, {}, n = {}", label(scheme.method), describe(choice), mesh.n())));
    if (arguments.has(option::show_mesh))
        figure.beside(Figure::log_y("", "x", "length of the element").title("The mesh").lengths(mesh));
    report.figure(figure);
    std::vector<std::string> comments = describe(posed);
    if (title) comments.insert(comments.begin(), *title);
    comments.insert(comments.end(), how.begin(), how.end());
    report.file("solution.dat", solution_contents(std::move(solution), std::move(comments)));
}

}  // namespace

Verb solve_verb(const std::string& default_case) {
    return {"solve",
            fmt::format("Solve one problem on one mesh. What you do not give comes from the case '{}', and n is {}.",
                        default_case, solve_n),
            option::of_problem() + Options{option::n, option::mesh} + option::of_scheme() + option::of_solver() +
                Options{option::show_system, option::show_mesh, option::title} + option::of_output(),
            {R"x(solve --a -1 --b 1 --alpha 1 --c 2 --f "3*(0<x<0.5) + delta(x+0.3)" --left "u=1" --right "u'+2*u=0")x",
             "solve --case sine --n 3 --method p2 --show-system",
             "solve --case layer --param eps=1e-8 --mesh adaptive --tol 1e-4"},
            [=](const Arguments& arguments, Report& report) { run_solve(arguments, default_case, report); }};
}

}  // namespace bvp
