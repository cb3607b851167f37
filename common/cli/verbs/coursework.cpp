#include <cstdlib>
#include <random>
#include <set>

#include "common/cli/verbs/verbs.hpp"
#include "common/grading/class/results.hpp"
#include "common/io/os/process.hpp"
#include "common/io/read/text_file.hpp"
#include "common/io/report/escape.hpp"
#include "common/starter/running.hpp"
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

std::vector<Enrolled> choose_enrolled(const Arguments& arguments, const Assignment& assignment, Report& report) {
    const auto file = arguments.path(option::roster);
    if (!file) {
        arguments.refuse(option::id_column, "it needs --roster");
        return {};
    }
    arguments.refuse(option::student, "the roster names the students; leave one of the two out");
    require_variation(arguments, option::roster, assignment, report);
    const Roster roster{Spreadsheet(*file)};
    const auto column = roster.id_column(arguments.source(option::id_column));
    if (!column)
        arguments.refuse(option::roster,
                         "say with --id-column which column has the IDs: " + some_of(roster.sheet().headings(), 12));
    std::vector<Enrolled> all;
    std::set<std::string> folders;
    std::vector<std::string> left_out;
    for (const int row : roster.students()) {
        const std::string id = roster.sheet().cell(row, column.value_or(0));
        std::string folder = printable(first_characters(id, 60));
        std::ranges::replace_if(
            folder, [](char c) { return std::string_view(R"(/\:*?"<>|)").find(c) != std::string_view::npos; }, '_');
        if (folder.starts_with('.')) folder[0] = '_';
        id.empty() || !folders.insert(lower_case(folder)).second ? left_out.push_back(in_quotes(roster.label(row)))
                                                                 : all.push_back({id, folder});
    }
    if (all.empty()) arguments.refuse(option::roster, "its column of IDs is empty");
    if (!left_out.empty())
        report.warn("these get no sheet, as their ID is empty or is another student's too: " + some_of(left_out, 20));
    return all;
}

Marking choose_marking(const Arguments& arguments, const Coursework& work, const Assignment& assignment,
                       Confinement confinement, Report& report) {
    if (!arguments.has(option::run)) {
        for (const Option& one : {option::seed, option::time_limit}) arguments.refuse(one, "it applies only to --run");
        return {&assignment};
    }
    if (const auto unvaried = assignment.unvaried(); !unvaried.empty())
        report.warn("these tasks have no numbers that vary, so a program can print stored answers to them: " +
                    join(unvaried, ", "));
    confinement.seconds = arguments.count(option::time_limit, 1, 3600).value_or(confinement.seconds);
    std::random_device chance;
    const std::string seed =
        arguments.text(option::seed)
            .value_or(fmt::format("{}{:09}", chance() % 900'000 + 100'000, chance() % 1'000'000'000));
    report.fact("seed", seed);
    return {&assignment, make_runner(work.number, std::move(confinement)), seed};
}

}  // namespace bvp
