// What the verbs about a lab's tasks share.
#pragma once

#include <string>
#include <string_view>

#include "common/cli/program.hpp"
#include "common/grading/tasks/sheet.hpp"
#include "common/grading/tasks/tasks_file.hpp"

namespace bvp {

struct Coursework {
    Course course;
    int number = 0;
    std::string default_case;
    std::string_view tasks;  ///< the text of the lab's tasks.ini
};

/// The lab's own tasks, or those of --tasks.
Assignment choose_assignment(const Arguments& arguments, const Coursework& work);

/// Refuses `option` (--student or --variants) if it is given and no task varies, and warns if only some do.
void require_variation(const Arguments& arguments, const Option& option, const Assignment& assignment, Report& report);

Student choose_student(const Arguments& arguments, const Assignment& assignment, Report& report);

Verb tasks_verb(const Coursework& work);
Verb start_verb(const Coursework& work);
Verb check_verb(const Coursework& work);
Verb grade_verb(const Coursework& work);

}  // namespace bvp
