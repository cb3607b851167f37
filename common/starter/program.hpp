// The program that poses a lab's tasks, written from the tasks file.
#pragma once

#include <set>

#include "common/grading/tasks/tasks_file.hpp"
#include "common/starter/cutting.hpp"

namespace bvp {

struct LabProgram {
    Filling filling{};  ///< for the language's template
    int last_part = 0;  ///< the lab, or a later one whose functions the tasks need
    std::vector<std::string> warnings{};
    std::set<std::string> calls{};  ///< the functions that it calls
};

/// It holds no student's numbers. `student` only says with which ones it is checked against the tasks.
LabProgram write_lab_program(const Assignment& assignment, const Student& student, int lab, const Syntax& syntax);

}  // namespace bvp
