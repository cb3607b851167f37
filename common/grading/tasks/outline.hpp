// A task with names in place of some of its numbers: for its sheet, and for the program that poses it.
#pragma once

#include "common/grading/tasks/task.hpp"
#include "common/problem/symbolic.hpp"

namespace bvp {

struct Outline {
    SymbolicProblem problem;
    std::vector<Formula> rows{};  ///< of a table
    std::optional<Formula> n{};   ///< unless the rows give it
    std::optional<Formula> other_f{};
    std::optional<Formula> tolerance{};
    std::optional<Formula> most_nodes{};
};

/// `lines` are the task's, with the keys of `symbols` in place of numbers. The parameter that runs through a table's
/// rows is a symbol too, and is printed as `row_name`, which must outlive the result.
Outline outline_of(const Task& task, const Arguments& lines, Definitions symbols, const std::string& row_name);

}  // namespace bvp
