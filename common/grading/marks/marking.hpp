// From one student's folder to their marks.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "common/grading/tasks/tasks_file.hpp"
#include "common/grading/verdict/assess.hpp"

namespace bvp {

struct Mark {
    std::string id;
    std::string title;
    std::string file;  ///< as it was found, or else as the task names it
    double points = 0;
    double score = 0;
    bool is_missing = false;
    bool has_namesakes = false;
    Assessment assessment{};

    bool is_right() const { return assessment.verdict == Verdict::correct; }
};

using Marks = std::vector<Mark>;

double total_score(const Marks& marks);
double total_points(const Marks& marks);

/// Nothing that a folder holds makes these throw.
Mark mark_file(const Assignment& assignment, const Task& task, const Student& student,
               const std::filesystem::path& file);
Marks mark_folder(const Assignment& assignment, const Student& student, const std::filesystem::path& folder);

/// No points, for this reason.
Mark unmarked(const Task& task, const std::string& reason);

}  // namespace bvp
