#include <map>
#include <set>

#include "common/grading/class/results.hpp"
#include "common/grading/marks/marking.hpp"
#include "common/io/report/escape.hpp"
#include "common/io/report/report.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

Table gradebook(const Class& graded) {
    std::vector<Column> columns{"student"};
    for (const Mark& mark : graded.front().marked.marks) columns.emplace_back(mark.id);
    columns.insert(columns.end(), {"total", "max"});
    Table table(columns);
    for (const Graded& one : graded) {
        std::vector<Cell> cells{one.student};
        for (const Mark& mark : one.marked.marks)
            cells.emplace_back(one.is_held ? std::nullopt : std::optional(mark.score));
        cells.insert(cells.end(), {one.total(), total_points(one.marked.marks)});
        table.row(cells);
    }
    return table;
}

Table tasks_table(const Class& graded) {
    Table table({"task", "correct", "wrong", "unreadable", "missing", {"mean score", Digits::order}, "of"});
    for (int k = 0; k < length(graded.front().marked.marks); ++k) {
        std::map<Verdict, int> verdicts;
        int missing = 0;
        double sum = 0;
        for (const Graded& one : graded) {
            ++(one.marked.marks[k].is_missing ? missing : verdicts[one.marked.marks[k].assessment.verdict]);
            sum += one.marked.marks[k].score;
        }
        const Mark& mark = graded.front().marked.marks[k];
        table.row({mark.id, verdicts[Verdict::correct], verdicts[Verdict::wrong], verdicts[Verdict::unreadable],
                   missing, sum / length(graded), mark.points});
    }
    return table;
}

void show_commonest(Report& report, const Class& graded) {
    std::map<const Mistake*, std::set<std::string>> students;
    std::map<const Mistake*, int> answers;
    int unexplained = 0;
    for (const Graded& one : graded) {
        for (const Mark& mark : one.marked.marks) {
            const Assessment& assessment = mark.assessment;
            if (assessment.verdict == Verdict::wrong && !mark.is_missing && assessment.likeliest.empty()) ++unexplained;
            for (const Mistake* mistake : assessment.likeliest) {
                students[mistake].insert(one.student);
                ++answers[mistake];
            }
        }
    }
    std::vector<const Mistake*> order;
    order.reserve(answers.size());
    for (const auto& entry : answers) order.push_back(entry.first);
    std::ranges::sort(order, {},
                      [&](const Mistake* one) { return std::tuple(-length(students[one]), -answers[one], one); });
    Table table({"mistake", "students", "answers", "what happened"});
    for (const Mistake* one : order)
        table.row({std::string(one->id), length(students[one]), answers[one], std::string(one->what)});
    report.fact("mistakes", table.json());
    if (!order.empty()) report.table("", "The commonest mistakes:", table);
    report.say("Wrong answers that no known mistake explains: {}.{}", unexplained,
               unexplained > 0 ? " Their feedback says where to look." : "");
}

Figure scores(const Class& graded) {
    std::vector<Point> points;
    points.reserve(graded.size());
    for (const Graded& one : graded) points.push_back({0, one.total().value_or(0)});
    std::ranges::sort(points, std::greater{}, &Point::y);
    for (int i = 0; i < length(points); ++i) points[i].x = i + 1;
    return Figure::plot("scores", "students, from the highest total down",
                        fmt::format("total, of {:g}", total_points(graded.front().marked.marks)))
        .title("The scores of the class")
        .counting()
        .add("", points, Stroke::points);
}

}  // namespace

std::string some_of(std::vector<std::string> names, int most) {
    const int more = length(names) - most;
    names.resize(std::min(length(names), most));
    return join(names, ", ") + (more > 0 ? fmt::format(" and {} more", more) : "");
}

void show_doubts(Report& report, const Class& graded) {
    constexpr int most_on_screen = 40;
    std::vector<std::string> lines;
    std::string items;
    for (const Doubt kind : all_choices<Doubt>()) {
        std::vector<std::string> students;
        for (int i = 0; i < length(graded); ++i) {
            std::vector<std::string> own;
            for (const auto& [doubt, text] : graded[i].doubts) {
                if (doubt == kind) own.push_back(text);
            }
            if (own.empty()) continue;
            students.push_back(in_quotes(graded[i].student) +
                               (kind == Doubt::other_numbers ? fmt::format(" ({})", own[0]) : ""));
            lines.push_back(fmt::format("{}: {}", graded[i].student, own[0]));
            items += fmt::format("<li><a href=\"#s{}\">{}</a>: {}</li>\n", i, html_text(graded[i].student),
                                 html_text(join(own, "; ")));
        }
        if (!students.empty())
            report.warn(fmt::format("{} of the class {}: {}", students.size(), label(kind),
                                    some_of(students, kind == Doubt::other_numbers ? 3 : 5)));
    }
    report.heading(lines.empty()
                       ? "No case needs a look"
                       : fmt::format("{} case{} a look", lines.size(), lines.size() == 1 ? " needs" : "s need"));
    if (lines.empty()) return;
    if (length(lines) > most_on_screen) {
        lines.resize(most_on_screen);
        lines.emplace_back("... report.html has all of them.");
    }
    report.markup(fmt::format("<ul>\n{}</ul>\n", items), lines);
}

void show_class(Report& report, const Class& graded) {
    Json::Array students;
    for (const Graded& one : graded) {
        Json::Array tasks;
        for (const Mark& mark : one.marked.marks) tasks.emplace_back(to_json(mark));
        Json::Array doubts;
        for (const auto& [doubt, text] : one.doubts)
            doubts.emplace_back(Json::Object{{"kind", word_for(doubt)}, {"text", text}});
        students.emplace_back(Json::Object{{"student", one.student},
                                           {"total", one.total()},
                                           {"max", total_points(one.marked.marks)},
                                           {"tasks", tasks},
                                           {"id", one.id},
                                           {"name", one.hand_in.name},
                                           {"by_hand", one.by_hand.has_value()},
                                           {"remarks", one.remarks},
                                           {"unused", one.marked.unused},
                                           {"look", doubts}});
    }
    report.fact("students", students);
    report.heading("The class");
    if (graded.size() <= 30) report.table("", "", gradebook(graded));
    report.table("", "", tasks_table(graded));
    show_commonest(report, graded);
    report.file("gradebook.csv", text_contents(gradebook(graded).csv()));
    report.figure(scores(graded));
}

}  // namespace bvp
