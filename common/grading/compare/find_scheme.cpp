// The allowed scheme, if there is one, whose solution an answer is.
#include <algorithm>

#include "common/grading/compare/comparison.hpp"

namespace bvp {

std::vector<Comparison> compare(const Question& question, const Answer& answer) {
    std::vector<Comparison> comparisons;
    for (Placement& placement : placements(question, answer)) {
        const bool is_hopeless =
            placement.fit != Fit::right && answer.count() > most_for_singles && !comparisons.empty();
        if (!is_hopeless) comparisons.emplace_back(question.problem, answer, std::move(placement));
    }
    return comparisons;
}

std::vector<Scheme> schemes_for(const Allowed& allowed, const Comparison& comparison) {
    std::vector<Scheme> schemes = schemes_of(comparison.problem(), allowed, comparison.placement().family());
    const auto is_novel = [](const Scheme& scheme) { return !course_schemes().allows(scheme); };
    if (comparison.answer().count() > most_for_pairs && !std::ranges::all_of(schemes, is_novel))
        std::erase_if(schemes, is_novel);
    return schemes;
}

bool is_a_guess(const Question& question, const Scheme& scheme) {
    if (scheme.method == Method::numerov) return question.allowed.methods != std::vector{Method::numerov};
    if (scheme.load == LoadRule::interpolated && std::ranges::count(question.named.loads, scheme.load) == 0)
        return true;
    return degree(scheme.method) > degree(first_family(question.allowed));
}

std::optional<Fitting> find_scheme(const Question& question, const std::vector<Comparison>& comparisons) {
    std::optional<Fitting> best;
    for (const Comparison& comparison : comparisons) {
        if (comparison.placement().fit != Fit::right) continue;
        const std::vector<Scheme> schemes = schemes_for(question.allowed, comparison);
        // Among many rules, one may miss the whole load. That does not make a file of zeros right.
        const auto fits = [&](const Scheme& scheme) { return comparison.fits(comparison.solution(scheme)); };
        if (comparison.size() == 0 && !std::ranges::all_of(schemes, fits)) continue;
        for (const Scheme& scheme : schemes) {
            const Match match = comparison.match(comparison.solution(scheme));
            if (match == Match::none) continue;
            const bool is_as_good_as_exact =
                scheme.method != Method::p2 && is_a_guess(question, scheme) &&
                comparison.match(comparison.exact()) >= match &&
                distance(comparison.exact(), comparison.solution(scheme)) <= 2e-8 * comparison.size();
            if (is_as_good_as_exact) continue;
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
