// The allowed scheme, if there is one, whose solution an answer is.
#include <algorithm>

#include "common/grading/compare/comparison.hpp"

namespace bvp {

std::vector<Comparison> compare(const Question& question, const Answer& answer) {
    std::vector<Comparison> comparisons;
    for (Placement& placement : placements(question, answer)) {
        const bool is_hopeless = placement.fit != Fit::right && answer.count() > 250'000 && !comparisons.empty();
        if (!is_hopeless) comparisons.emplace_back(question.problem, answer, std::move(placement));
    }
    return comparisons;
}

std::optional<Fitting> find_scheme(const Question& question, const std::vector<Comparison>& comparisons) {
    std::optional<Fitting> best;
    for (const Comparison& comparison : comparisons) {
        if (comparison.placement().fit != Fit::right) continue;
        const std::vector<Scheme> schemes =
            schemes_of(question.problem, question.allowed, comparison.placement().degree);
        // Among many rules, one may miss the whole load. That does not make a file of zeros right.
        const auto fits = [&](const Scheme& scheme) { return comparison.fits(comparison.solution(scheme)); };
        if (comparison.size() == 0 && !std::ranges::all_of(schemes, fits)) continue;
        for (const Scheme& scheme : schemes) {
            const Match match = comparison.match(comparison.solution(scheme));
            // P3 is so accurate that it would lend its name to exact values, unless it was asked for.
            if (match != Match::none && scheme.method == Method::p3 && lowest_degree(question.allowed) < 3 &&
                comparison.match(comparison.exact()) >= match)
                continue;
            if (match == Match::tight) return Fitting{&comparison, scheme};
            if (match == Match::loose && !best) best = {&comparison, scheme};
        }
    }
    if (best && best->comparison->match(best->comparison->exact()) == Match::tight) return std::nullopt;
    return best;
}

bool is_right(const Question& question, const Answer& answer) {
    return find_scheme(question, compare(question, answer)).has_value();
}

}  // namespace bvp
