// The verbs that every lab has, and what they share.
#pragma once

#include <string>
#include <string_view>

#include "common/cli/program.hpp"
#include "common/grading/class/class.hpp"
#include "common/grading/tasks/tasks_file.hpp"
#include "common/io/os/sandbox.hpp"

namespace bvp {

Verb solve_verb(const std::string& default_case);
Verb study_verb(const std::string& default_case);

/// With --list, lists the built-in problems and returns true: the verb then has nothing else to do.
bool list_cases(const Arguments& arguments, Report& report);

struct Listed {
    std::string_view name;
    std::string_view summary;
    std::vector<std::string> lines{};
};
/// The same, for other problems than the labs'.
bool list_cases(const Arguments& arguments, Report& report, const std::vector<Listed>& problems);

/// One numbered part of an exercise. If it fails, or does not suit the problem, the other parts go on.
void run_experiment(Report& report, int number, const std::string& heading, const std::function<void()>& run);

struct Coursework {
    Course course;
    int number = 0;
    std::string default_case;
    std::string_view tasks;     ///< the text of the lab's tasks.ini
    std::string_view analysis;  ///< and of its analysis.ini
};

/// --sheet, or else `usual`. An assistant's own tasks are taken whole.
Sheet choose_sheet(const Arguments& arguments, Sheet usual = Sheet::solver);

/// That sheet of the lab's own tasks, or of those of --tasks.
Assignment choose_assignment(const Arguments& arguments, const Coursework& work, Sheet usual = Sheet::solver);

/// The command that checks a sheet in a student's folder. Its paths lead from that folder, or from anywhere if
/// the folder is empty. With none, it is for another machine, and has only names.
std::string check_command(const Arguments& arguments, const Coursework& work, Sheet sheet, const Student& student,
                          const std::optional<std::filesystem::path>& folder);

/// Refuses `option` (--student or --variants) if it is given and no task varies, and warns if only some do.
void require_variation(const Arguments& arguments, const Option& option, const Assignment& assignment, Report& report);

Student choose_student(const Arguments& arguments, const Assignment& assignment, Report& report);

/// Each student of --roster: their ID, and the name of a folder for them.
struct Enrolled {
    std::string id;
    std::string folder;
};
std::vector<Enrolled> choose_enrolled(const Arguments& arguments, const Assignment& assignment, Report& report);

/// With --run, a runner under this confinement and a seed. Otherwise the files are marked, and no code is run.
Marking choose_marking(const Arguments& arguments, const Coursework& work, const Assignment& assignment,
                       Confinement confinement, Report& report);

Verb tasks_verb(const Coursework& work);
Verb start_verb(const Coursework& work);
Verb check_verb(const Coursework& work);
Verb grade_verb(const Coursework& work);
Verb autograder_verb(const Coursework& work);
Verb gradescope_verb(const Coursework& work);

}  // namespace bvp
