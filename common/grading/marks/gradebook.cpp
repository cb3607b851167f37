#include <map>
#include <set>

#include "common/grading/marks/class.hpp"
#include "common/grading/marks/marking.hpp"
#include "common/io/report/report.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

Table gradebook(const std::vector<Graded>& graded) {
    std::vector<Column> columns{"student"};
    for (const Mark& mark : graded.front().marks) columns.emplace_back(mark.id);
    columns.insert(columns.end(), {"total", "max"});
    Table table(columns);
    for (const auto& [student, marks] : graded) {
        std::vector<Cell> cells{student};
        for (const Mark& mark : marks) cells.emplace_back(mark.score);
        cells.insert(cells.end(), {total_score(marks), total_points(marks)});
        table.row(cells);
    }
    return table;
}

void add_feedback(Report& report, const std::string& title, const std::vector<Graded>& graded) {
    for (int i = 0; i < length(graded); ++i) {
        const auto& [student, marks] = graded[i];
        Report page;
        page.heading(fmt::format("{}. Feedback for {}", title, student));
        show_marks(page, marks);
        // A folder's name may be as long as a file's may be, and leave no room for .md.
        const std::string name =
            student.size() <= 250 ? student : fmt::format("{}~{}", first_characters(student, 50), i + 1);
        report.file(fmt::format("feedback/{}.md", name), text_contents(markdown(page)));
    }
}

Table tasks_table(const std::vector<Graded>& graded) {
    Table table({"task", "correct", "wrong", "unreadable", "missing", {"mean score", Digits::order}, "of"});
    for (int k = 0; k < length(graded.front().marks); ++k) {
        std::map<Verdict, int> verdicts;
        int missing = 0;
        double sum = 0;
        for (const Graded& one : graded) {
            ++(one.marks[k].is_missing ? missing : verdicts[one.marks[k].assessment.verdict]);
            sum += one.marks[k].score;
        }
        const Mark& mark = graded.front().marks[k];
        table.row({mark.id, verdicts[Verdict::correct], verdicts[Verdict::wrong], verdicts[Verdict::unreadable],
                   missing, sum / length(graded), mark.points});
    }
    return table;
}

void show_commonest(Report& report, const std::vector<Graded>& graded) {
    std::map<const Mistake*, std::set<std::string>> students;
    std::map<const Mistake*, int> answers;
    int unexplained = 0;
    for (const auto& [student, marks] : graded) {
        for (const Mark& mark : marks) {
            const Assessment& assessment = mark.assessment;
            if (assessment.verdict == Verdict::wrong && !mark.is_missing && assessment.likeliest.empty()) ++unexplained;
            for (const Mistake* mistake : assessment.likeliest) {
                students[mistake].insert(student);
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

Figure scores(const std::vector<Graded>& graded) {
    std::vector<Point> points;
    points.reserve(graded.size());
    for (const Graded& one : graded) points.push_back({0, total_score(one.marks)});
    std::ranges::sort(points, std::greater{}, &Point::y);
    for (int i = 0; i < length(points); ++i) points[i].x = i + 1;
    return Figure::plot("scores", "students, from the highest total down",
                        fmt::format("total, of {:g}", total_points(graded.front().marks)))
        .title("The scores of the class")
        .counting()
        .add("", points, Stroke::points);
}

}  // namespace

void show_class(Report& report, const std::string& title, const std::vector<Graded>& graded) {
    Json::Array students;
    for (const auto& [student, marks] : graded) {
        Json::Array tasks;
        for (const Mark& mark : marks) tasks.emplace_back(to_json(mark));
        students.emplace_back(Json::Object{
            {"student", student}, {"total", total_score(marks)}, {"max", total_points(marks)}, {"tasks", tasks}});
    }
    report.fact("students", students);
    report.heading(fmt::format("{}. {} student{} graded", title, graded.size(), graded.size() == 1 ? "" : "s"));
    if (graded.size() <= 30) report.table("", "", gradebook(graded));
    report.table("", "", tasks_table(graded));
    show_commonest(report, graded);
    report.file("gradebook.csv", text_contents(gradebook(graded).csv()));
    add_feedback(report, title, graded);
    report.figure(scores(graded));
}

}  // namespace bvp
