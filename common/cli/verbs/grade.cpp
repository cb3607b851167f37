// grade: a whole class.
#include "common/cli/verbs/verbs.hpp"
#include "common/grading/marks/class.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

void run_grade(const Arguments& arguments, const Coursework& work, Report& report) {
    const Assignment assignment = choose_assignment(arguments, work);
    require_variation(arguments, option::variants, assignment, report);
    const Variants variants = arguments.has(option::variants) ? Variants::by_student : Variants::common;
    const std::filesystem::path folder = arguments.operands().back();
    const std::vector<std::string> students =
        find_students(folder, output_folder(arguments, work.course.program), report);
    if (variants == Variants::by_student) {
        // A variant without an answer is the assistant's fault, and must not cost a student points.
        for (const std::string& student : students) {
            from_source({student, "the variant of " + in_quotes(student)},
                        [&] { std::ranges::for_each(assignment.tasks(student), require_an_answer); });
        }
    }
    show_class(report, work.course.title, grade_class(assignment, folder, students, variants));
}

}  // namespace

Verb grade_verb(const Coursework& work) {
    return {
        "grade",
        "Mark a whole class, with one subfolder for each student. It writes gradebook.csv and each student's feedback.",
        Options{option::sheet, option::variants, option::tasks} + option::of_output(),
        {"grade submissions", "grade submissions --variants --out marks"},
        [=](const Arguments& arguments, Report& report) { run_grade(arguments, work, report); },
        "DIR"};
}

}  // namespace bvp
