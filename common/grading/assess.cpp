#include "common/grading/assess.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "common/error.hpp"
#include "common/grading/diagnosis.hpp"
#include "common/grading/wording.hpp"
#include "common/io/words.hpp"

namespace bvp {
namespace {

/// Values less certain than this, relative to the largest, do not show that a program is right.
constexpr double least_certainty = 1e-3;

struct Fitting {
    const Comparison* comparison;
    Scheme scheme;
    Match match;
};

std::vector<Comparison> compare(const Question& question, const Answer& answer) {
    std::vector<Comparison> comparisons;
    for (Placement& placement : placements(question, answer)) {
        const bool is_hopeless = placement.fit != Fit::right && answer.count() > 250'000 && !comparisons.empty();
        if (!is_hopeless) comparisons.emplace_back(question.problem, answer, std::move(placement));
    }
    return comparisons;
}

/// The first allowed scheme that matches tightly on the right nodes, or else the first that matches loosely.
std::optional<Fitting> find_scheme(const Question& question, const std::vector<Comparison>& comparisons) {
    std::optional<Fitting> best;
    for (const Comparison& comparison : comparisons) {
        if (comparison.placement().fit != Fit::right) continue;
        for (const Scheme& scheme : schemes_of(question.problem, question.allowed, comparison.placement().degree)) {
            const Match match = comparison.match(comparison.solution(scheme));
            if (match == Match::tight) return Fitting{&comparison, scheme, match};
            if (match == Match::loose && !best) best = {&comparison, scheme, match};
        }
    }
    if (best && best->comparison->match(best->comparison->exact()) == Match::tight) return std::nullopt;
    return best;
}

bool is_right(const Question& question, const Answer& answer) {
    return find_scheme(question, compare(question, answer)).has_value();
}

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

Answer reversed(Answer answer) {
    std::ranges::reverse(answer.u.values);
    std::ranges::reverse(answer.u.rounding);
    return answer;
}

/// A file that stops in the middle of its last number is right but for that number.
void refuse_broken_last_value(const Assessment& result, const Comparison& comparison, std::string_view text) {
    if (result.compared.values.empty() || text.empty() || text.back() == '\n') return;
    const std::vector<int>& lines = comparison.answer().u.lines;
    const int last = lines.front() > lines.back() ? 0 : length(lines) - 1;
    std::vector<double> mended = result.compared.values;
    mended[last] = result.compared.reference[last];
    if (result.compared.values[last] != 0 && length(lines) > 2 &&
        distance(mended, result.compared.reference) <= comparison.uncertainty()) {
        throw InputError(fmt::format(
            "line {}: all is right but the very last number, and no line end follows it; was the file cut short?",
            lines[last]));
    }
}

/// No scheme and no known mistake explains the likeliest reading. Perhaps the file was meant another way.
void refuse_other_readings(const Question& question, const std::vector<Answer>& answers) {
    const Answer& answer = answers.front();
    if (const auto cut = signs_of_a_cut(question, answer)) throw InputError(*cut);
    for (int k = 1; k < length(answers); ++k) {
        if (!is_right(question, answers[k])) continue;
        throw InputError(
            fmt::format("line {}: it can be read two ways. As {}, it is wrong; as {}, it is right. Write x and u alone",
                        std::ranges::min(answer.u.lines), answer.reading, answers[k].reading));
    }
}

void name_mistakes(Assessment& result, const Question& question, const std::vector<Explanation>& explanations) {
    for (const Explanation& explanation : explanations) {
        for (const Finding& finding : explanation.findings) result.name(*finding.mistake);
        if (&explanation != explanations.data()) continue;
        result.likeliest = result.mistakes;
        result.has_other_faults =
            explanation.comparison->placement().fit > Fit::off_by_one || !question.allowed.allows(explanation.scheme);
    }
}

Assessment reject(const Question& question, const Comparison& comparison,
                  const std::vector<Explanation>& explanations) {
    std::vector<Scheme> schemes = schemes_of(question.problem, question.allowed, comparison.placement().degree);
    if (schemes.empty()) schemes = schemes_of(question.problem, {}, comparison.placement().degree);
    if (!explanations.empty() && explanations[0].findings.size() == 1 &&
        explanations[0].findings[0].mistake != &exact_solution_sampled() &&
        question.allowed.allows(explanations[0].scheme))
        schemes = {explanations[0].scheme};
    const Residual residual = locate_residual(comparison, schemes);
    Assessment result = compared_with(comparison, residual.scheme, Verdict::wrong);
    if (!comparison.fits(comparison.solution(residual.scheme))) result.location = residual.location;
    name_mistakes(result, question, explanations);
    result.paragraphs = blame(question, comparison, residual, explanations);
    return result;
}

Assessment assess_answers(const Question& question, const std::vector<Answer>& answers, std::string_view text) {
    const Answer& answer = answers.front();
    const std::vector<Comparison> comparisons = compare(question, answer);
    if (const auto fitting = find_scheme(question, comparisons)) return accept(question, *fitting);
    if (!answer.x && is_right(question, reversed(answer))) {
        throw InputError(
            fmt::format("line {}: it can be read two ways. The values are right if they run from b to a, and wrong if "
                        "they run from a to b. Write x beside them",
                        answer.u.lines.front()));
    }
    const std::vector<Explanation> explanations = diagnose(question, comparisons);
    const bool is_sampled = !explanations.empty() && !explanations[0].findings.empty() &&
                            explanations[0].findings[0].mistake == &exact_solution_sampled();
    if (is_sampled && answers.size() > 1) {  // x, exact, computed
        const Assessment next = assess_answers(question, {answers.begin() + 1, answers.end()}, text);
        if (next.verdict == Verdict::correct || !next.mistakes.empty()) return next;
    }
    if (explanations.empty()) refuse_other_readings(question, answers);
    if (comparisons.empty())
        throw InputError(fmt::format("line {}: there are too few values for any mesh", answer.u.lines.front()));

    const Comparison& comparison = explanations.empty() ? comparisons.front() : *explanations[0].comparison;
    if (const auto cut = signs_of_a_cut(question, answer); cut && comparison.placement().fit == Fit::misplaced)
        throw InputError(*cut);
    Assessment result = reject(question, comparison, explanations);
    if (explanations.empty()) refuse_broken_last_value(result, comparison, text);
    return result;
}

}  // namespace

Assessment assess(const Question& question, std::string_view text) {
    try {
        return assess_answers(question, read_answers(text, question.problem), text);
    } catch (const InputError& error) {
        return unreadable(error.what());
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
    if (std::ranges::find(mistakes, &mistake) == mistakes.end()) mistakes.push_back(&mistake);
}

Assessment unreadable(const std::string& reason) { return {.verdict = Verdict::unreadable, .paragraphs = {reason}}; }

}  // namespace bvp
