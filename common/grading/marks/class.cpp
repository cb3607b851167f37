#include "common/grading/marks/class.hpp"

#include <atomic>
#include <future>
#include <thread>

#include "common/error.hpp"
#include "common/grading/marks/submission.hpp"
#include "common/io/os/progress.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

/// A folder that this program wrote, or is about to.
bool is_output(const fs::path& folder, const fs::path& output) {
    std::error_code ignored;
    const fs::path own = fs::weakly_canonical(folder, ignored);
    for (fs::path path = fs::weakly_canonical(fs::absolute(output / "feedback"), ignored); path.has_relative_path();
         path = path.parent_path()) {
        if (path == own) return true;
    }
    return false;
}

void warn_of(Report& report, std::vector<std::string> names, std::string_view reason) {
    if (names.empty()) return;
    const int more = length(names) - 5;
    names.resize(std::min(length(names), 5));
    report.warn(fmt::format("not graded, as {}: {}{}", reason, join(names, ", "),
                            more > 0 ? fmt::format(" and {} more", more) : ""));
}

Marks mark_student(const Assignment& assignment, const Student& student, const fs::path& folder) {
    try {
        return mark_folder(assignment, student, folder);
    } catch (const std::exception& error) {  // whatever befalls one folder, the others are graded
        Marks marks;
        for (const Task& task : assignment.tasks()) marks.push_back(unmarked(task, error.what()));
        return marks;
    }
}

}  // namespace

std::vector<std::string> find_students(const fs::path& folder, const fs::path& output, Report& report) {
    std::error_code ignored;
    if (!fs::is_directory(folder, ignored))
        throw InputError(fmt::format("{} is not a folder; grade takes one that has a subfolder for each student",
                                     in_quotes(folder.string())));
    std::vector<std::string> students;
    std::vector<std::string> links;
    std::vector<std::string> files;
    for (const fs::directory_entry& entry : list_folder(folder, 1'000'000)) {
        const std::string name = entry.path().filename().string();
        if (entry.is_symlink(ignored)) {
            links.push_back(in_quotes(name));
        } else if (!entry.is_directory(ignored)) {
            if (name != "gradebook.csv" && !name.starts_with("scores")) files.push_back(in_quotes(name));
        } else if (!is_output(entry.path(), output)) {
            students.push_back(name);
        }
    }
    warn_of(report, links, "links are not followed");
    warn_of(report, files, "they are in no student's folder");
    if (students.empty())
        throw InputError(fmt::format(
            "{} has no subfolders, and grade takes one for each student; for one student's folder, use check",
            in_quotes(folder.string())));
    return students;
}

std::vector<Graded> grade_class(const Assignment& assignment, const fs::path& folder,
                                const std::vector<std::string>& students, Variants variants) {
    std::vector<Graded> graded(students.size());
    std::atomic<int> next = 0;
    const auto work = [&](ProgressLine* progress) {
        for (int i = next++; i < length(students); i = next++) {
            if (progress != nullptr) progress->show(fmt::format("grading student {} of {}", i + 1, students.size()));
            const Student student = variants == Variants::by_student ? Student(students[i]) : Student();
            graded[i] = {students[i], mark_student(assignment, student, folder / students[i])};
            for (Mark& mark : graded[i].marks) mark.assessment.compared = {};  // no figures are drawn
        }
    };
    std::vector<std::future<void>> helpers;
    for (unsigned k = 1; k < std::min(std::thread::hardware_concurrency(), 8U); ++k)
        helpers.push_back(std::async(std::launch::async | std::launch::deferred, work, nullptr));
    ProgressLine progress;
    work(&progress);
    for (std::future<void>& helper : helpers) helper.get();
    return graded;
}

}  // namespace bvp
