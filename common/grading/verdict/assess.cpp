#include "common/grading/verdict/assess.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/grading/compare/comparison.hpp"
#include "common/grading/diagnose/search.hpp"
#include "common/grading/verdict/damaged_files.hpp"
#include "common/grading/verdict/wording.hpp"
#include "common/problem/properties.hpp"

namespace bvp {
namespace {

/// Values less certain than this, relative to the largest, do not show that a program is right.
constexpr double least_certainty = 1e-3;

/// Without the terms that the equation does not have.
std::optional<Terms> where_known(std::optional<Terms> terms, const Problem& problem) {
    if (!terms) return std::nullopt;
    if (problem.beta.is_zero()) terms->convection.reset();
    if (problem.c.is_zero()) terms->reaction.reset();
    if (problem.f.is_zero() && problem.point_loads.empty()) terms->load.reset();
    return terms;
}

/// Known if every mistake only scales terms, or lies at an end.
std::optional<Terms> terms_of(const std::vector<Finding>& findings, const Problem& problem) {
    Terms terms;
    for (const Finding& finding : findings) {
        if (!finding.terms) return std::nullopt;
        terms = terms * *finding.terms;
    }
    return findings.empty() ? std::nullopt : where_known(terms, problem);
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
    result.terms = where_known(Terms(), question.problem);
    return result;
}

void add_creditable(Assessment& result, const Question& question, const Explanation& explanation) {
    if (explanation.is_inside_only || explanation.comparison->placement().fit > Fit::off_by_one ||
        !question.allowed.allows(explanation.scheme))
        return;
    std::vector<const Mistake*> mistakes;
    for (const Finding& finding : explanation.findings) {
        if (std::ranges::count(mistakes, finding.mistake) == 0) mistakes.push_back(finding.mistake);
    }
    if (!mistakes.empty()) result.creditable.push_back(mistakes);
}

void name_mistakes(Assessment& result, const Question& question, const Explanations& explanations) {
    for (const Explanation& explanation : explanations) {
        for (const Finding& finding : explanation.findings) result.name(*finding.mistake);
        if (&explanation != explanations.data()) continue;
        result.likeliest = result.mistakes;
        result.terms = terms_of(explanation.findings, question.problem);
        for (const Finding& finding : explanation.findings)
            result.stage = result.stage ? std::min(result.stage, finding.stage) : finding.stage;
        add_creditable(result, question, explanation);
    }
}

bool is_sampled(const std::vector<Explanation>& explanations) {
    return !explanations.empty() && explanations[0].is(exact_solution_sampled());
}

/// The schemes that a wrong answer is held against: that of its explanation, or else all on the likeliest meshes.
std::vector<Candidate> candidates(const Question& question, const std::vector<Comparison>& comparisons,
                                  const std::vector<Explanation>& explanations) {
    if (!explanations.empty() && !explanations[0].is_inside_only && !is_sampled(explanations) &&
        question.allowed.allows(explanations[0].scheme))
        return {{explanations[0].comparison, explanations[0].scheme}};
    const Comparison& likeliest = explanations.empty() ? comparisons.front() : *explanations[0].comparison;
    std::vector<Candidate> found;
    for (const Comparison& comparison : comparisons) {
        const bool is_as_likely =
            explanations.empty() && comparison.placement().fit == Fit::right && likeliest.placement().fit == Fit::right;
        if (&comparison != &likeliest && !is_as_likely) continue;
        for (const Scheme& scheme : schemes_for(question.allowed, comparison)) {
            if (course_schemes().allows(scheme) || found.empty() || scheme.convection == Convection::upwind)
                found.push_back({&comparison, scheme});
        }
    }
    if (found.empty()) found.push_back({&likeliest, {likeliest.placement().family()}});
    return found;
}

Assessment reject(const Question& question, const Residual& residual, const std::vector<Explanation>& explanations) {
    const auto& [comparison, scheme] = residual.nearest;
    Assessment result = compared_with(*comparison, scheme, Verdict::wrong);
    if (result.scheme && !comparison->fits(comparison->solution(scheme))) result.location = residual.location;
    name_mistakes(result, question, explanations);
    if (comparison->placement().fit != Fit::right && !is_sampled(explanations)) result.stage = Stage::mesh;
    if (explanations.empty() && !result.stage &&
        (result.location == Location::left || result.location == Location::right))
        result.stage = Stage::ends;
    if (!result.terms && result.scheme && comparison->answer().count() <= most_for_pairs &&
        comparison->placement().fit == Fit::right && !is_a_guess(question, scheme))
        result.terms = where_known(Planter(*comparison, scheme).terms(), question.problem);
    result.paragraphs = blame(question, residual, explanations, result.compared);
    return result;
}

bool has_many_digits(const Answer& answer) { return max_norm(answer.u.rounding) < 4e-9 * max_norm(answer.u.values); }

/// Single precision, in the arithmetic or in a constant, leaves a difference that is small on a coarse mesh, and
/// smooth, since it comes from a tiny residual in each row. It passes however many digits show it.
std::optional<Assessment> accept_as_single_precision(const Question& question, Answer answer, std::string_view text) {
    const double size = max_norm(answer.u.values);
    const double digits = max_norm(answer.u.rounding);

    answer.u.arithmetic = Arithmetic::single_precision;
    const std::vector<Comparison> comparisons = compare(question, answer);
    const auto fitting = find_scheme(question, comparisons);
    if (!fitting || (has_many_digits(answer) && is_a_guess(question, fitting->scheme))) return std::nullopt;
    Assessment result = compared_with(*fitting->comparison, fitting->scheme, Verdict::correct);
    refuse_broken_last_value(answer, result.compared.reference, digits + 1e-10 * size, text);
    const auto gap = [&](int i) { return result.compared.values[i] - result.compared.reference[i]; };
    for (int i = 1; i + 1 < answer.count(); ++i) {
        if (std::abs(gap(i - 1) - 2 * gap(i) + gap(i + 1)) > 4 * digits + 2e-6 * size) return std::nullopt;
    }
    if (result.max_difference > digits + 3e-5 * size) return std::nullopt;
    result.paragraphs = {praise(question, *fitting->comparison, fitting->scheme).front(),
                         "That much is the round-off of single precision, or of a constant such as Fortran's 0.8 in "
                         "place of 0.8d0. Compute in double precision, or finer meshes will fail."};
    return result;
}

/// A file that is cut short or can be read another way is refused, not called wrong.
Assessment reject_unless_damaged(const Question& question, const std::vector<Answer>& answers, std::string_view text,
                                 const std::vector<Comparison>& comparisons, const Explanations& explanations) {
    const Answer& answer = answers.front();
    const bool names_nothing = explanations.empty() || explanations[0].findings.empty();
    if (explanations.empty()) refuse_other_readings(question, answers, text);
    if (comparisons.empty()) refuse_too_few(answer);
    const Residual residual = locate_residual(candidates(question, comparisons, explanations));
    const Comparison& comparison = *residual.nearest.comparison;
    const auto cut = signs_of_a_cut(question, answer);
    if (cut && names_nothing && comparison.placement().fit == Fit::misplaced) throw InputError(*cut);
    Assessment result = reject(question, residual, explanations);
    if (!result.scheme && answer.count() <= 2) refuse_too_few(answer);
    if (explanations.empty() && length(result.compared.reference) == answer.count())
        refuse_broken_last_value(answer, result.compared.reference, comparison.uncertainty(), text);
    return result;
}

Assessment assess_answers(const Question& question, const std::vector<Answer>& answers, std::string_view text) {
    const Answer& answer = answers.front();
    if (const auto inner = without_ghosts(question.problem, answer); inner && is_right(question, *inner))
        return assess_answers(question, {*inner}, text);
    const std::vector<Comparison> comparisons = compare(question, answer);
    const auto fitting = find_scheme(question, comparisons);
    if (fitting && !is_chance_fit(question, comparisons, *fitting)) return accept(question, *fitting);
    refuse_if_reversed(question, answer);
    Explanations explanations = diagnose(question, comparisons);
    if (is_sampled(explanations) && answers.size() > 1) {  // x, exact, computed
        Assessment next = assess_answers(question, {answers.begin() + 1, answers.end()}, text);
        if (next.verdict == Verdict::correct || !next.mistakes.empty()) return next;
    }
    if (explanations.empty() || (explanations[0].is(iteration_not_converged()) && !has_many_digits(answer))) {
        if (auto single = accept_as_single_precision(question, answer, text)) return std::move(*single);
    }
    const bool is_one_cause = !explanations.empty() && (explanations[0].is(find_mistake("term-factor")) ||
                                                        explanations[0].is(find_mistake("dirac-misplaced")));
    const auto unlisted =
        explanations.empty() && question.asked == Asked::freely ? assess_as_unlisted(comparisons) : std::nullopt;
    if (explanations.empty() && !unlisted) explanations = diagnose_loosely(question, comparisons);
    Assessment result = reject_unless_damaged(question, answers, text, comparisons, explanations);
    // One cause is named in place of two that give the same values, but the two keep their credit.
    if (is_one_cause && question.asked == Asked::in_a_task) {
        for (const Explanation& pair : find_pair(question, comparisons)) add_creditable(result, question, pair);
    }
    const bool has_a_glitch = result.location == Location::interior && breakpoints(question.problem).empty() &&
                              question.problem.beta.is_zero();
    return unlisted && !has_a_glitch ? *unlisted : result;
}

}  // namespace

Assessment assess(const Question& question, std::string_view text) {
    try {
        return assess_answers(question, read_answers(text, question.problem), text);
    } catch (const InputError& error) {
        Assessment result = unreadable(error.what());
        result.is_not_finite = error.remedy() == Remedy::mend_arithmetic;
        if (result.is_not_finite) {
            result.paragraphs[0] +=
                ". The usual causes are a pivot that is zero or negative, an entry that was never set, and an "
                "iteration that diverged. Save your matrix and vector too, and check finds the step";
        }
        return result;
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

Assessment compared_with(const Comparison& comparison, const Scheme& scheme, Verdict verdict) {
    const Placement& placement = comparison.placement();
    const Solution right{placement.mesh, scheme.method, comparison.solution(scheme)};
    const Answer& answer = comparison.answer();
    Assessment result{.verdict = verdict,
                      .reading = fmt::format("Read {}. That is {}.", answer.reading, describe(placement, answer))};
    if (std::isnan(comparison.difference(right.u))) return result;
    result.scheme = scheme;
    auto& [x, values, reference] = result.compared;
    for (int i = 0; i < answer.count(); ++i) {
        const int node = placement.first + i;
        const bool is_elsewhere =
            answer.x && placement.fit != Fit::right &&
            std::abs(comparison.x(node) - right.x(node)) > answer.x->rounding[i] + 1e-6 * placement.mesh.h();
        if (is_elsewhere &&
            (comparison.x(node) < placement.mesh.x(0) || comparison.x(node) > placement.mesh.interval().b))
            continue;
        x.push_back(comparison.x(node));
        values.push_back(answer.u.values[i]);
        reference.push_back(is_elsewhere ? right(x.back()) : right.u[node]);
    }
    result.max_difference = distance(values, reference);
    return result;
}

void add_system(Assessment& assessment, const Question& question, std::string_view text, const SystemTexts& system) {
    if (assessment.verdict == Verdict::correct || assessment.stage == Stage::mesh) return;
    const SystemFindings found = examine_system(question, text, system);
    if (assessment.verdict == Verdict::unreadable && (!found.stage || !assessment.is_not_finite)) return;
    if (assessment.verdict == Verdict::unknown && !found.is_surely_wrong) {
        assessment.stage = found.stage;
        return assessment.paragraphs.push_back(found.paragraphs[0] +
                                               (found.stage ? " If you did not mean that, it is the slip." : ""));
    }
    if (assessment.verdict != Verdict::wrong) {
        assessment.paragraphs = {assessment.is_not_finite
                                     ? "Wrong: your values are not finite."
                                     : "Wrong: your values are close to the solution, but your system shows a fault."};
        assessment.verdict = Verdict::wrong;
    }
    // The system is the better witness: the same values can come from several steps.
    const bool is_news = found.stage && (found.stage != assessment.stage || assessment.mistakes.empty());
    if (is_news) {
        assessment.paragraphs.resize(1);
        if (!assessment.creditable.empty())
            assessment.paragraphs.emplace_back(
                "Your values alone would also fit another mistake, but your system tells more.");
        assessment.stage = found.stage;
        assessment.mistakes.clear();
        for (const Finding& finding : found.findings) assessment.name(*finding.mistake);
        assessment.likeliest = assessment.mistakes;
        assessment.terms = terms_of(found.findings, question.problem);
    }
    std::erase(assessment.paragraphs, advice_to_save_the_system);
    std::ranges::copy(found.paragraphs, std::back_inserter(assessment.paragraphs));
    if (is_news) tell_findings(assessment.paragraphs, found.findings, "The pattern:");
}

}  // namespace bvp
