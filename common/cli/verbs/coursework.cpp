#include <cstdlib>

#include "common/cli/verbs/verbs.hpp"
#include "common/io/os/process.hpp"
#include "common/io/read/text_file.hpp"
#include "common/io/report/escape.hpp"
#include "common/text/strings.hpp"

namespace bvp {

namespace {

namespace fs = std::filesystem;

/// The shorter of a file's path from a folder and its whole one, as a shell takes it for a file.
std::string path_from(const fs::path& folder, const fs::path& file) {
    std::error_code error;
    const std::string whole = fs::weakly_canonical(fs::absolute(file), error).string();
    const std::string relative = fs::relative(whole, fs::absolute(folder, error), error).string();
    if (folder.empty() || relative.empty() || relative.size() >= whole.size()) return shell_word(whole);
    return shell_word(relative.starts_with("../") ? relative : "./" + relative);
}

/// By its name if that is on the PATH, as after an installation.
std::string program_from(const fs::path& folder, const std::string& name) {
    const fs::path self = running_program();
    const char* path = std::getenv("PATH");
    const std::string folders = fmt::format(":{}:", path == nullptr ? "" : path);
    const bool is_found =
        self.empty() || folders.find(fmt::format(":{}:", self.parent_path().string())) != std::string::npos;
    return is_found ? name : path_from(folder, self);
}

}  // namespace

Sheet choose_sheet(const Arguments& arguments, Sheet usual) {
    return arguments.choice<Sheet>(option::sheet).value_or(arguments.has(option::tasks) ? Sheet::all : usual);
}

Assignment choose_assignment(const Arguments& arguments, const Coursework& work, Sheet usual) {
    const Sheet sheet = choose_sheet(arguments, usual);
    if (const auto file = arguments.path(option::tasks)) {
        Assignment own(read_text_file(*file), *file);
        own.keep(sheet);
        return own;
    }
    if (sheet == Sheet::analysis) return {work.analysis, "analysis.ini"};
    Assignment assignment(work.tasks, "tasks.ini");
    if (sheet == Sheet::all) assignment.add(Assignment(work.analysis, "analysis.ini"));
    return assignment;
}

std::string check_command(const Arguments& arguments, const Coursework& work, Sheet sheet, const Student& student,
                          const std::optional<fs::path>& folder) {
    std::string command = (folder ? program_from(*folder, work.course.program) : work.course.program) + " check .";
    const auto file = arguments.path(option::tasks);
    if (file) command += " --tasks " + (folder ? path_from(*folder, *file) : shell_word(file->filename().string()));
    if (sheet != (file ? Sheet::all : Sheet::solver)) command += " --sheet " + word_for(sheet);
    return command + (student ? " --student " + shell_word(*student) : "");
}

void require_variation(const Arguments& arguments, const Option& option, const Assignment& assignment, Report& report) {
    const std::vector<std::string> unvaried = assignment.unvaried();
    if (!arguments.has(option) || unvaried.empty()) return;
    if (unvaried.size() == assignment.tasks().size())
        arguments.refuse(
            option,
            "no task has numbers that vary; add a line such as 'vary = k from 1 to 2', and use {k} in the data");
    report.warn("these tasks are the same for every student: " + join(unvaried, ", "));
}

Student choose_student(const Arguments& arguments, const Assignment& assignment, Report& report) {
    Student student = arguments.text(option::student);
    if (student && trim(*student).empty()) arguments.refuse(option::student, "the ID is empty");
    require_variation(arguments, option::student, assignment, report);
    return student;
}

}  // namespace bvp
