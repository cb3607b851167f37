// tasks: the assignment sheet.
#include "common/cli/verbs/verbs.hpp"
#include "common/io/report/report.hpp"

namespace bvp {
namespace {

/// What only some kinds of task have.
Json::Object demands_of(const Task& task) {
    Json::Object object;
    if (task.tolerance > 0) object.emplace_back("tol", task.tolerance);
    if (task.most_nodes > 0) object.emplace_back("most_nodes", task.most_nodes);
    if (!is_table(task.kind)) return object;
    std::vector<double> rows(task.table.rows.size());
    std::ranges::transform(task.table.rows, rows.begin(), &TableRow::key);
    std::vector<std::string> columns = column_names(task);
    columns.insert(columns.begin(), task.table.key);
    object.insert(object.end(), {{"rows", rows}, {"columns", columns}});
    return object;
}

void write_sheets(const Arguments& arguments, const Coursework& work, const Assignment& assignment,
                  const std::vector<Enrolled>& students, Report& report) {
    std::vector<std::string> ids;
    for (const auto& [id, folder] : students) {
        Report page;
        show_sheet(page, work.course, answerable_tasks(assignment, id), id,
                   check_command(arguments, work, choose_sheet(arguments), id, std::nullopt));
        report.file(folder + "/tasks.md", text_contents(markdown(page)));
        ids.push_back(id);
    }
    report.fact("students", ids);
    report.say("Each of {} students has a sheet, as ID/tasks.md.", ids.size());
}

void run_tasks(const Arguments& arguments, const Coursework& work, Report& report) {
    const Assignment assignment = choose_assignment(arguments, work);
    if (const auto students = choose_enrolled(arguments, assignment, report); !students.empty())
        return write_sheets(arguments, work, assignment, students, report);
    const Student student = choose_student(arguments, assignment, report);
    const std::vector<Task> tasks = assignment.tasks(student);
    Json::Array entries;
    for (const Task& task : tasks) {
        require_an_answer(task);
        for (const std::string& warning : task.posed.warnings)
            report.warn(fmt::format("task {}: {}", task.id, warning));
        Json::Object entry{{"id", task.id},
                           {"title", task.title},
                           {"file", task.file},
                           {"points", task.points},
                           {"kind", word_for(task.kind)},
                           {"options", task.options},
                           {"allowed", describe(task.question.allowed)}};
        for (Json::Member& member : demands_of(task)) entry.push_back(std::move(member));
        entries.emplace_back(entry);
    }
    report.fact("tasks", entries);
    // A sheet that is saved goes to other machines. One on the screen is for any folder of this one.
    const auto folder = arguments.has(option::out) ? std::nullopt : std::optional(std::filesystem::path());
    show_sheet(report, work.course, tasks, student,
               check_command(arguments, work, choose_sheet(arguments), student, folder));
    if (arguments.has(option::out)) report.file("tasks.md", text_contents(markdown(report)));
}

}  // namespace

Verb tasks_verb(const Coursework& work) {
    constexpr Option out{option::out.name, option::out.value,
                         "also save the sheet there, as tasks.md; with --roster as ID/tasks.md"};
    return {"tasks",
            "Print what a student hands in for this lab.",
            {option::sheet, option::student, option::roster, option::id_column, option::tasks, out, option::no_files,
             option::report, option::json},
            {"tasks", "tasks --sheet analysis", "tasks --student s1234567 --out sheets/s1234567"},
            [=](const Arguments& arguments, Report& report) { run_tasks(arguments, work, report); }};
}

}  // namespace bvp
