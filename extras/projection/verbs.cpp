#include "extras/projection/verbs.hpp"

#include "common/analysis/reference.hpp"
#include "common/cli/choices.hpp"
#include "common/io/report/solution_file.hpp"
#include "common/problem/pose.hpp"
#include "common/problem/properties.hpp"
#include "common/problem/validate.hpp"

namespace bvp::projection {
namespace {

constexpr Option scheme_option{"scheme", "NAME", "galerkin (default) or collocation"};
constexpr Option basis_option{"basis", "NAME", "polynomial (default), trigonometric or spline"};
constexpr Option n_option{option::n.name, "COUNT", "the number of basis functions; in a study, the first"};
constexpr int sample_intervals = 2000;
constexpr int fine_n = 1023;

Curve by_p2(const Problem& problem) { return curve_of(reference_solution(problem, uniform_mesh(problem, fine_n), 2)); }

Choice read_choice(const Input& input) {
    const Choice usual;
    return {input.arguments().choice<Principle>(scheme_option).value_or(usual.principle),
            input.arguments().choice<Family>(basis_option).value_or(usual.family)};
}

std::string describe(Choice choice) {
    return fmt::format("{}, {} basis", label(choice.principle), word_for(choice.family));
}

Solution sampled(const Curve& curve, const Problem& problem) {
    Solution samples{uniform_mesh(problem, sample_intervals - 1)};
    for (const double x : samples.mesh.vertices()) samples.u.push_back(curve.value(x));
    return samples;
}

ByNorm<std::optional<double>> theory(const Problem& problem, Choice choice) {
    if (choice.family != Family::spline || !breakpoints(problem).empty()) return {};
    if (choice.principle == Principle::collocation) return {2, 2, 2, 2};
    return {4, 4, 4, 3};
}

void run_study(Input& input, Report& report) {
    const Choice choice = read_choice(input);
    const Posed posed = read_problem(input, report);
    show_problem(report, posed.posed);
    const int levels = input.arguments().count(option::levels, 1, 25).value_or(5);
    Convergence convergence{usual_measures(theory(posed.problem(), choice))};
    if (!posed.problem().exact)
        convergence.reference = "There is no exact solution, so the errors are measured against a fine one by P2.";
    if (choice.family == Family::polynomial)
        convergence.remarks.emplace_back("For a smooth solution, polynomials have no fixed order: it grows with n.");
    const double size = max_norm(sampled(posed.solution, posed.problem()).u);
    const double floor = (posed.problem().exact ? 1e-13 : 1e-11) * size;
    int n = input.arguments()
                .count(n_option, 1, most_functions)
                .value_or(least_functions(posed.problem(), choice.family) + 3);
    convergence.rows = refine(levels, [&](int /*k*/) {
        const Expansion expansion = project(posed.problem(), choice, n);
        const double h = expansion.basis.h();
        Level level{n,
                    h,
                    std::round(posed.problem().interval().width() / h),
                    as_list(posed.errors(expansion)),
                    {floor, floor, floor, (posed.problem().exact ? 1 / h : 1e4) * floor}};
        n += static_cast<int>(level.divisions);  // halves h
        return level;
    });
    show_refinement(report, input, describe(choice), convergence);
}

}  // namespace

Posed read_problem(const Input& input, Report& report) {
    PosedProblem posed = choose_problem(input.arguments(), "constant", report);
    const Problem& problem = posed.problem;
    if (may_resonate(problem)) solve(problem, fine_n, {.method = Method::p2});  // refuses a singular problem
    Curve solution = problem.exact ? curve_of(*problem.exact, problem.interval()) : by_p2(problem);
    return {std::move(posed), std::move(solution)};
}

// There are no nodes, so the nodal error is taken at the points that collocation uses, and at the ends.
Errors Posed::errors(const Expansion& expansion) const {
    std::vector<double> x = expansion.basis.collocation_points();
    if (x.front() != problem().a) x.insert(x.begin(), problem().a);
    if (x.back() != problem().b) x.push_back(problem().b);
    return measure_errors(expansion.curve(), solution, Mesh(x));
}

void run_solve(Input& input, Report& report) {
    const Choice choice = read_choice(input);
    const int n = input.arguments().count(n_option, 1, most_functions).value_or(8);
    const Posed posed = read_problem(input, report);
    const Problem& problem = posed.problem();
    show_problem(report, posed.posed);
    const Expansion expansion = project(problem, choice, n);
    std::vector<std::string> description = describe(posed.posed);
    description.push_back(
        fmt::format("{}, {} functions; u is sampled at {} points", describe(choice), n, sample_intervals + 1));
    report.listing({description.back()});

    const Curve curve = expansion.curve();
    const Solution samples = sampled(curve, problem);
    report.say("u runs from {:.8g} to {:.8g}. The condition number of the matrix is about {:.2g}.", samples.min(),
               samples.max(), expansion.condition);
    for (const auto& [key, value] : Json::Object{{"n", n},
                                                 {"unknowns", n},
                                                 {"h", expansion.basis.h()},
                                                 {"min", samples.min()},
                                                 {"max", samples.max()},
                                                 {"iterations", 0},
                                                 {"condition", expansion.condition},
                                                 {"coefficients", expansion.coefficients}})
        report.fact(key, value);
    // A misprinted exact solution has had its warning, and is no truth to check against.
    const bool trusts_exact = problem.exact && disagreements(problem, *problem.exact).empty();
    const Posed sound = problem.exact && !trusts_exact ? Posed{posed.posed, by_p2(problem)} : posed;
    if (!has_convection(problem)) {
        const double its_energy = energy(problem, curve);
        if (std::isfinite(its_energy))
            report.say("Its energy J is {:.12g}, and that of the true solution {:.12g}.", its_energy,
                       energy(problem, sound.solution));
        report.fact("energy", its_energy);
    }
    if (problem.exact) show_errors(report, usual_measures({}), as_list(posed.errors(expansion)));
    run_self_check(report, {trusts_exact ? "the exact solution" : "a fine solution by P2",
                            [&] {
                                const double gap = sound.errors(expansion).max;
                                return Discrepancy{gap, gap, max_norm(sampled(sound.solution, problem).u)};
                            },
                            [&] {
                                return Blame{fmt::format("{} functions do not resolve this solution", n),
                                             "a larger --n, or another --basis"};
                            }});

    Solution error = sampled(posed.solution, problem);
    for (int i = 0; i < length(error.u); ++i) error.u[i] -= samples.u[i];
    report.figure(Figure::plot("solution", "x", "u")
                      .title(title_of(input, fmt::format("{}, n = {}", describe(choice), n)))
                      .curve("computed", samples)
                      .exact(problem)
                      .beside(Figure::plot("", "x", problem.exact ? "exact − computed" : "fine P2 − computed")
                                  .title("The error")
                                  .curve("", error)));
    report.file("solution.dat", solution_contents(samples, description));
}

Extra program(std::vector<Extra::Step> demonstration) {
    return {
        .name = "projection",
        .title = "Collocation and Ritz-Galerkin",
        .options = {option::a, option::b, option::alpha, option::beta, option::c, option::f, option::bc, option::left,
                    option::right, option::mean, option::exact, scheme_option, basis_option, n_option},
        .solve = {"Solve the labs' problem with one scheme and one basis. What you do not give comes from the case "
                  "'constant', and n is 8.",
                  run_solve,
                  {},
                  {"solve --case mixed --scheme collocation --basis spline --n 20",
                   "solve --case dirac --basis trigonometric --n 50"}},
        .study = {"Measure errors and observed orders as the basis grows.",
                  run_study,
                  {option::levels},
                  {"study --basis spline"}},
        .demonstration = std::move(demonstration)};
}

}  // namespace bvp::projection
