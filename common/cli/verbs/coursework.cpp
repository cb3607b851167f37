#include "common/cli/verbs/verbs.hpp"
#include "common/io/read/text_file.hpp"
#include "common/text/strings.hpp"

namespace bvp {

Assignment choose_assignment(const Arguments& arguments, const Coursework& work) {
    const auto file = arguments.path(option::tasks);
    return file ? Assignment(read_text_file(*file), *file) : Assignment(work.tasks, "tasks.ini");
}

void require_variation(const Arguments& arguments, const Option& option, const Assignment& assignment, Report& report) {
    const std::vector<std::string> unvaried = assignment.unvaried();
    if (!arguments.has(option) || unvaried.empty()) return;
    if (unvaried.size() == assignment.tasks().size())
        arguments.refuse(
            option,
            "no task has numbers that vary; add a line such as 'vary = k from 1 to 2', and use {k} in the data");
    report.warn("these tasks are the same for every student: " + join(unvaried, ", "));
}

Student choose_student(const Arguments& arguments, const Assignment& assignment, Report& report) {
    Student student = arguments.text(option::student);
    if (student && trim(*student).empty()) arguments.refuse(option::student, "the ID is empty");
    require_variation(arguments, option::student, assignment, report);
    return student;
}

}  // namespace bvp
