#include "common/grading/marks/marking.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/grading/marks/submission.hpp"
#include "common/grading/tables/tables.hpp"
#include "common/io/read/decode_numbers.hpp"
#include "common/io/read/text_file.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

/// A file far larger than its task calls for is not read, so that it cannot hold up a class.
std::string read_answer_file(const Task& task, const fs::path& file) {
    const double most = 4.0 * (1 << 20) + 500.0 * task.question.mesh.n.value_or(20'000);
    const auto refuse_if_large = [&](double size) {
        if (size <= most) return;
        throw InputError(fmt::format("it has {:.0f} MiB, far more than this task's answer can take", size / (1 << 20)));
    };
    std::error_code error;
    if (const auto size = fs::file_size(file, error); !error) refuse_if_large(static_cast<double>(size));
    std::string text = decode_numbers(read_file_bytes(file), Wanted::answer);
    refuse_if_large(static_cast<double>(text.size()));  // a small file may be compressed
    return text;
}

/// Of several explanations, the one that earns most counts.
void award_credit(Mark& mark, const Assignment& assignment) {
    double best = 0;
    std::string why;
    for (const auto& mistakes : mark.assessment.creditable) {
        double fraction = 1;
        std::vector<std::string> reasons;
        for (const Mistake* mistake : mistakes) {
            const Credit credit = assignment.credit(*mistake);
            fraction *= credit.fraction;
            reasons.push_back(fmt::format("{:g}% for {}: {}", 100 * credit.fraction, mistake->id, credit.reason));
        }
        if (fraction > best) why = join(reasons, "; times ");
        best = std::max(best, fraction);
    }
    mark.score = std::round(1e6 * best * mark.points) / 1e6;
    const char* opening = mark.assessment.creditable.size() > 1
                              ? "Partial credit, as for two mistakes that give the same values"
                              : "Partial credit";
    if (best > 0) mark.assessment.paragraphs.push_back(fmt::format("{}: {}.", opening, why));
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
        if (common.id == mark.id && is_correct(common, text))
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

std::string system_name(const fs::path& result, std::string_view part) {
    return fmt::format("{}_{}{}", result.stem().string(), part, result.extension().string());
}

void add_system_files(Assessment& assessment, const Question& question, std::string_view text,
                      const SystemFiles& files) {
    if (assessment.verdict == Verdict::correct || (!files.matrix && !files.vector)) return;
    const auto read = [](const std::optional<fs::path>& file, Wanted wanted) {
        if (!file) throw InputError("it needs both the matrix and the vector");
        return from_source({"", in_quotes(file->filename().string())}, [&] {
            if (std::error_code error; fs::file_size(*file, error) > (16 << 20) && !error)
                throw InputError("it has more than 16 MiB; write triplets, or use a coarser mesh");
            return decode_numbers(read_file_bytes(*file), wanted);
        });
    };
    try {
        add_system(assessment, question, text,
                   {read(files.matrix, Wanted::matrix), read(files.vector, Wanted::vector)});
    } catch (const std::exception& error) {
        assessment.paragraphs.push_back(fmt::format("Your system was not looked into: {}.", error.what()));
    }
}

Mark mark_file(const Assignment& assignment, const Task& task, const Student& student, const fs::path& file,
               const SystemFiles& system) {
    try {
        const std::string text = read_answer_file(task, file);
        Mark mark = unmarked(task, "");
        mark.assessment = assess(task, text);
        if (!is_table(task.kind)) add_system_files(mark.assessment, task.question, text, system);
        if (mark.is_right()) mark.score = mark.points;
        if (mark.assessment.verdict != Verdict::wrong) return mark;
        award_credit(mark, assignment);
        if ((mark.assessment.mistakes.empty() || mark.assessment.mistakes[0] == &find_mistake("term-factor")) &&
            (is_table(task.kind) || mark.assessment.location == Location::everywhere) && !system.matrix)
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
        const SystemFiles system{submission.find(system_name(task.file, "matrix")).path,
                                 submission.find(system_name(task.file, "vector")).path};
        Mark& mark =
            marks.emplace_back(path ? mark_file(assignment, task, student, *path, system) : unmarked(task, ""));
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
