// What grade gives the assistant: the screen, the page, the gradebook, and what goes back to the platform.
#pragma once

#include "common/grading/class/class.hpp"

namespace bvp {

/// Takes the marks and comments that the assistant set by hand. One for a student of the roster who handed in nothing
/// adds that student. Throws an InputError, with the line.
void apply_overrides(Class& graded, const Spreadsheet& overrides, const Roster* roster, int lab,
                     const std::vector<Task>& tasks);

/// That file, with a row for each student and nothing set.
std::string empty_overrides(const Class& graded, int lab, const std::vector<Task>& tasks);

/// What a student reads.
Report feedback_for(const Graded& one, const std::string& title);

/// Adds upload.csv, and says what is in it.
void add_upload(Report& report, const Class& graded, const Roster& roster, const Roster::Grades& grades);

/// Adds feedback/STUDENT.md, and feedback.zip with the names that the platform wants.
void add_feedback(Report& report, const Class& graded, const std::string& title);

/// The cases that need a look, as a table and as warnings.
void show_doubts(Report& report, const Class& graded);

/// The gradebook, the tasks and the commonest mistakes.
void show_class(Report& report, const Class& graded);

/// For the page alone: each student's marks, figures and unused files.
void show_students(Report& report, const Class& graded);

/// The first few, and how many more there are.
std::string some_of(std::vector<std::string> names, int most = 5);

}  // namespace bvp
