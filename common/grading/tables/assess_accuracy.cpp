// The verdict on a solution whose mesh the student designed.
#include <cmath>

#include <fmt/format.h>

#include "common/analysis/reference.hpp"
#include "common/arrays.hpp"
#include "common/grading/compare/comparison.hpp"
#include "common/grading/tables/tables.hpp"

namespace bvp {
namespace {

/// The element on which two functions differ most.
Interval worst_element(const Solution& u, const std::function<double(double)>& truth) {
    std::pair<double, int> worst{0, 0};
    for (int e = 0; e < u.mesh.elements(); ++e) {
        for (const double t : {1e-3, 0.03, 0.2, 0.5, 0.8, 0.97, 0.999})
            worst = std::max(worst, {std::abs(u.value(e, t) - truth(u.mesh.element(e).at(t))), e});
    }
    return u.mesh.element(worst.second);
}

}  // namespace

// The values must be a scheme's, or samples of the exact solution would do.
Assessment assess_accuracy(const Task& task, std::string_view text) {
    const Question& question = task.question;
    Assessment result = assess(question, text);
    result.creditable.clear();
    if (result.verdict != Verdict::correct) return result;

    const Problem& problem = question.problem;

    const Answer answer = read_answers(text, problem).front();
    const std::vector<Comparison> comparisons = compare(question, answer);
    const auto fitting = find_scheme(question, comparisons);
    if (!fitting)
        return unreadable(
            "its mesh cannot be told from its digits; compute in double precision, and write x and u with 15 digits");
    const Solution u{fitting->comparison->placement().mesh, fitting->scheme.method,
                     fitting->comparison->solution(fitting->scheme)};
    const std::optional<Solution> reference =
        problem.exact ? std::nullopt : std::optional(reference_solution(problem, u.mesh, 2, u.method));
    const Formula exact = problem.exact.value_or(0);
    const double error = (reference ? measure_errors(u, *reference) : measure_errors(u, exact)).max;

    const int nodes = length(u.u);
    const std::string facts = fmt::format("with {} nodes, the max error is {:.3e}", nodes, error);
    result.paragraphs = {fmt::format("Correct: {}. The values are those of {}.", facts, label(fitting->scheme))};
    // The error is measured to 1%, and the doubt goes to the student.
    const bool is_accurate = error <= 1.01 * task.tolerance;
    if (nodes <= task.most_nodes && is_accurate) return result;
    result.verdict = Verdict::wrong;
    result.stage = Stage::mesh;
    result.paragraphs = {
        fmt::format("Wrong: {}. The task allows {} nodes and an error of {:.3e}. The values are right for {}, so it is "
                    "the mesh or the scheme that must change.",
                    facts, task.most_nodes, task.tolerance, label(fitting->scheme))};
    if (!is_accurate) {
        const Interval worst = worst_element(u, [&](double x) { return reference ? (*reference)(x) : exact(x); });
        result.paragraphs.push_back(fmt::format(
            "The error is largest between x = {:.6g} and {:.6g}. Move nodes there, from where u is nearly straight.",
            worst.a, worst.b));
    }
    return result;
}

}  // namespace bvp
