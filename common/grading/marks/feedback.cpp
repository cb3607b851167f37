// Verdicts and marks as text, figures and JSON.
#include "common/grading/marks/marking.hpp"
#include "common/grading/verdict/verdict_words.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

std::vector<std::string> ids_of(const std::vector<const Mistake*>& mistakes) {
    std::vector<std::string> ids;
    ids.reserve(mistakes.size());
    for (const Mistake* mistake : mistakes) ids.emplace_back(mistake->id);
    return ids;
}

Json to_json(const Scheme& scheme) {
    Json::Object object{{"method", word_for(scheme.method)}};
    for_each_choice([&](auto choice) {
        object.emplace_back(choice.name,
                            choice.applies_to(scheme.method) ? Json(word_for(scheme.*choice.member)) : Json());
    });
    return object;
}

Json to_json(const Terms& terms) {
    return Json::Object{{"diffusion", terms.diffusion},
                        {"convection", terms.convection},
                        {"reaction", terms.reaction},
                        {"load", terms.load}};
}

std::vector<std::string> paragraphs_of(const Assessment& assessment) {
    std::vector<std::string> paragraphs = assessment.paragraphs;
    if (assessment.verdict == Verdict::unreadable)
        paragraphs[0] = fmt::format("The file cannot be judged: {}", paragraphs[0]);
    if (!assessment.reading.empty()) paragraphs.insert(paragraphs.begin(), assessment.reading);
    return paragraphs;
}

}  // namespace

Json::Object to_json(const Assessment& assessment) {
    return {{"verdict", word_for(assessment.verdict)},
            {"scheme", assessment.scheme ? to_json(*assessment.scheme) : Json()},
            {"mistakes", ids_of(assessment.mistakes)},
            {"location", assessment.location ? Json(word_for(*assessment.location)) : Json()},
            {"stage", assessment.stage ? Json(word_for(*assessment.stage)) : Json()},
            {"terms", assessment.terms ? to_json(*assessment.terms) : Json()},
            {"max_difference", assessment.max_difference},
            {"message", join(assessment.paragraphs, " ")},
            {"reading", assessment.reading}};
}

Json::Object to_json(const Mark& mark) {
    Json::Object object{{"id", mark.id},
                        {"file", mark.file},
                        {"score", mark.score},
                        {"max_score", mark.points},
                        {"missing", mark.is_missing}};
    for (Json::Member& member : to_json(mark.assessment)) object.push_back(std::move(member));
    return object;
}

void show_assessment(Report& report, const Assessment& assessment) {
    for (const std::string& paragraph : paragraphs_of(assessment)) report.say("{}", paragraph);
}

void draw_assessment(Report& report, const std::string& name, const Assessment& assessment) {
    if (!assessment.scheme || assessment.compared.x.empty()) return;
    const auto& [x, values, reference] = assessment.compared;
    std::vector<double> difference = values;
    for (int i = 0; i < length(difference); ++i) difference[i] -= reference[i];
    const Stroke stroke = length(difference) <= 70 ? Stroke::marked : Stroke::curve;
    report.figure(
        Figure::plot(name, "x", "u")
            .title("Your values and the reference")
            .line("yours", x, values, stroke)
            .line("reference: " + label(assessment.scheme->method), x, reference, Stroke::exact)
            .beside(
                Figure::plot("", "x", "yours − reference").title("The difference").line("", x, difference, stroke)));
}

std::string outcome(const Mark& mark) {
    if (mark.is_missing) return "missing";
    const auto& mistakes = mark.assessment.mistakes;
    return word_for(mark.assessment.verdict) + (mistakes.empty() ? "" : ": " + join(ids_of(mistakes), ", "));
}

void show_marks(Report& report, const Marks& marks, Feedback feedback) {
    Table table({"task", "file", "verdict", "score", "of"});
    for (int i = 0; i < length(marks); ++i) {
        const Mark& mark = marks[i];
        report.heading(fmt::format("{}. {} ({}): {:g} of {:g}", i + 1, mark.title, mark.file, mark.score, mark.points));
        show_assessment(report, mark.assessment);
        if (feedback == Feedback::with_figures && !mark.is_right())
            draw_assessment(report, "check_" + mark.id, mark.assessment);
        table.row({mark.id, mark.file, outcome(mark), mark.score, mark.points});
    }
    report.heading(fmt::format("Total: {:g} of {:g}", total_score(marks), total_points(marks)));
    report.table("", "", table);
}

std::string gradescope_results(const Marks& marks, const std::string& output) {
    Json::Array tests;
    for (const Mark& mark : marks) {
        tests.emplace_back(Json::Object{{"name", mark.title},
                                        {"name_format", "text"},
                                        {"number", fmt::format("{}", tests.size() + 1)},
                                        {"score", mark.score},
                                        {"max_score", mark.points},
                                        {"status", mark.is_right() ? "passed" : "failed"},
                                        {"output", join(paragraphs_of(mark.assessment), "\n\n")},
                                        {"output_format", "text"}});
    }
    return Json(Json::Object{{"score", total_score(marks)},
                             {"output", output},
                             {"output_format", "text"},
                             {"visibility", "visible"},
                             {"tests", tests}})
        .text();
}

}  // namespace bvp
