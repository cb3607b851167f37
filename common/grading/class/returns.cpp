// What goes back to the students and their platform, and what the assistant sets by hand before it does.
#include <set>
#include <utility>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/grading/class/results.hpp"
#include "common/io/report/escape.hpp"
#include "common/problem/scope.hpp"
#include "common/text/number.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// By the gradebook's name, or else by any name that only one student has.
Graded& find_student(Class& graded, std::string typed, const Roster* roster, const std::vector<Task>& tasks) {
    if (typed.starts_with('\'') && typed.find_first_of("=+-@") == 1) typed.erase(0, 1);
    const auto own = std::ranges::find(graded, typed, [](const Graded& one) { return printable(trim(one.student)); });
    if (own != graded.end()) return *own;
    const std::vector<int> rows = roster != nullptr ? roster->rows_with(typed) : std::vector<int>();
    const auto is_called = [&](const Graded& one) {
        const std::array names{one.student, one.hand_in.key, one.hand_in.name, one.id.value_or(""),
                               fmt::format("{} ({})", one.hand_in.name, one.hand_in.key)};
        return (rows.size() == 1 && one.rows == rows) || std::ranges::count(names, lower_case(typed), lower_case) > 0;
    };
    const auto count = typed.empty() ? 0 : std::ranges::count_if(graded, is_called);
    if (count == 1) return *std::ranges::find_if(graded, is_called);
    if (count > 1 || rows.size() != 1)
        throw InputError(fmt::format("{} student is called {}; use the name in gradebook.csv",
                                     count == 0 && rows.empty() ? "no" : "more than one", in_quotes(typed)));
    Graded& added = graded.emplace_back(Graded{.student = typed, .rows = rows, .is_held = true});
    for (const Task& task : tasks) added.marked.marks.push_back(without_file(task, "Nothing was handed in."));
    return added;
}

void apply_row(Graded& one, std::string mark, const std::string& comment) {
    if (is_digits(mark) && is_digits(comment))
        throw InputError(
            fmt::format("is the mark {0},{1}? Write it as {0}.{1}, or add a word to the comment", mark, comment));
    one.comment = comment;

    if (mark.empty()) return;
    std::ranges::replace(mark, ',', '.');
    const double most = total_points(one.marked.marks);
    one.by_hand = to_double(mark);
    if (!(one.by_hand >= 0.0 && one.by_hand <= most))
        throw InputError(fmt::format("the mark must be a number from 0 to {:g}, as in gradebook.csv, and not {}", most,
                                     in_quotes(mark)));
}

/// It keeps the marks of one assignment from being taken for another's.
std::string mark_heading(int lab, const std::vector<Task>& tasks) {
    return fmt::format("mark in lab {} out of {:g}", lab, total_points(tasks));
}

std::string file_name_of(const std::string& student, int index) {
    std::string name = student;
    std::ranges::replace(name, '/', '_');
    // A folder's name may be as long as a file's may be, and leave no room for .md.
    return name == student && name.size() <= 250 ? name : fmt::format("{}~{}", first_characters(name, 50), index + 1);
}

}  // namespace

void apply_overrides(Class& graded, const Spreadsheet& overrides, const Roster* roster, int lab,
                     const std::vector<Task>& tasks) {
    std::vector<std::string> headings = overrides.headings();
    std::string written_for = mark_heading(lab, tasks);
    for (std::string& heading : headings) {
        heading = lower_case(heading);
        if (heading.starts_with("mark in lab ")) written_for = std::exchange(heading, "mark");
    }
    const auto cell = [&](int row, const char* heading) {
        const auto column = std::ranges::find(headings, heading);
        if (column == headings.end())
            throw InputError(fmt::format("{} must have the headings student, mark and comment", overrides.name()));
        return overrides.cell(row, static_cast<int>(column - headings.begin()));
    };
    std::set<std::string> seen;
    for (int row = 0; row < overrides.rows(); ++row) {
        const std::array cells{cell(row, "student"), cell(row, "mark"), cell(row, "comment")};
        if (row == 0 || (cells[1].empty() && cells[2].empty())) continue;
        if (written_for != mark_heading(lab, tasks))
            throw InputError(
                fmt::format("{} has the heading {}, so it belongs to another assignment. Give this one its own --out, "
                            "or change the heading to '{}'",
                            overrides.name(), in_quotes(written_for), mark_heading(lab, tasks)));
        from_source({"", fmt::format("{}, line {}", overrides.name(), overrides.line(row))}, [&] {
            if (!overrides.cell(row, overrides.columns()).empty())
                throw InputError("it has more cells than there are headings; put a text with commas in quotes");
            Graded& one = find_student(graded, cells[0], roster, tasks);
            if (!seen.insert(one.student).second) throw InputError(in_quotes(one.student) + " has two rows; keep one");
            apply_row(one, cells[1], cells[2]);
        });
    }
}

std::string empty_overrides(const Class& graded, int lab, const std::vector<Task>& tasks) {
    std::string text =
        fmt::format("\uFEFFstudent,{},comment\n", mark_heading(lab, tasks));  // U+FEFF makes Excel read UTF-8
    for (const Graded& one : graded) text += csv_field(one.student) + ",,\n";
    return text;
}

Report feedback_for(const Graded& one, const std::string& title) {
    Report page;
    page.heading(fmt::format("{}. Feedback for {}", title, one.student));
    if (one.by_hand)
        page.say("Your mark was set by hand, to {:g} of {:g}. It takes the place of the total below.", *one.by_hand,
                 total_points(one.marked.marks));
    if (!one.comment.empty()) page.say("A comment from your assistant: {}", one.comment);
    for (const std::string& remark : one.remarks)
        remark.find('\n') == std::string::npos ? page.say("{}", remark) : page.listing(split(remark, '\n'));
    show_marks(page, one.marked.marks);
    if (!one.marked.unused.empty()) page.say("Files that were not used: {}.", join(one.marked.unused, ", "));
    return page;
}

void add_feedback(Report& report, const Class& graded, const std::string& title) {
    std::vector<Packed> members;
    std::vector<std::string> unsent;
    for (int i = 0; i < length(graded); ++i) {
        const Report page = feedback_for(graded[i], title);
        report.file(fmt::format("feedback/{}.md", file_name_of(graded[i].student, i)), text_contents(markdown(page)));
        if (!graded[i].total() || !(graded[i].has_work() || graded[i].by_hand)) continue;
        if (graded[i].hand_in.feedback.empty()) {
            unsent.push_back(in_quotes(graded[i].student));
        } else {
            members.push_back({printable(graded[i].hand_in.feedback) + "feedback.txt", page.text()});
        }
    }
    if (!unsent.empty())
        report.say("With no file on the platform, these have feedback in feedback/ alone: {}.", some_of(unsent));
    report.sweep({"feedback", "# Lab "});
    if (!has_archives()) return report.warn("this build lacks libarchive, so there is no feedback.zip");
    report.file("feedback.zip", [members](const Sink& sink) { sink(write_archive(members, ArchiveFormat::zip)); });
}

void add_upload(Report& report, const Class& graded, const Roster& roster, const Roster::Grades& grades) {
    const double points = total_points(graded[0].marked.marks);
    std::map<int, double> fractions;
    for (const Graded& one : graded) {
        if (!one.total() || !(one.has_work() || one.by_hand)) continue;
        for (const int row : one.rows) {
            // A member's own work, or a mark by hand, goes before their team's.
            if (one.rows.size() == 1 || !fractions.contains(row))
                fractions[row] = points > 0 ? one.total().value_or(0) / points : 0;
        }
    }
    std::vector<std::string> blank;
    int replaced = 0;
    for (const int row : roster.students()) {
        if (!fractions.contains(row)) blank.push_back(in_quotes(roster.label(row)));
        const std::string old = roster.sheet().cell(row, grades.column);
        replaced += fractions.contains(row) && !old.empty() && old != "Needs Grading" ? 1 : 0;
    }
    const std::string heading = in_quotes(roster.sheet().cell(0, grades.column));
    report.file("upload.csv", text_contents(roster.filled(grades, fractions, points)));
    report.say("upload.csv has {} mark{} in the column {}, out of {:g}.{}", fractions.size(),
               fractions.size() == 1 ? "" : "s", heading, grades.most.value_or(points),
               blank.empty() ? "" : fmt::format(" Left as they were: {}.", some_of(blank)));
    if (!grades.most)
        report.warn(
            fmt::format("{} gives no maximum for {}, so the marks are not scaled", roster.sheet().name(), heading));
    if (replaced > 0)
        report.warn(fmt::format("{} of the marks in upload.csv replace what the roster had in {}", replaced, heading));
}

}  // namespace bvp
