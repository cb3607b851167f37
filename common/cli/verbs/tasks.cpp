// tasks: the assignment sheet.
#include "common/cli/verbs/verbs.hpp"
#include "common/io/report/report.hpp"

namespace bvp {
namespace {

void run_tasks(const Arguments& arguments, const Coursework& work, Report& report) {
    const Assignment assignment = choose_assignment(arguments, work);
    const Student student = choose_student(arguments, assignment, report);
    const std::vector<Task> tasks = assignment.tasks(student);
    Json::Array entries;
    for (const Task& task : tasks) {
        require_an_answer(task);
        for (const std::string& warning : task.posed.warnings)
            report.warn(fmt::format("task {}: {}", task.id, warning));
        entries.emplace_back(Json::Object{{"id", task.id},
                                          {"title", task.title},
                                          {"file", task.file},
                                          {"points", task.points},
                                          {"options", task.options},
                                          {"allowed", describe(task.question.allowed)}});
    }
    report.fact("tasks", entries);
    show_sheet(report, work.course, tasks, student);
    if (arguments.has(option::out)) report.file("tasks.md", text_contents(markdown(report)));
}

}  // namespace

Verb tasks_verb(const Coursework& work) {
    constexpr Option out{option::out.name, option::out.value, "also save the sheet there, as tasks.md"};
    return {"tasks",
            "Print what a student hands in for this lab.",
            {option::student, option::tasks, out, option::no_files, option::json},
            {"tasks", "tasks --student s1234567 --out sheets/s1234567"},
            [=](const Arguments& arguments, Report& report) { run_tasks(arguments, work, report); }};
}

}  // namespace bvp
