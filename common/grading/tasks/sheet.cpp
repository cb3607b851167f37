#include "common/arrays.hpp"
#include "common/grading/tasks/tasks_file.hpp"
#include "common/io/report/escape.hpp"
#include "common/io/words.hpp"
#include "common/problem/pose.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

std::string describe(const MeshDemand& demand) {
    if (demand.given) {
        std::vector<std::string> vertices;
        for (const double x : demand.given->vertices()) vertices.push_back(fmt::format("{}", x));
        return "the vertices " + join(vertices, ", ");
    }
    return fmt::format(
        "{}, with {}", demand.kind ? label(*demand.kind) : "any",
        demand.n ? fmt::format("n = {} interior vertices, so {} elements", *demand.n, *demand.n + 1) : "any n");
}

std::string points(double count) { return fmt::format("{:g} point{}", count, count == 1 ? "" : "s"); }

}  // namespace

std::string check_command(const Course& course, const Student& student) {
    return fmt::format("{} check .{}", course.program, student ? " --student " + shell_word(*student) : "");
}

void show_sheet(Report& report, const Course& course, const std::vector<Task>& tasks, const Student& student) {
    double total = 0;
    for (const Task& task : tasks) total += task.points;
    report.heading(fmt::format("{}. Tasks{} ({})", course.title, student ? " for " + *student : "", points(total)));
    report.say(
        "Compute each answer with a program of your own, and write it to the file named: one line for each node, "
        "with x and u, from a to b. Include the ends and, for P2, the midpoints. Write 12 digits or more. "
        "In a condition, u' is du/dx at both ends. To see your marks before you hand in, run this in the folder of the "
        "files:");
    report.listing({check_command(course, student)});
    for (int i = 0; i < length(tasks); ++i) {
        const Task& task = tasks[i];
        report.heading(fmt::format("{}. {} ({})", i + 1, task.title, points(task.points)));
        for (const std::string& paragraph : task.text) report.say("{}", paragraph);
        PosedProblem posed = task.posed;
        posed.problem.exact.reset();
        std::vector<std::string> lines = describe(posed);
        lines.push_back("mesh: " + describe(task.question.mesh));
        lines.push_back("scheme: " + describe(task.question.allowed));
        lines.push_back("file: " + task.file);
        report.listing(lines);
    }
}

}  // namespace bvp
