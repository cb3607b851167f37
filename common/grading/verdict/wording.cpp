#include "common/grading/verdict/wording.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/io/words.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

using Paragraphs = std::vector<std::string>;

std::string asked_for(const MeshDemand& demand) {
    const bool is_named = demand.kind && demand.kind != MeshKind::file;
    return fmt::format("{} mesh{}", is_named ? "a " + label(demand.kind.value_or(MeshKind::file)) : "the given",
                       demand.n ? fmt::format(" with n = {} interior nodes", *demand.n) : "");
}

std::string first_wrong_vertex(const Question& question, const Placement& placement) {
    const MeshDemand& demand = question.mesh;
    const Mesh& own = placement.mesh.cells();
    if (!demand.kind || demand.n != own.n()) return {};
    const Mesh asked =
        demand.given ? *demand.given : mesh_by_formula(*demand.kind, question.problem, own.n(), placement.degree);
    for (int i = 1; i <= own.n(); ++i) {
        if (std::abs(own.x(i) - asked.x(i)) > 1e-4 * asked.h(i - 1))
            return fmt::format(" Vertex {} should be at {:.8g}, and yours is at {:.8g}.", i, asked.x(i), own.x(i));
    }
    return {};
}

std::optional<std::string> fault_in_nodes(const Question& question, const Comparison& comparison) {
    const Placement& placement = comparison.placement();
    const Answer& answer = comparison.answer();
    if (placement.fit == Fit::right) return std::nullopt;
    const bool has_other_n = question.mesh.n && question.mesh.n != placement.mesh.cells().n();
    if (answer.x && (placement.fit == Fit::misplaced || (placement.fit == Fit::off_by_one && !has_other_n))) {
        return fmt::format("Your x runs from {:.6g} to {:.6g}, and those are not the nodes of {} on ({:.6g}, {:.6g}).",
                           answer.x->values.front(), answer.x->values.back(),
                           question.mesh.kind ? asked_for(question.mesh) : "a mesh", question.problem.a,
                           question.problem.b);
    }
    return fmt::format("Your nodes are not those asked for, which are those of {}.{}", asked_for(question.mesh),
                       first_wrong_vertex(question, placement));
}

std::string headline(const Question& question, const Comparison& comparison, const Scheme& scheme,
                     const Assessment::Compared& compared) {
    const std::vector<double> u = comparison.solution(scheme);
    const double difference = comparison.difference(u);
    if (std::isnan(difference)) return "Wrong: the problem has no solution on the mesh of this file.";
    if (comparison.fits(u)) {
        return fmt::format(
            "Wrong: the values are those of {}, but {}.", label(scheme),
            question.allowed.allows(scheme) ? "not on the nodes asked for" : "that scheme is not allowed");
    }
    const auto& [x, values, reference] = compared;
    if (x.empty()) return "Wrong: none of your x lies in the interval.";
    int worst = 0;
    for (int i = 0; i < length(x); ++i) {
        if (std::abs(values[i] - reference[i]) > std::abs(values[worst] - reference[worst])) worst = i;
    }
    return fmt::format(
        "Wrong: at x = {:.6g} you have {:.8g}, and the nearest right scheme ({}) has {:.8g}. The difference is {:.2e}.",
        x[worst], values[worst], label(scheme), reference[worst], std::abs(values[worst] - reference[worst]));
}

void tell(Paragraphs& paragraphs, const Question& question, const Explanation& explanation, std::string_view opening) {
    tell_findings(paragraphs, explanation.findings, opening);
    const int count = explanation.comparison->answer().count();
    const std::string closeness = fmt::format("all your {} values to within {:.1e}", count, explanation.difference);
    if (explanation.is(exact_solution_sampled())) {
        paragraphs.push_back(
            fmt::format("Evidence: the exact solution gives {}, and no allowed scheme does.", closeness));
        if (question.asked == Asked::freely)
            paragraphs.emplace_back(
                "If your scheme is this exact here, as P3, Numerov or a spectral one can be, name it with --method, or "
                "give check your files from three meshes.");
        return;
    }
    if (explanation.is_inside_only) {
        paragraphs.push_back(
            fmt::format("Evidence: with this planted, and held at your own values near the ends, {} gives all those "
                        "between to within {:.1e}. Something else is wrong too: look at your nodes and your end rows.",
                        label(explanation.scheme), explanation.difference));
    } else if (!explanation.findings.empty()) {
        paragraphs.push_back(fmt::format("Evidence: with {} planted, {} gives {}.",
                                         explanation.findings.size() == 1 ? "this" : "both", label(explanation.scheme),
                                         closeness));
    }
    if (!question.allowed.allows(explanation.scheme)) {
        paragraphs.push_back(fmt::format("Your values fit {}, but what is asked for is: {}.", label(explanation.scheme),
                                         describe(question.allowed)));
    }
}

}  // namespace

void tell_findings(Paragraphs& paragraphs, const std::vector<Finding>& findings, std::string_view opening) {
    for (const Finding& finding : findings) {
        const Mistake& mistake = *finding.mistake;
        paragraphs.push_back(fmt::format("{} {}. {}{}. Hint: {}", opening, mistake.id, mistake.what,
                                         finding.detail.empty() ? "" : fmt::format(" ({})", finding.detail),
                                         mistake.hint));
        opening = "And with it:";
    }
}

Paragraphs praise(const Question& question, const Comparison& comparison, const Scheme& scheme) {
    Paragraphs paragraphs{fmt::format("Correct: the values are those of {}, to within {:.1e}.", label(scheme),
                                      comparison.difference(comparison.solution(scheme)))};
    if (comparison.answer().count() > 2'000) return paragraphs;
    Paragraphs others;
    for (const Scheme& other : schemes_for(question.allowed, comparison)) {
        if (course_schemes().allows(other) && label(other) != label(scheme) &&
            comparison.fits(comparison.solution(other)))
            others.push_back(label(other));
    }
    if (!others.empty()) {
        paragraphs.push_back(fmt::format("To these digits, {}{} gives the same.", others.front(),
                                         others.size() > 1 ? fmt::format(" (and {} more)", others.size() - 1) : ""));
    }
    if (const double error = comparison.difference(comparison.exact()); error > 100 * comparison.uncertainty()) {
        paragraphs.push_back(fmt::format(
            "They differ from the exact solution by up to {:.2e}. That is the error of the scheme on this mesh, "
            "and no mistake of yours.",
            error));
    }
    return paragraphs;
}

Paragraphs blame(const Question& question, const Residual& residual, const std::vector<Explanation>& explanations,
                 const Assessment::Compared& compared) {
    const Comparison& comparison = *residual.nearest.comparison;
    Paragraphs paragraphs{headline(question, comparison, residual.nearest.scheme, compared)};
    if (const auto fault = fault_in_nodes(question, comparison)) paragraphs.push_back(*fault);
    for (const Explanation& explanation : explanations)
        tell(paragraphs, question, explanation,
             &explanation == explanations.data() ? "The mistake:" : "Or, with the same numbers:");
    if (!explanations.empty()) return paragraphs;

    if (comparison.size() == 0) {
        paragraphs.emplace_back(
            "All your values are 0. Is the load assembled, is the system solved, and are enough digits written?");
        return paragraphs;
    }
    paragraphs.push_back("No known mistake gives your numbers, so they were put into that scheme's equations. " +
                         residual.sentence);
    for (const Side side : both_sides) {
        const Condition& end = question.problem.condition(side);
        const double value = side == Side::left ? comparison.values().front() : comparison.values().back();
        if (comparison.placement().fit == Fit::right && end.is_dirichlet() &&
            std::abs(value - end.g / end.p) > comparison.uncertainty())
            paragraphs.push_back(fmt::format("Your u({:.6g}) is {:.8g}, and the condition says {:.8g}.",
                                             question.problem.interval().end(side), value, end.g / end.p + 0.0));
    }
    paragraphs.emplace_back(advice_to_save_the_system);
    if (question.asked == Asked::freely &&
        comparison.difference(comparison.solution(residual.nearest.scheme)) < 0.1 * comparison.size())
        paragraphs.emplace_back("If your scheme is of a low order on purpose, give check its results on three meshes.");
    if (comparison.difference(comparison.solution(residual.nearest.scheme)) < 1e-3 * comparison.size()) {
        paragraphs.emplace_back(
            "You are close. So small a difference can come from single precision, from a rounded constant such as "
            "3.1416, or from an iteration that stopped early.");
    }
    return paragraphs;
}

std::string ask_for_digits(const Comparison& comparison, const std::optional<std::string>& rival) {
    const bool is_single = comparison.answer().u.arithmetic == Arithmetic::single_precision;
    return fmt::format(
        "it has too few digits to tell right from wrong: its values are known only to {:.0e}{}. {} x and u with 12 "
        "digits or "
        "more, as %.15e does{}",
        comparison.uncertainty(), rival ? ", and they also fit " + *rival : "",
        is_single ? "Compute in double precision, and write" : "Write",
        comparison.answer().count() > 100'000 ? ", or use a coarser mesh, on which round-off is smaller" : "");
}

}  // namespace bvp
