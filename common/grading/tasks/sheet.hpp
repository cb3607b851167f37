#pragma once

#include <string>
#include <vector>

#include "common/grading/tasks/task.hpp"
#include "common/grading/tasks/variants.hpp"
#include "common/io/report/report.hpp"

namespace bvp {

struct Course {
    std::string program;  ///< lab01_dirichlet
    std::string title;
};

/// What a student runs in the folder of their files.
std::string check_command(const Course& course, const Student& student);

/// The assignment sheet. It shows no exact solution, unless a task's own text does.
void show_sheet(Report& report, const Course& course, const std::vector<Task>& tasks, const Student& student);

}  // namespace bvp
