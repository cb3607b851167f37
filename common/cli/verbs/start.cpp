// start: a starter program for the lab's tasks, beside their sheet.
#include "common/cli/verbs/verbs.hpp"
#include "common/io/read/text_file.hpp"
#include "common/io/report/escape.hpp"
#include "common/starter/starter.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

constexpr Option language_option{"language", "NAME", "by default cpp, or that of the earlier labs in the folder",
                                 list_choices<Language>};
constexpr Option with_answers{"with-answers", "", "the earlier labs' gaps come filled, unless their files are there"};

bool is_there(const fs::path& file) {
    std::error_code ignored;
    return fs::exists(fs::symlink_status(file, ignored));
}

Language choose_language(const Arguments& arguments, const fs::path& folder, int lab) {
    std::optional<Language> language = arguments.choice<Language>(language_option);
    while (!language && --lab > 0) language = language_in(folder, lab);
    return language.value_or(Language::cpp);
}

/// The file with the numbers that it lacks, or nothing if it can stay as it is. No number in it is ever changed.
std::optional<std::string> completed_parameters(const fs::path& file, const std::vector<Varied>& numbers,
                                                Report& report) {
    if (!is_there(file)) return parameters_text(numbers);
    const std::string text = read_text_file(file);
    const Mismatch mismatch = compare_parameters(text, numbers);
    for (const auto& [name, value] : mismatch.different) {
        report.warn(
            fmt::format("{} is kept, but its {} is not this sheet's {}. Is --student as it was before? If this sheet "
                        "is the one, change that line",
                        parameters_file, name, value));
    }
    if (mismatch.missing.empty()) return std::nullopt;
    return text + (text.empty() || text.ends_with('\n') ? "" : "\n") + parameters_text(mismatch.missing);
}

/// What to write: all that is new. The program and its sheet must be, or the folder has this lab already.
std::vector<Starter::File> new_files(const fs::path& folder, const Starter& starter, const Starter::File& sheet) {
    const bool has_same_sheet = is_there(folder / sheet.name) && !is_there(folder / starter.program.name) &&
                                read_text_file(folder / sheet.name) == sheet.text;
    std::vector<Starter::File> files{starter.program};
    if (!has_same_sheet) files.push_back(sheet);
    for (const Starter::File& file : files) {
        if (!is_there(folder / file.name)) continue;
        throw InputError(fmt::format(
            "{} is there already, and may hold your work, so nothing was written; rename it, or choose another folder",
            in_quotes((folder / file.name).string())));
    }
    std::ranges::copy_if(starter.solver, std::back_inserter(files),
                         [&](const Starter::File& file) { return !is_there(folder / file.name); });
    return files;
}

Starter choose_starter(const Arguments& arguments, const Coursework& work, const Assignment& assignment,
                       const Student& student, Language language, const std::string& run, Report& report) {
    const std::string where = language == Language::matlab
                                  ? "the other .m files here"
                                  : fmt::format("the files part1{} and so on", syntax_of(language).part_ending);
    Starter starter = make_starter(
        assignment, student,
        {work.number,
         language,
         arguments.has(with_answers) ? work.number - 1 : 0,
         {fmt::format("{}. This program poses the tasks of lab{}_tasks.md, with the numbers in {}.", work.course.title,
                      work.number, parameters_file),
          fmt::format("Your part is in {}. After each gap that you fill, run this in their folder,", where),
          "and then the check command that the sheet gives:", "    " + run}});
    for (const std::string& warning : starter.warnings) report.warn(warning);
    return starter;
}

/// All that one student's folder lacks.
std::vector<Starter::File> files_for(const fs::path& folder, const Coursework& work, const Assignment& assignment,
                                     const Student& student, const Starter& starter, const std::string& check,
                                     Report& report) {
    Report page;
    show_sheet(page, work.course, answerable_tasks(assignment, student), student, check);
    std::vector<Starter::File> files =
        new_files(folder, starter, {fmt::format("lab{}_tasks.md", work.number), markdown(page)});
    if (const auto text = completed_parameters(folder / parameters_file, assignment.values(student), report))
        files.push_back({parameters_file, *text});
    return files;
}

/// A subfolder for each, with commands for any machine.
void start_class(const Arguments& arguments, const Coursework& work, const Assignment& assignment,
                 const std::vector<Enrolled>& students, Report& report) {
    const fs::path root = arguments.operands().back();
    const Language language = choose_language(arguments, root / students[0].folder, work.number);
    const Starter starter = choose_starter(arguments, work, assignment, students[0].id, language,
                                           run_command(work.number, language, Machine::any), report);
    Staging staging(root);
    for (const auto& [id, folder] : students) {
        const std::string check = check_command(arguments, work, Sheet::all, id, std::nullopt);
        for (const auto& [name, text] : files_for(root / folder, work, assignment, id, starter, check, report))
            staging.write(fmt::format("{}/{}", folder, name), text_contents(text));
    }
    report.fact("files", staging.commit());
    report.fact("language", word_for(language));
    report.say("Written to {}: a folder for each of {} students, with their sheet and a starter in {}.",
               printable((root / "").string()), students.size(), label(language));
}

void run_start(const Arguments& arguments, const Coursework& work, Report& report) {
    const Assignment assignment = choose_assignment(arguments, work, Sheet::all);
    const fs::path folder = arguments.operands().back();
    require_writable(folder);
    if (const auto students = choose_enrolled(arguments, assignment, report); !students.empty())
        return start_class(arguments, work, assignment, students, report);

    const Student student = choose_student(arguments, assignment, report);
    const Language language = choose_language(arguments, folder, work.number);
    const std::string run = run_command(work.number, language);
    const std::string check = check_command(arguments, work, Sheet::all, student, folder);
    const Starter starter = choose_starter(arguments, work, assignment, student, language, run, report);
    const std::vector<Starter::File> files = files_for(folder, work, assignment, student, starter, check, report);
    Staging staging(folder);
    std::vector<std::string> shown;
    for (const auto& [name, text] : files) {
        staging.write(name, text_contents(text));
        const std::string top = name.substr(0, std::min(name.find('/'), name.size() - 1) + 1);
        if (shown.empty() || shown.back() != top) shown.push_back(top);
    }
    report.fact("files", staging.commit());
    report.fact("language", word_for(language));
    report.fact("run", run);
    report.fact("check", check);
    report.say("Written to {}, for {}: {}.", printable((folder / "").string()), label(language), join(shown, ", "));
    report.say(
        "Each gap is one function, marked TODO. The program tries each, and check ends with the one thing to do "
        "next.{}",
        language == Language::matlab
            ? fmt::format(" In Matlab, or in Octave's window, go to that folder and type lab{}.", work.number)
            : "");
    std::vector<std::string> idle = starter.idle;
    std::erase_if(idle, [&](const std::string& name) {
        const auto has_it = [&](const Starter::File& file) { return file.text.find(name) != std::string::npos; };
        return std::none_of(files.begin() + 1, files.end(), has_it);
    });
    if (!idle.empty()) report.say("This lab does not need {}.", join(idle, ", "));
    report.listing(
        {"cd " + shell_word(folder.string().starts_with('-') ? "./" + folder.string() : folder.string()), run, check});
}

}  // namespace

Verb start_verb(const Coursework& work) {
    return {"start",
            "Write a starter program for both sheets, with this lab's functions as gaps. In the folder of your earlier "
            "labs it adds only what is new, and the program calls your own solver. Nothing is ever overwritten.",
            {language_option, with_answers, option::student, option::roster, option::id_column, option::tasks,
             option::json},
            {"start work", "start work --language matlab --student s1234567",
             "start fresh --language python --with-answers"},
            [=](const Arguments& arguments, Report& report) { run_start(arguments, work, report); },
            "DIR"};
}

}  // namespace bvp
