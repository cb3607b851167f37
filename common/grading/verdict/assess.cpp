#include "common/grading/verdict/assess.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/grading/compare/comparison.hpp"
#include "common/grading/diagnose/search.hpp"
#include "common/grading/verdict/damaged_files.hpp"
#include "common/grading/verdict/wording.hpp"

namespace bvp {
namespace {

/// Values less certain than this, relative to the largest, do not show that a program is right.
constexpr double least_certainty = 1e-3;

Assessment compared_with(const Comparison& comparison, const Scheme& scheme, Verdict verdict) {
    const std::vector<double> u = comparison.solution(scheme);
    const Answer& answer = comparison.answer();
    Assessment result{
        .verdict = verdict,
        .reading = fmt::format("Read {}. That is {}.", answer.reading, describe(comparison.placement(), answer))};
    if (std::isnan(comparison.difference(u))) return result;
    result.scheme = scheme;
    result.max_difference = comparison.difference(u);
    result.compared.values = answer.u.values;
    for (int i = 0; i < answer.count(); ++i) {
        result.compared.x.push_back(comparison.x(comparison.placement().first + i));
        result.compared.reference.push_back(u[comparison.placement().first + i]);
    }
    return result;
}

Assessment accept(const Question& question, const Fitting& fitting) {
    const Comparison& comparison = *fitting.comparison;
    if (const auto cut = signs_of_a_cut(question, comparison.answer());
        cut && comparison.placement().kind == MeshKind::file)
        throw InputError(*cut);
    Assessment result = compared_with(comparison, fitting.scheme, Verdict::correct);
    // Short numbers such as 0.125 may be all there is to write.
    const bool is_to_the_bit =
        result.max_difference <= 1e-12 * comparison.size() && comparison.placement().neighbours.empty();
    if (!is_to_the_bit && comparison.uncertainty() > least_certainty * comparison.size())
        throw InputError(ask_for_digits(comparison, std::nullopt));
    if (const auto rival = is_to_the_bit ? std::nullopt : find_rival(question, comparison, fitting.scheme))
        throw InputError(ask_for_digits(comparison, rival));
    result.paragraphs = praise(question, comparison, fitting.scheme);
    return result;
}

void name_mistakes(Assessment& result, const Question& question, const std::vector<Explanation>& explanations) {
    for (const Explanation& explanation : explanations) {
        for (const Finding& finding : explanation.findings) result.name(*finding.mistake);
        if (&explanation != explanations.data()) continue;
        result.likeliest = result.mistakes;
        result.has_other_faults = std::ranges::count(explanation.findings, &another_scheme(), &Finding::mistake) > 0 ||
                                  explanation.comparison->placement().fit > Fit::off_by_one ||
                                  !question.allowed.allows(explanation.scheme);
    }
}

bool is_sampled(const std::vector<Explanation>& explanations) {
    return !explanations.empty() && explanations[0].is(exact_solution_sampled());
}

/// The schemes that a wrong answer is held against: that of its explanation, or else all on the likeliest meshes.
std::vector<Candidate> candidates(const Question& question, const std::vector<Comparison>& comparisons,
                                  const std::vector<Explanation>& explanations) {
    if (!explanations.empty() && !is_sampled(explanations) && question.allowed.allows(explanations[0].scheme))
        return {{explanations[0].comparison, explanations[0].scheme}};
    const Comparison& likeliest = explanations.empty() ? comparisons.front() : *explanations[0].comparison;
    std::vector<Candidate> found;
    for (const Comparison& comparison : comparisons) {
        const bool is_as_likely =
            explanations.empty() && comparison.placement().fit == Fit::right && likeliest.placement().fit == Fit::right;
        if (&comparison != &likeliest && !is_as_likely) continue;
        for (const Scheme& scheme : schemes_of(question.problem, question.allowed, comparison.placement().degree))
            found.push_back({&comparison, scheme});
    }
    if (found.empty()) found.push_back({&likeliest, {.method = element_method(likeliest.placement().degree)}});
    return found;
}

Assessment reject(const Question& question, const Residual& residual, const std::vector<Explanation>& explanations) {
    const auto& [comparison, scheme] = residual.nearest;
    Assessment result = compared_with(*comparison, scheme, Verdict::wrong);
    if (result.scheme && !comparison->fits(comparison->solution(scheme))) result.location = residual.location;
    name_mistakes(result, question, explanations);
    result.paragraphs = blame(question, residual, explanations);
    return result;
}

/// Seven digits cannot show that a program worked in single precision. Its round-off is small on a coarse mesh, and
/// smooth, since it comes from a tiny residual in each row.
std::optional<Assessment> accept_as_single_precision(const Question& question, Answer answer) {
    const double size = max_norm(answer.u.values);
    const double digits = max_norm(answer.u.rounding);
    if (digits < 4e-9 * size) return std::nullopt;
    answer.u.arithmetic = Arithmetic::single_precision;
    const std::vector<Comparison> comparisons = compare(question, answer);
    const auto fitting = find_scheme(question, comparisons);
    if (!fitting) return std::nullopt;
    Assessment result = compared_with(*fitting->comparison, fitting->scheme, Verdict::correct);
    const auto gap = [&](int i) { return result.compared.values[i] - result.compared.reference[i]; };
    for (int i = 1; i + 1 < answer.count(); ++i) {
        if (std::abs(gap(i - 1) - 2 * gap(i) + gap(i + 1)) > 4 * digits + 2e-6 * size) return std::nullopt;
    }
    if (result.max_difference > digits + 3e-5 * size) return std::nullopt;
    result.paragraphs = {
        praise(question, *fitting->comparison, fitting->scheme).front(),
        "That much is the round-off of single precision. Compute in double precision, or finer meshes will fail."};
    return result;
}

Assessment assess_answers(const Question& question, const std::vector<Answer>& answers, std::string_view text) {
    const Answer& answer = answers.front();
    const std::vector<Comparison> comparisons = compare(question, answer);
    if (const auto fitting = find_scheme(question, comparisons)) return accept(question, *fitting);
    refuse_if_reversed(question, answer);
    const std::vector<Explanation> explanations = diagnose(question, comparisons);
    if (is_sampled(explanations) && answers.size() > 1) {  // x, exact, computed
        Assessment next = assess_answers(question, {answers.begin() + 1, answers.end()}, text);
        if (next.verdict == Verdict::correct || !next.mistakes.empty()) return next;
    }
    if (explanations.empty() || explanations[0].is(iteration_not_converged())) {
        if (auto single = accept_as_single_precision(question, answer)) return std::move(*single);
    }
    const bool names_nothing = explanations.empty() || explanations[0].findings.empty();
    if (explanations.empty()) refuse_other_readings(question, answers, text);
    if (comparisons.empty()) refuse_too_few(answer);
    const Residual residual = locate_residual(candidates(question, comparisons, explanations));
    const Comparison& comparison = *residual.nearest.comparison;
    const auto cut = signs_of_a_cut(question, answer);
    if (cut && names_nothing && comparison.placement().fit == Fit::misplaced) throw InputError(*cut);
    Assessment result = reject(question, residual, explanations);
    if (!result.scheme && answer.count() <= 2) refuse_too_few(answer);
    if (explanations.empty())
        refuse_broken_last_value(answer, result.compared.reference, comparison.uncertainty(), text);
    return result;
}

}  // namespace

Assessment assess(const Question& question, std::string_view text) {
    try {
        return assess_answers(question, read_answers(text, question.problem), text);
    } catch (const InputError& error) {
        const std::string reason = error.what();
        const bool is_not_finite = error.remedy() == Remedy::mend_arithmetic;
        return unreadable(is_not_finite ? reason +
                                              ". The usual causes are a pivot that is zero or negative, an entry that "
                                              "was never set, and an iteration that diverged"
                                        : reason);
    }
}

bool is_correct(const Question& question, std::string_view text) {
    try {
        return is_right(question, read_answers(text, question.problem).front());
    } catch (const InputError&) {
        return false;
    }
}

void Assessment::name(const Mistake& mistake) {
    if (&mistake != &another_scheme() && std::ranges::find(mistakes, &mistake) == mistakes.end())
        mistakes.push_back(&mistake);
}

Assessment unreadable(const std::string& reason) { return {.verdict = Verdict::unreadable, .paragraphs = {reason}}; }

}  // namespace bvp
