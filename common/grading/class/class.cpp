#include "common/grading/class/class.hpp"

#include <atomic>
#include <utility>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/io/os/isolation.hpp"
#include "common/io/os/progress.hpp"
#include "common/parallel.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

Marks without_points(const std::vector<Task>& tasks, const std::string& reason) {
    Marks marks;
    for (const Task& task : tasks) marks.push_back(without_file(task, reason));
    return marks;
}

void doubt_files(Graded& graded, const Submission& submission) {
    const Marks& marks = graded.marked.marks;
    std::vector<std::string> data = graded.marked.unused;
    std::erase_if(data, [](const std::string& name) {
        const std::string own = lower_case(name);
        const auto ends_so = [&](const char* ending) { return own.ends_with(ending); };
        return std::ranges::none_of(std::array{".dat", ".csv", ".txt", ".mat", ".npy", ".npz", ".xlsx", ".xls", ".out"},
                                    ends_so) ||
               std::ranges::any_of(
                   std::array{"parameters.txt", "_steps.txt", "_plot.dat", "_matrix.dat", "_vector.dat"}, ends_so);
    });
    for (const Mark& mark : marks) {
        if (!mark.passed_over.empty())
            graded.doubts.emplace_back(
                Doubt::several_versions,
                fmt::format("{} was marked, and not {}", in_quotes(mark.file), in_quotes(mark.passed_over[0])));
        if (mark.assessment.verdict == Verdict::unreadable)
            graded.doubts.emplace_back(Doubt::unreadable,
                                       fmt::format("{}: {}", in_quotes(mark.file), mark.assessment.paragraphs[0]));
        std::erase_if(data, [&](const std::string& name) { return std::ranges::count(mark.passed_over, name) > 0; });
    }
    for (const Mark& mark : marks) {  // such as lab1_fd_v2.dat
        const std::string stem = lower_case(std::filesystem::path(original_name(mark.file)).stem().string());
        const auto similar = std::ranges::find_if(
            data, [&](const std::string& name) { return lower_case(name).find(stem) != std::string::npos; });
        if (mark.is_right() || mark.is_missing || similar == data.end()) continue;
        graded.doubts.emplace_back(Doubt::file_unused, fmt::format("{} is not right, and there is also {}",
                                                                   in_quotes(mark.file), in_quotes(*similar)));
    }
    const auto lacking = std::ranges::find_if(marks, &Mark::is_missing);
    if (std::ranges::all_of(marks, &Mark::is_missing) && !graded.marked.unused.empty()) {
        graded.doubts.emplace_back(Doubt::nothing_found,
                                   fmt::format("there is no {}, but there is {}", in_quotes(lacking->file),
                                               in_quotes((data.empty() ? graded.marked.unused : data)[0])));
    } else if (lacking != marks.end() && !data.empty()) {
        graded.doubts.emplace_back(Doubt::file_unused, fmt::format("there is no {}, but there is {}",
                                                                   in_quotes(lacking->file), in_quotes(data[0])));
    }
    for (const std::string& trouble : submission.troubles()) graded.doubts.emplace_back(Doubt::archive, trouble);
}

void grade_program(Graded& graded, const Marking& marking, const Submission& submission) {
    const Assignment& assignment = *marking.assignment;
    graded.numbers = fmt::format("{}/{}", marking.seed, graded.hand_in.key);
    const std::vector<Task> tasks = answerable_tasks(assignment, graded.numbers);
    const std::vector<Varied> numbers = assignment.values(graded.numbers);
    Ran ran;
    std::pair best{-1.0, false};
    for (Ran& one : marking.run(submission, tasks, numbers)) {
        Marked marked = mark_submission(assignment, tasks, graded.numbers, Submission(std::exchange(one.results, {})));
        const bool has_finished = one.outcome == Ran::Outcome::finished;
        const std::pair merit{has_finished ? total_score(marked.marks) : 0, has_finished};
        if (merit > best) std::tie(best, ran, graded.marked) = std::tuple(merit, std::move(one), std::move(marked));
    }
    graded.remarks = ran.remarks;
    graded.marked.unused = ran.unused;
    for (const auto& [used, other] : ran.rivals)
        graded.doubts.emplace_back(Doubt::several_versions,
                                   fmt::format("{} was used, and not {}", in_quotes(used), in_quotes(other)));
    for (const std::string& trouble : submission.troubles()) graded.doubts.emplace_back(Doubt::archive, trouble);
    if (ran.outcome == Ran::Outcome::finished) {
        if (std::ranges::all_of(graded.marked.marks, &Mark::is_missing))
            graded.doubts.emplace_back(Doubt::nothing_found, "their program ran, and wrote none");
        return;
    }
    const double so_far = total_score(graded.marked.marks);
    graded.marked.marks = without_points(tasks, ran.remarks[0]);
    if (graded.has_work())
        graded.doubts.emplace_back(
            Doubt::program,
            ran.remarks[0] + (so_far > 0 ? fmt::format(" What it had written would earn {:g}.", so_far) : ""));
}

}  // namespace

void in_parallel(int count, std::string_view doing, const std::function<void(int)>& work) {
    std::atomic<int> next = 0;
    const auto take_turns = [&](ProgressLine* progress) {
        try {
            for (int i = next++; i < count; i = next++) {
                if (progress != nullptr) progress->show(fmt::format("{} {} of {}", doing, i + 1, count));
                work(i);
            }
        } catch (...) {
            next = count;
            throw;
        }
    };
    const int threads = std::min({processors(), count, 8});
    if (threads > 1) prepare_isolation(threads);  // any of them may meet a file of Matlab's
    std::vector<std::future<void>> helpers;
    for (int k = 1; k < threads; ++k) helpers.push_back(std::async(beside_if_possible(), take_turns, nullptr));
    ProgressLine progress;
    take_turns(&progress);
    for (std::future<void>& helper : helpers) helper.get();
}

void grade_student(Graded& graded, const Marking& marking) {
    const Submission submission(graded.hand_in.files);
    if (marking.run) return grade_program(graded, marking, submission);
    const std::vector<Task> tasks = answerable_tasks(*marking.assignment, graded.numbers);
    graded.marked = mark_submission(*marking.assignment, tasks, graded.numbers, submission);
    if (graded.is_held) {
        graded.marked.marks =
            without_points(tasks, "Not marked yet: it is not known which ID your sheet was made for.");
    } else {
        doubt_files(graded, submission);
    }
}

void grade_class(Class& graded, const Marking& marking) {
    in_parallel(length(graded), marking.run ? "running the program of student" : "grading student",
                [&](int i) { grade_student(graded[i], marking); });
    trace_numbers(graded, *marking.assignment);
}

}  // namespace bvp
