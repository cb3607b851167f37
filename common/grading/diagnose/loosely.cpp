// The last resort: factors that nobody would write, and mistakes that explain only the inner values.
#include <numeric>

#include "common/error.hpp"
#include "common/grading/diagnose/search.hpp"

namespace bvp {
namespace {

/// Elements of a higher degree have several kinds of rows, and two factors can make two kinds fit one smooth mode.
bool is_credible(const Question& question, const Explanation& one) {
    return one.cost < 2 * measured_cost || !is_a_guess(question, one.scheme);
}

/// Takes the inner values as the answer to another problem: on their own nodes, and fixed at the first and the last.
Explanations explain_inside(const Question& question, const Comparison& whole) {
    const int trimmed = whole.placement().degree;
    if (!whole.answer().x || whole.answer().count() < 8 + 2 * trimmed) return {};
    std::vector<int> inner(whole.answer().count() - 2 * trimmed);
    std::iota(inner.begin(), inner.end(), trimmed);
    const Written x = whole.answer().x.value_or(Written()).picked(inner);
    Answer answer{x, whole.answer().u.picked(inner)};
    for (double& rounding : answer.u.rounding) rounding *= 3;
    Question inside{question.problem, question.allowed};
    Problem& problem = inside.problem;
    problem = {x.values.front(),
               x.values.back(),
               problem.alpha,
               problem.beta,
               problem.c,
               problem.f,
               problem.point_loads,
               dirichlet(answer.u.values.front()),
               dirichlet(answer.u.values.back())};
    std::erase_if(problem.point_loads,
                  [&](const PointLoad& load) { return !problem.interval().surrounds(load.position); });
    try {
        std::vector<Comparison> own = compare(inside, answer);
        std::erase_if(own, [&](const Comparison& one) {
            return one.placement().nodes() != answer.count() || one.placement().fit != Fit::right;
        });
        if (find_scheme(inside, own)) return {};

        const auto is_inside = [&](const Explanation& one) {
            return is_credible(question, one) && one.findings[0].stage != Stage::ends &&
                   one.findings[0].stage != Stage::mesh;
        };
        const Explanations found =
            find_singles(inside, own, {Daring::simple, Daring::compound, Daring::measured}, is_inside);
        if (found.empty()) return {};
        return {{found[0].findings, found[0].scheme, found[0].difference, &whole, found[0].cost, true}};
    } catch (const InputError&) {
        return {};  // the data are not defined on those nodes
    }
}

}  // namespace

Explanations diagnose_loosely(const Question& question, std::span<const Comparison> comparisons) {
    if (comparisons.empty() || comparisons[0].answer().count() > most_for_pairs) return {};
    const Explanations found =
        find_singles(question, comparisons, {Daring::measured}, std::bind_front(is_credible, std::cref(question)));
    return found.empty() ? explain_inside(question, comparisons[0]) : found;
}

}  // namespace bvp
