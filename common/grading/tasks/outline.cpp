#include "common/grading/tasks/outline.hpp"

#include "common/options/problem_options.hpp"
#include "common/problem/scope.hpp"

namespace bvp {

Outline outline_of(const Task& task, const Arguments& lines, Definitions symbols, const std::string& row_name) {
    const TableDemand& table = task.table;
    if (table.by == RowsBy::parameter) symbols.insert_or_assign(table.key, symbol(row_name, table.rows[0].key));
    const ProblemText base = read_case(lines).value_or(ProblemText());
    const ProblemText text = read_problem_text(lines);
    const auto read = [&](const Source& source) { return parse_symbolically(source, base, text, symbols); };
    const auto line = [&](const Option& option) {
        const auto source = lines.source(option);
        return source ? std::optional(read(*source)) : std::nullopt;
    };
    Outline outline{symbols.empty() ? as_symbolic(task.posed.problem) : from_source({"", "the task " + task.id}, [&] {
        return pose_symbolically(base, text, symbols, task.posed.problem);
    })};
    if (is_table(task.kind)) {
        for (const Source& value : row_values(lines, table.by)) outline.rows.push_back(read(value));
    }
    if (!is_table(task.kind) || table.by == RowsBy::parameter) outline.n = line(option::n);
    outline.other_f = line(key::other_f);
    outline.tolerance = line(option::tol);
    outline.most_nodes = line(key::most_nodes);
    return outline;
}

}  // namespace bvp
