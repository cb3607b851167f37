// A tasks file: what each student is to compute and hand in, and what a known mistake still earns.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "common/grading/diagnose/mistakes.hpp"
#include "common/grading/tasks/task.hpp"
#include "common/grading/tasks/variants.hpp"
#include "common/io/read/settings_file.hpp"
#include "common/io/report/report.hpp"

namespace bvp {

struct Credit {
    double fraction = 0;
    std::string reason{};
};

/// The solver sheet has the tasks of the kind `solution`, and the analysis sheet the others.
enum class Sheet { solver, analysis, all };

constexpr auto words_for(Sheet /*choice*/) {
    return std::to_array<Word<Sheet>>({{"solver", Sheet::solver}, {"analysis", Sheet::analysis}, {"all", Sheet::all}});
}

/// A number that varies, as it stands in parameters.txt.
struct Varied {
    std::string name;  ///< with its task's id in front, if an earlier task has another range under this name
    std::string value;
};

class Assignment {
public:
    /// Throws an InputError, with the line, for any fault in the text or in a task with the common numbers.
    Assignment(std::string_view text, std::filesystem::path file);

    /// Appends the tasks and the credits of another file.
    void add(const Assignment& more);

    /// Drops the other tasks. Throws an InputError if none is left.
    void keep(Sheet sheet);

    std::vector<Task> tasks(const Student& student = {}) const;

    /// The lines of a task, with `stand_in(k)` for each use of values()[k].
    Arguments lines_of(int task, const std::function<std::string(int)>& stand_in) const;
    std::vector<Varied> values(const Student& student) const;
    /// The ids of the tasks that are the same for everybody.
    std::vector<std::string> unvaried() const;

    /// Nothing, unless the file says otherwise.
    Credit credit(const Mistake& mistake) const;

private:
    struct Section {
        std::string id;
        std::filesystem::path file;
        std::vector<Setting> settings{};      ///< with those above the first heading
        std::map<std::string, int> varied{};  ///< the place of each of its names in variations_

        std::vector<Setting> filled(const std::function<std::string(int)>& value) const;
    };

    void read_credit(const Setting& setting);
    void add(const Setting& setting, const std::vector<Setting>& shared);
    void list_variations(Section& section);

    std::filesystem::path file_;
    std::vector<Section> sections_;
    std::vector<std::pair<std::string, Variation>> variations_;
    std::map<const Mistake*, Credit> credits_;
};

/// A student's tasks. Throws an InputError if one has no answer: that is the assistant's fault, and must cost no
/// points.
std::vector<Task> answerable_tasks(const Assignment& assignment, const Student& student);

struct Course {
    std::string program;  ///< lab01_dirichlet
    std::string title;
};

/// The assignment sheet. It shows an exact solution only where errors are to be measured. `check` is the command that
/// a student runs in the folder of their files.
void show_sheet(Report& report, const Course& course, const std::vector<Task>& tasks, const Student& student,
                const std::string& check);

}  // namespace bvp
