// A tasks file: what each student is to compute and hand in, and what a known mistake still earns.
#pragma once

#include <filesystem>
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

class Assignment {
public:
    /// Throws an InputError, with the line, for any fault in the text or in a task with the common numbers.
    Assignment(std::string_view text, std::filesystem::path file);

    std::vector<Task> tasks(const Student& student = {}) const;
    /// The varied numbers of the first task that has each name.
    VariedNumbers values(const Student& student) const;
    /// The ids of the tasks that are the same for everybody.
    std::vector<std::string> unvaried() const;

    /// Nothing, unless the file says otherwise.
    Credit credit(const Mistake& mistake) const;

private:
    struct Section {
        std::string id;
        std::vector<Setting> settings{};  ///< with those above the first heading
    };

    void read_credit(const Setting& setting);
    void add(const Setting& setting, const std::vector<Setting>& shared);
    VariedNumbers values(const Section& section, const Student& student) const;

    std::filesystem::path file_;
    std::vector<Section> sections_;
    std::map<const Mistake*, Credit> credits_;
};

struct Course {
    std::string program;  ///< lab01_dirichlet
    std::string title;
};

/// What a student runs in the folder of their files.
std::string check_command(const Course& course, const Student& student);

/// The assignment sheet. It shows no exact solution, unless a task's own text does.
void show_sheet(Report& report, const Course& course, const std::vector<Task>& tasks, const Student& student);

}  // namespace bvp
