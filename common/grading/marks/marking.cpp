#include "common/grading/marks/marking.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/grading/marks/submission.hpp"
#include "common/io/read/text_file.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

/// A file far larger than its task calls for is not read, so that it cannot hold up a class.
std::string read_answer_file(const Task& task, const fs::path& file) {
    const double most = 4.0 * (1 << 20) + 500.0 * task.question.mesh.n.value_or(20'000);
    std::error_code error;
    if (const auto size = static_cast<double>(fs::file_size(file, error)); !error && size > most)
        throw InputError(fmt::format("it has {:.0f} MiB, far more than this task's answer can take", size / (1 << 20)));
    return decode_text(read_file_bytes(file));
}

void award_credit(Mark& mark, const Assignment& assignment) {
    double fraction = mark.assessment.likeliest.empty() || mark.assessment.has_other_faults ? 0 : 1;
    std::vector<std::string> reasons;
    for (const Mistake* mistake : mark.assessment.likeliest) {
        const Credit credit = assignment.credit(*mistake);
        fraction *= credit.fraction;
        reasons.push_back(fmt::format("{:g}% for {}: {}", 100 * credit.fraction, mistake->id, credit.reason));
    }
    mark.score = std::round(1e6 * fraction * mark.points) / 1e6;
    if (fraction > 0)
        mark.assessment.paragraphs.push_back(fmt::format("Partial credit: {}.", join(reasons, "; times ")));
}

/// The commonest cause of numbers that nothing explains: they answer another variant of the task.
void mention_variants(Mark& mark, const Assignment& assignment, const Student& student, const std::string& text) {
    const std::vector<std::string> unvaried = assignment.unvaried();
    if (std::ranges::find(unvaried, mark.id) != unvaried.end()) return;
    std::vector<std::string>& paragraphs = mark.assessment.paragraphs;
    if (!student) {
        paragraphs.emplace_back("If your sheet has numbers of your own, check with --student and your ID.");
        return;
    }
    for (const Task& common : assignment.tasks()) {
        if (common.id == mark.id && is_correct(common.question, text))
            paragraphs = {
                paragraphs[0],
                fmt::format("The file answers the sheet without a student's ID, not that of {}.", in_quotes(*student))};
    }
}

double sum(const Marks& marks, double Mark::*part) {
    double total = 0;
    for (const Mark& mark : marks) total += mark.*part;
    return std::round(1e6 * total) / 1e6;
}

}  // namespace

double total_score(const Marks& marks) { return sum(marks, &Mark::score); }
double total_points(const Marks& marks) { return sum(marks, &Mark::points); }

Mark unmarked(const Task& task, const std::string& reason) {
    return {
        .id = task.id, .title = task.title, .file = task.file, .points = task.points, .assessment = unreadable(reason)};
}

Mark mark_file(const Assignment& assignment, const Task& task, const Student& student, const fs::path& file) {
    try {
        const std::string text = read_answer_file(task, file);
        Mark mark = unmarked(task, "");
        mark.assessment = assess(task.question, text);
        if (mark.is_right()) mark.score = mark.points;
        if (mark.assessment.verdict != Verdict::wrong) return mark;
        award_credit(mark, assignment);
        if (mark.assessment.mistakes.empty() && mark.assessment.location == Location::everywhere)
            mention_variants(mark, assignment, student, text);
        return mark;
    } catch (const std::exception& error) {
        return unmarked(task, error.what());
    }
}

Marks mark_folder(const Assignment& assignment, const Student& student, const fs::path& folder) {
    const Submission submission(folder);
    Marks marks;
    for (const Task& task : assignment.tasks(student)) {
        const auto [path, shown, remark] = submission.find(task.file);
        Mark& mark = marks.emplace_back(path ? mark_file(assignment, task, student, *path) : unmarked(task, ""));
        if (path) {
            mark.file = shown;
            mark.has_namesakes = !remark.empty();
            if (!remark.empty()) mark.assessment.reading += mark.assessment.reading.empty() ? remark : " " + remark;
        } else {
            mark.is_missing = true;
            mark.assessment = {.verdict = Verdict::wrong, .paragraphs = {fmt::format("Missing: {}.", remark)}};
        }
    }
    return marks;
}

}  // namespace bvp
