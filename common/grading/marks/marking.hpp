// From one student's folder to their marks and their feedback.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "common/grading/tasks/tasks_file.hpp"
#include "common/grading/verdict/assess.hpp"
#include "common/io/report/report.hpp"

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

/// The files of a student's matrix and vector, if they are there.
struct SystemFiles {
    std::optional<std::filesystem::path> matrix{};
    std::optional<std::filesystem::path> vector{};
};

/// NAME_matrix.dat, for NAME.dat and "matrix".
std::string system_name(const std::filesystem::path& result, std::string_view part);

/// A fault in those files is only mentioned.
void add_system_files(Assessment& assessment, const Question& question, std::string_view text,
                      const SystemFiles& files);

/// Nothing that a folder holds makes these throw.
Mark mark_file(const Assignment& assignment, const Task& task, const Student& student,
               const std::filesystem::path& file, const SystemFiles& system = {});
Marks mark_folder(const Assignment& assignment, const Student& student, const std::filesystem::path& folder);

/// No points, for this reason.
Mark unmarked(const Task& task, const std::string& reason);

/// verdict, scheme, mistakes, location, stage, terms, max_difference, message and reading.
Json::Object to_json(const Assessment& assessment);
/// The same, with the task and its score.
Json::Object to_json(const Mark& mark);

void show_assessment(Report& report, const Assessment& assessment);

/// The student's values beside the reference, and their difference. Adds nothing if no values were compared.
void draw_assessment(Report& report, const std::string& name, const Assessment& assessment);

/// Each task's feedback, then the scores.
void show_marks(Report& report, const Marks& marks);

/// Gradescope's results.json. `output` is shown above the tests.
std::string gradescope_results(const Marks& marks, const std::string& output);

}  // namespace bvp
