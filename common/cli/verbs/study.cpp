// study: errors and observed orders under refinement.
#include "common/cli/choices.hpp"
#include "common/cli/self_check.hpp"
#include "common/cli/verbs/verbs.hpp"
#include "common/io/report/show_convergence.hpp"

namespace bvp {
namespace {

constexpr int study_n = 9;
constexpr int default_levels = 6;

void run_study(const Arguments& arguments, const std::string& default_case, Report& report) {
    if (list_cases(arguments, report)) return;
    const MeshChoice choice = choose_mesh(arguments, study_n);
    const Scheme scheme = choose_scheme(arguments, choice.use_of_tolerance());
    const int levels = arguments.count(option::levels, 1, 25).value_or(default_levels);
    const PosedProblem posed = choose_problem(arguments, default_case, report);
    show_problem(report, posed);

    const std::vector<Mesh> meshes = make_meshes(choice, posed.problem, scheme, levels);
    Study result = study(posed.problem, scheme, meshes);
    if (choice.kind != MeshKind::adaptive) warn_if_unresolved(report, posed.problem, scheme, meshes.front());
    if (choice.kind == MeshKind::shishkin && !meshes.back().is_uniform()) {
        result.remarks.emplace_back(
            "On a Shishkin mesh the error goes as (ln(n)/n)^p, so the orders reach p only slowly.");
    }
    const std::string how = fmt::format("{}; {}", describe(scheme), describe(choice));
    report_study(report, how, arguments.text(option::title).value_or(how), convergence_of(result));
    report.fact("theory", by_measure(usual_measures({}), as_list(result.theory)));
    report.fact("reference", result.reference_n ? "finer" : "exact");
}

}  // namespace

Verb study_verb(const std::string& default_case) {
    return {"study",
            fmt::format(
                "Measure errors and observed orders under refinement. What you do not give comes from the case '{}', "
                "with {} meshes from n = {}. With no exact solution, a much finer one stands in for it.",
                default_case, default_levels, study_n),
            option::of_problem() + Options{option::n, option::levels, option::mesh} + option::of_scheme() +
                option::of_solver() + Options{option::title} + option::of_output(),
            {R"x(study --case sine --exact "exp(x)*sin(3*x)" --bc mixed --method p2)x",
             "study --case dirac --n 4 --levels 5 --method fd",
             "study --case layer --param eps=1e-8 --mesh bakhvalov --n 15"},
            [=](const Arguments& arguments, Report& report) { run_study(arguments, default_case, report); }};
}

}  // namespace bvp
