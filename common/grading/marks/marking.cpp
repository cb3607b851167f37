#include "common/grading/marks/marking.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/grading/marks/submission.hpp"
#include "common/grading/tables/tables.hpp"
#include "common/io/read/decode_numbers.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

/// A file far larger than its task calls for is not read, so that it cannot hold up a class.
std::string read_answer_file(const Task& task, const HandedFile& file) {
    const double most = 4.0 * (1 << 20) + 500.0 * task.question.mesh.n.value_or(20'000);
    const auto refuse_if_large = [&](double size) {
        if (size <= most) return;
        throw InputError(fmt::format("it has {:.0f} MiB, far more than this task's answer can take", size / (1 << 20)));
    };
    refuse_if_large(static_cast<double>(file.size()));
    std::string text = decode_numbers(file.read(), Wanted::answer);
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

Mark missing(const Task& task, const std::vector<const HandedFile*>& versions, const Submission& submission) {
    std::vector<std::string> reasons = submission.troubles();
    reasons.insert(reasons.begin(),
                   versions.empty()
                       ? fmt::format("there is no file {}", in_quotes(task.file))
                       : fmt::format("{} {}, and was not read", in_quotes(versions[0]->shown), versions[0]->trouble));
    reasons.resize(std::min(length(reasons), 4));
    return without_file(task, fmt::format("Missing: {}.", join(reasons, "; ")));
}

/// The latest version counts. If it has another name than the task's and holds no answer, the next one does.
Mark mark_latest(const Task& task, const std::vector<const HandedFile*>& versions,
                 const std::function<Mark(const HandedFile&)>& mark_one) {
    const HandedFile* taken = versions[0];
    Mark mark = mark_one(*taken);
    const auto plain = std::ranges::find(versions, task.file, &HandedFile::name);
    const bool falls_back =
        mark.assessment.verdict == Verdict::unreadable && plain != versions.end() && *plain != taken;
    if (falls_back) mark = mark_one(*(taken = *plain));
    mark.file = taken->shown;
    for (const HandedFile* other : versions) {
        if (other != taken && (other->size() >= (1 << 20) || !other->has_bytes_of(*taken)))
            mark.passed_over.push_back(other->shown);
    }
    std::string& reading = mark.assessment.reading;
    if (versions.size() > 1) {
        reading +=
            fmt::format("{}Of {} versions, {} was marked, as {}.", reading.empty() ? "" : " ", versions.size(),
                        in_quotes(mark.file),
                        falls_back ? "the latest cannot be judged" : "the latest, with subfolders counting last");
    }
    return mark;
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

Mark without_file(const Task& task, const std::string& reason) {
    Mark mark = unmarked(task, reason);
    mark.is_missing = true;
    mark.assessment.verdict = Verdict::wrong;
    return mark;
}

std::string system_name(const fs::path& result, std::string_view part) {
    return fmt::format("{}_{}{}", result.stem().string(), part, result.extension().string());
}

void add_system_files(Assessment& assessment, const Question& question, std::string_view text,
                      const SystemFiles& files) {
    if (assessment.verdict == Verdict::correct || (!files.matrix && !files.vector)) return;
    const auto read = [](const std::optional<HandedFile>& file, Wanted wanted) {
        if (!file) throw InputError("it needs both the matrix and the vector");
        return from_source({"", in_quotes(file->name())}, [&] {
            if (file->size() > (16 << 20))
                throw InputError("it has more than 16 MiB; write triplets, or use a coarser mesh");
            return decode_numbers(file->read(), wanted);
        });
    };
    try {
        add_system(assessment, question, text,
                   {read(files.matrix, Wanted::matrix), read(files.vector, Wanted::vector)});
    } catch (const std::exception& error) {
        assessment.paragraphs.push_back(fmt::format("Your system was not looked into: {}.", error.what()));
    }
}

Mark mark_file(const Assignment& assignment, const Task& task, const Student& student, const HandedFile& file,
               const SystemFiles& system) {
    try {
        const std::string text = read_answer_file(task, file);
        Mark mark = unmarked(task, "");
        mark.assessment = assess(task, text);
        if (!is_table(task.kind)) add_system_files(mark.assessment, task.question, text, system);
        if (mark.is_right()) mark.score = mark.points;
        if (mark.assessment.verdict != Verdict::wrong) return mark;
        award_credit(mark, assignment);
        if (mark.score == 0 && text.size() < 100'000) mark.text = text;
        if ((mark.assessment.mistakes.empty() || mark.assessment.mistakes[0] == &find_mistake("term-factor")) &&
            (is_table(task.kind) || mark.assessment.location == Location::everywhere) && !system.matrix)
            mention_variants(mark, assignment, student, text);
        return mark;
    } catch (const std::exception& error) {
        return unmarked(task, error.what());
    }
}

std::vector<std::string> result_names(const std::vector<Task>& tasks) {
    std::vector<std::string> names;
    for (const Task& task : tasks)
        names.insert(names.end(), {task.file, system_name(task.file, "matrix"), system_name(task.file, "vector")});
    return names;
}

Marked mark_submission(const Assignment& assignment, const std::vector<Task>& tasks, const Student& student,
                       const Submission& submission) {
    const std::vector<std::string> names = result_names(tasks);
    std::set<std::string> used;
    const auto beside = [&](const Task& task, std::string_view part) -> std::optional<HandedFile> {
        const auto versions = submission.versions(system_name(task.file, part), names);
        if (versions.empty() || !versions[0]->trouble.empty()) return std::nullopt;
        used.insert(versions[0]->shown);
        return *versions[0];
    };
    Marked marked;
    for (const Task& task : tasks) {
        const std::vector<const HandedFile*> versions = submission.versions(task.file, names);
        if (versions.empty() || !versions[0]->trouble.empty()) {
            marked.marks.push_back(missing(task, versions, submission));
            continue;
        }
        const SystemFiles system{beside(task, "matrix"), beside(task, "vector")};
        marked.marks.push_back(mark_latest(task, versions, [&](const HandedFile& file) {
            return mark_file(assignment, task, student, file, system);
        }));
        used.insert(marked.marks.back().file);
    }
    for (const HandedFile& file : submission.files()) {
        if (!file.is_folder() && !used.contains(file.shown)) marked.unused.push_back(file.shown);
    }
    return marked;
}

}  // namespace bvp
