// start: a starter program for the lab's tasks, beside their sheet.
#include "common/cli/verbs/verbs.hpp"
#include "common/io/os/process.hpp"
#include "common/io/report/escape.hpp"
#include "common/io/report/report.hpp"
#include "common/starter/starter.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

/// How to call this program from a folder: by its name if that is on the PATH, as after an installation.
std::string program_from(const fs::path& folder, const std::string& name) {
    const fs::path self = running_program();
    const char* path = std::getenv("PATH");
    const std::string folders = fmt::format(":{}:", path == nullptr ? "" : path);
    if (self.empty() || folders.find(fmt::format(":{}:", self.parent_path().string())) != std::string::npos)
        return name;
    std::error_code error;
    const fs::path relative = fs::relative(self, fs::absolute(folder), error);
    return shell_word(relative.string().starts_with("../") && relative.string().size() < self.string().size()
                          ? relative.string()
                          : self.string());
}

void run_start(const Arguments& arguments, const Coursework& work, Report& report) {
    const Assignment assignment = choose_assignment(arguments, work);
    const Student student = choose_student(arguments, assignment, report);
    const fs::path folder = arguments.operands().back();
    const std::string stem = fmt::format("lab{}", work.number);
    const std::vector<std::string> names{stem + ".cpp", stem + "_tasks.md"};
    require_writable(folder);
    for (const std::string& name : names) {
        std::error_code ignored;
        if (!fs::exists(fs::symlink_status(folder / name, ignored))) continue;
        throw InputError(
            fmt::format("{} is there already, and may hold your work, so nothing was written; rename it, or choose "
                        "another folder",
                        in_quotes((folder / name).string())));
    }

    const std::vector<std::string> commands{fmt::format("g++ -std=c++17 {0}.cpp -o {0} && ./{0}", stem),
                                            check_command({program_from(folder, work.course.program), ""}, student)};
    const std::string head = fmt::format(
        "// {}. The tasks are in {}.\n// Fill in the gaps marked TODO. Then, in this folder:\n//     {}\n//     "
        "{}\n//\n",
        work.course.title, names[1], commands[0], printable(commands[1]));
    Report sheet;
    show_sheet(sheet, work.course, assignment.tasks(student), student);
    Staging staging(folder);
    staging.write(names[0], text_contents(head + starter_program(work.number, assignment.values(student))));
    staging.write(names[1], text_contents(markdown(sheet)));
    report.fact("files", staging.commit());
    report.say("Written to {}: {}. Fill in the gaps marked TODO. Then:", printable((folder / "").string()),
               join(names, " and "));
    report.listing({"cd " + shell_word(folder.string()), commands[0], commands[1]});
}

}  // namespace

Verb start_verb(const Coursework& work) {
    return {"start",
            "Write a starter program for the tasks, and their sheet. The earlier labs' parts are filled in, and this "
            "lab's are gaps. "
            "Nothing is ever overwritten.",
            {option::student, option::json},
            {"start work", "start work --student s1234567"},
            [=](const Arguments& arguments, Report& report) { run_start(arguments, work, report); },
            "DIR"};
}

}  // namespace bvp
