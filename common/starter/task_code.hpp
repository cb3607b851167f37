// The statements that pose one task, solve it and save its file.
#pragma once

#include "common/grading/tasks/outline.hpp"
#include "common/starter/recipe.hpp"

namespace bvp {

/// A task, and how the student's functions will do it.
struct Plan {
    Task task;
    std::string name;  ///< in the program
    std::string row;   ///< the variable that runs through a table's rows
    Outline outline;
    std::vector<Recipe> recipes{};  ///< one for each case

    const Question& question(int which) const {
        return is_table(task.kind) ? task.table.rows[0].cases[which] : task.question;
    }
};

/// For the template's `tasks`. `program` says which fields a problem has, and learns which helpers are needed.
Filling write_task(const Plan& plan, Frame frame, Filling& program, Calls& calls);

}  // namespace bvp
