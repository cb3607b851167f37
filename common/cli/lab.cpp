#include "common/cli/lab.hpp"

#include "common/cli/choices.hpp"
#include "common/cli/self_check.hpp"
#include "common/cli/verbs/verbs.hpp"
#include "common/io/report/show_system.hpp"
#include "common/limits.hpp"
#include "common/mesh/mesh.hpp"
#include "common/problem/pose.hpp"

namespace bvp {
namespace {

bool honours(const Lab& lab, const Option& wanted) {
    return std::ranges::find(lab.options, wanted.name, &Option::name) != lab.options.end();
}

Setup make_setup(const Lab& lab, const Arguments& arguments, const PosedProblem& posed) {
    // In an exercise that has no choice of solver, --tol is the tolerance of its adaptive meshes.
    const Tolerance tolerance = honours(lab, option::solver) ? Tolerance::of_solver : Tolerance::of_mesh;
    Setup setup{.problem = posed.problem,
                .parameters = posed.parameters,
                .scheme = choose_scheme(arguments, tolerance),
                .n = arguments.count(option::n, 1, limits::unknowns).value_or(lab.n),
                .levels = arguments.count(option::levels, 2, 25).value_or(lab.levels),
                .tolerance = arguments.positive(option::tol).value_or(default_tolerance),
                .with_parameter = [&lab, &arguments](const std::string& name, double value) {
                    ProblemText changes = read_problem_text(arguments);
                    changes.parameters.push_back({fmt::format("{}={}", name, value), "the experiment"});
                    return pose(read_case(arguments).value_or(find_case(lab.problem).text), changes).problem;
                }};
    check_mesh_size(honours(lab, option::levels) ? setup.sizes().back() : setup.n, degree(setup.scheme.method));
    return setup;
}

void run_exercise(const Lab& lab, const Arguments& arguments, Report& report) {
    if (list_cases(arguments, report)) return;
    const PosedProblem posed = choose_problem(arguments, lab.problem, report);
    const Setup setup = make_setup(lab, arguments, posed);
    const Solution trial =
        solve(setup.problem, setup.n, setup.scheme);  // what is bad input for all experiments fails here
    if (!read_problem_text(arguments).empty() && !honours(lab, option::tol))
        warn_if_unresolved(report, setup.problem, setup.scheme, trial.mesh);

    report.heading(lab.title);
    report.ask_for_page();
    show_problem(report, posed);
    if (arguments.has(option::show_system)) show_system(report, setup.problem, trial.mesh, setup.scheme);
    for (int i = 0; i < length(lab.experiments); ++i)
        run_experiment(report, i + 1, lab.experiments[i].heading, [&] { lab.experiments[i].run(setup, report); });
}

}  // namespace

void run_experiment(Report& report, int number, const std::string& heading, const std::function<void()>& run) {
    report.heading(fmt::format("{}. {}", number, heading));
    try {
        run();
    } catch (const InputError& error) {
        report.say("This experiment does not suit the problem given: {}.", error.what());
        report.warn(fmt::format("experiment {} is left out: {}", number, error.what()));
    } catch (const ComputationError& error) {
        report.say("This experiment failed: {}.", error.what());
        report.fail(fmt::format("experiment {}: {}", number, explain(error)));
    }
}

int run_lab(const Lab& lab, int argc, const char* const* argv) {
    const Verb exercise{
        "",
        fmt::format("Run the exercise: tables on the screen, data and figures on disk. It starts from the case '{}', "
                    "with n = {}.",
                    lab.problem, lab.n),
        option::of_problem() + Options{option::n} + lab.options + Options{option::show_system} + option::of_output(),
        {"", fmt::format("--n {} --format pdf", 2 * lab.n + 1)},
        [&](const Arguments& arguments, Report& report) { run_exercise(lab, arguments, report); }};
    const Coursework work{{lab.name, lab.title}, lab.number, lab.problem, lab.tasks, lab.analysis};
    return run_program({lab.name,
                        lab.title,
                        {exercise, solve_verb(lab.problem), study_verb(lab.problem), tasks_verb(work), start_verb(work),
                         check_verb(work), grade_verb(work), autograder_verb(work), gradescope_verb(work)}},
                       argc, argv);
}

}  // namespace bvp
