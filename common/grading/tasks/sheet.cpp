#include <algorithm>
#include <set>

#include "common/arrays.hpp"
#include "common/formula/evaluate/tidy.hpp"
#include "common/grading/tasks/outline.hpp"
#include "common/grading/tasks/tasks_file.hpp"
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

/// Constants are worked out, and each comparison stands alone, so that a formula means the same in any language.
const Dialect& sheet_notation() {
    static const Dialect dialect{.digits = 15};
    return dialect;
}

/// How to fill the file of each kind, said once on a sheet.
std::string_view instructions(TaskKind kind) {
    if (kind == TaskKind::solution || kind == TaskKind::accuracy)
        return "A solution has one line for each node, with x and u, from a to b. Include the ends and, for P2, the "
               "midpoints. Write 12 digits or more. In a condition, u' is du/dx at both ends.";
    if (kind == TaskKind::errors || kind == TaskKind::orders)
        return "The error is e = u - u_h, where u_h joins the computed values by lines, or by parabolas for P2. The L2 "
               "error is the square root of the integral of e^2, and the H1 error that of e'^2. The max error is the "
               "largest |e| anywhere, and the nodal error the largest at a node. Any fair quadrature will do.";
    return "";
}

std::string what_to_compute(const Task& task) {
    switch (task.kind) {
        case TaskKind::accuracy:
            return fmt::format(
                "The max error, between the nodes too, must be at most {:.6g}. Use at most {} nodes, "
                "ends included.",
                task.tolerance, task.most_nodes);
        case TaskKind::orders:
            return "An order is log(e1/e2)/log(h1/h2), from the errors of a mesh and the one before it. So the first "
                   "mesh has no row.";
        case TaskKind::bounds:
            return "With k = (h/pi) sqrt(1 + c h^2/(alpha pi^2)), the H1 bound is k times the L2 norm of u'', and the "
                   "L2 bound is k^2 times that norm.";
        case TaskKind::peak: return "Take the largest of the values at the nodes.";
        case TaskKind::ordering:
            return "Let u1 be the solution for f, and u2 that for the other f. Take each minimum over the nodes inside "
                   "the interval, without the two ends.";
        case TaskKind::sweeps:
            return fmt::format(
                "Start from u = 0. Count the sweeps, up to and with the first that changes no value by more than "
                "{:.6g}.",
                task.tolerance);
        default: return "";
    }
}

std::vector<std::string> data_lines(const Task& task) {
    Outline outline = outline_of(task, task.lines, {}, task.table.key);
    if (task.table.norms.empty() && task.kind != TaskKind::accuracy) outline.problem.exact.reset();
    if (!task.posed.typed_load) outline.problem.f = tidy(outline.problem.f);
    std::vector<std::string> lines = describe(outline.problem, sheet_notation());
    if (outline.other_f)
        lines.insert(lines.begin() + 3, "other f = " + print(outline.other_f->tape(), sheet_notation()));
    return lines;
}

std::vector<std::string> table_lines(const Task& task) {
    const TableDemand& table = task.table;
    std::vector<std::string> lines;
    for (const Question& one : table.rows[0].cases) {
        const MeshDemand& mesh = one.mesh;
        const std::string line =
            fmt::format("{}; mesh: {}", describe(one.allowed),
                        table.by == RowsBy::parameter ? describe(mesh) : label(mesh.kind.value_or(MeshKind::file)));
        lines.push_back(
            fmt::format("scheme{}: {}", table.cases.size() > 1 ? fmt::format(" {}", lines.size() + 1) : "", line));
    }
    std::vector<std::string> keys;
    keys.reserve(table.rows.size());
    for (const TableRow& row : table.rows) keys.push_back(fmt::format("{:.15g}", row.key));
    constexpr std::array meanings{" interior vertices, so n + 1 elements", ", with the ends and any midpoints", ""};
    lines.push_back(
        fmt::format("rows: {} = {}{}", table.key, join(keys, ", "), meanings.at(static_cast<int>(table.by))));
    lines.push_back(fmt::format("columns: {}; {}", table.key, join(column_names(task), "; ")));
    return lines;
}

}  // namespace

void show_sheet(Report& report, const Course& course, const std::vector<Task>& tasks, const Student& student,
                const std::string& check) {
    const double total = total_points(tasks);
    report.heading(fmt::format("{}. Tasks{} ({})", course.title, student ? " for " + *student : "", points(total)));
    const bool has_tables = std::ranges::any_of(tasks, is_table, &Task::kind);
    report.say("Compute each answer with a program of your own, and write it to the file named.{}",
               has_tables
                   ? " A table has one line for each row, with the columns in the order given. Write 6 digits or more."
                   : "");
    std::set<std::string_view> said{""};
    for (const Task& task : tasks) {
        if (said.insert(instructions(task.kind)).second) report.say("{}", instructions(task.kind));
    }
    report.say(
        "To see your marks before you hand in, drop the files on the page in your browser (under Work), or run this in "
        "their folder:");
    report.listing({check});

    for (int i = 0; i < length(tasks); ++i) {
        const Task& task = tasks[i];
        report.heading(fmt::format("{}. {} ({})", i + 1, task.title, points(task.points)));
        for (const std::string& paragraph : task.text) report.say("{}", paragraph);
        if (task.kind != TaskKind::solution && task.kind != TaskKind::errors) report.say("{}", what_to_compute(task));
        report.equations(data_lines(task));
        std::vector<std::string> lines =
            is_table(task.kind)
                ? table_lines(task)
                : std::vector{"mesh: " + describe(task.question.mesh), "scheme: " + describe(task.question.allowed)};
        lines.push_back("file: " + task.file);
        report.listing(lines);
    }
}

}  // namespace bvp
