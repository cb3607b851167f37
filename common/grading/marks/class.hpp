// A whole class: one subfolder for each student.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "common/grading/marks/marking.hpp"
#include "common/io/report/report.hpp"

namespace bvp {

struct Graded {
    std::string student;  ///< the name of the folder
    Marks marks{};
};

/// Whether each folder's name is taken as a student's ID.
enum class Variants { common, by_student };

/// The names of the subfolders, sorted. What is left out goes into the report as a warning.
/// `output` is where the results will go, which may be inside the class's folder.
std::vector<std::string> find_students(const std::filesystem::path& folder, const std::filesystem::path& output,
                                       Report& report);

/// Uses all processors, and shows its progress on a terminal.
std::vector<Graded> grade_class(const Assignment& assignment, const std::filesystem::path& folder,
                                const std::vector<std::string>& students, Variants variants);

/// Adds gradebook.csv, each student's feedback, and a summary with the commonest mistakes.
void show_class(Report& report, const std::string& title, const std::vector<Graded>& graded);

}  // namespace bvp
