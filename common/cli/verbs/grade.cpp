// grade: a whole class, from the platform's download to its upload.
#include "common/arrays.hpp"
#include "common/cli/verbs/verbs.hpp"
#include "common/grading/class/results.hpp"
#include "common/io/report/escape.hpp"
#include "common/starter/starter.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

constexpr Option grade_column{"grade-column", "NAME", "the roster's column to fill, where there is a choice"};
constexpr Option overrides_option{"overrides", "FILE",
                                  "marks and comments set by hand (default: overrides.csv among the results)"};

Variants choose_variants(const Arguments& arguments, const Download& download, std::optional<int> id_column) {
    if (arguments.has(option::run)) return Variants::fresh;
    if (!arguments.has(option::variants)) return Variants::common;
    if (!id_column && (download.platform == Platform::moodle || download.platform == Platform::canvas)) {
        arguments.refuse(option::variants, fmt::format("this download is {}'s, whose names do not hold the students' "
                                                       "IDs. Give its grade sheet as --roster FILE, and the column "
                                                       "of the IDs as --id-column NAME",
                                                       label(download.platform)));
    }
    return Variants::by_student;
}

Download choose_download(const Arguments& arguments, const Coursework& work, const std::vector<Task>& tasks,
                         const std::optional<Roster>& roster) {
    Clues clues{
        .is_student =
            [&](const std::string& name) { return roster && !name.empty() && roster->rows_with(name).size() == 1; },
        .output = output_folder(arguments, work.course.program)};
    for (const Task& task : tasks) clues.files.push_back(task.file);
    for (const Language language : all_choices<Language>()) clues.files.push_back(program_name(work.number, language));
    Download download = read_download(arguments.operands().back(), clues);
    std::erase(download.strays, printable(arguments.path(option::roster).value_or("").filename().string()));
    return download;
}

void show_download(Report& report, const Download& download) {
    report.fact("platform", word_for(download.platform));
    report.fact("strays", download.strays);
    report.say("The download was taken for {}{}.",
               download.platform == Platform::folders ? "plain folders, one for each student"
                                                      : label(download.platform) + "'s",
               download.wrapper.empty() ? "" : ", inside the folder " + in_quotes(download.wrapper));
    if (download.strays.empty()) return;
    std::vector<std::string> names(download.strays.size());
    std::ranges::transform(download.strays, names.begin(), in_quotes);
    report.warn("not graded, as they are in no student's folder, or are links: " + some_of(names, 50));
}

/// Without the IDs, whose numbers the answers have cannot be traced. But a class does not fail as one.
void warn_if_all_fail(Report& report, const Class& graded, const Assignment& assignment, Variants variants) {
    const auto tried = [](const Graded& one) { return !std::ranges::all_of(one.marked.marks, &Mark::is_missing); };
    const auto failed = std::ranges::count_if(graded, [&](const Graded& one) {
        return tried(one) && std::ranges::none_of(one.marked.marks, &Mark::is_right);
    });
    if (2 * failed <= std::ranges::count_if(graded, tried) || assignment.values({}).empty() ||
        variants == Variants::fresh)
        return;
    report.warn(fmt::format("{} of the class have no right answer at all. {}", failed,
                            variants == Variants::common
                                ? "If their sheets had numbers of their own, add --variants, and on Moodle or Canvas "
                                  "--roster and --id-column"
                                : "Were their sheets made for these IDs, and from these tasks?"));
}

void take_overrides(const Arguments& arguments, const fs::path& output, Class& graded, const Roster* roster, int lab,
                    const std::vector<Task>& tasks, Report& report) {
    const fs::path file = arguments.path(overrides_option).value_or(output / "overrides.csv");
    std::error_code ignored;
    if (arguments.has(overrides_option) || fs::exists(file, ignored)) {
        apply_overrides(graded, Spreadsheet(file), roster, lab, tasks);
    } else {
        report.file("overrides.csv", text_contents(empty_overrides(graded, lab, tasks)));
    }
    const auto count = std::ranges::count_if(graded, [](const Graded& one) { return one.by_hand.has_value(); });
    report.say("Marks set by hand: {}. To set a mark or a comment, fill in {}, and grade again.", count,
               printable(file.string()));
}

void run_grade(const Arguments& arguments, const Coursework& work, Report& report) {
    const Assignment assignment = choose_assignment(arguments, work);
    const std::vector<Task> tasks = assignment.tasks();
    require_variation(arguments, option::variants, assignment, report);
    const fs::path output = output_folder(arguments, work.course.program);

    std::optional<Roster> roster;
    if (const auto file = arguments.path(option::roster)) roster.emplace(Spreadsheet(*file));
    if (!roster) {
        for (const Option& one : {option::id_column, grade_column}) arguments.refuse(one, "it needs --roster");
    }
    const Roster* listed = roster ? &*roster : nullptr;
    const auto id_column = roster ? roster->id_column(arguments.source(option::id_column)) : std::nullopt;
    const Roster::Grades grades = roster ? roster->grades(arguments.source(grade_column)) : Roster::Grades();
    if (id_column == grades.column && roster)
        throw InputError("the column of the IDs cannot take the marks too; name another with --grade-column");

    const Download download = choose_download(arguments, work, tasks, roster);
    const Variants variants = choose_variants(arguments, download, id_column);
    const Marking marking = choose_marking(
        arguments, work, assignment,
        {.hidden = {arguments.operands().back(), output, ".", arguments.path(option::roster).value_or("."),
                    arguments.path(option::tasks).value_or(".")}},
        report);

    Class graded = enrol(download, listed, id_column, variants);
    report.heading(
        fmt::format("{}. {} student{} graded", work.course.title, graded.size(), graded.size() == 1 ? "" : "s"));
    report.ask_for_page();
    show_download(report, download);
    if (marking.run)
        report.say("Each program was run on new numbers. To repeat them, add --seed {}.", shell_word(marking.seed));
    grade_class(graded, marking);
    take_overrides(arguments, output, graded, listed, work.number, tasks, report);
    warn_if_all_fail(report, graded, assignment, variants);

    show_doubts(report, graded);
    show_class(report, graded);
    add_feedback(report, graded, work.course.title);
    if (roster) add_upload(report, graded, *roster, grades);
    if (std::error_code ignored;
        !roster && !arguments.has(option::no_files) && fs::exists(output / "upload.csv", ignored))
        report.warn(
            "upload.csv is left from an earlier run, and does not have these marks; give --roster to write it again");
    show_students(report, graded);
}

}  // namespace

Verb grade_verb(const Coursework& work) {
    return {"grade",
            "Mark a whole class: the download of Moodle, Canvas or Blackboard, or a folder for each student. It writes "
            "report.html, gradebook.csv and feedback.zip, and with --roster also upload.csv.",
            Options{option::roster, option::variants, option::id_column, grade_column, option::sheet, option::tasks,
                    overrides_option, option::run, option::seed, option::time_limit} +
                option::of_output(),
            {"grade submissions", R"(grade download.zip --roster grades.csv --variants --id-column "ID number" --run)"},
            [=](const Arguments& arguments, Report& report) { run_grade(arguments, work, report); },
            "ZIP|DIR"};
}

}  // namespace bvp
