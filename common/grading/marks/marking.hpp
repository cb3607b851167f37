// From one student's folder to their marks and their feedback.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "common/grading/marks/submission.hpp"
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
    std::vector<std::string> passed_over{};  ///< its other versions, if they differ
    std::string text{};                      ///< of a wrong answer that earns nothing
    Assessment assessment{};

    bool is_right() const { return assessment.verdict == Verdict::correct; }
};

using Marks = std::vector<Mark>;

double total_score(const Marks& marks);
double total_points(const Marks& marks);

/// The files of a student's matrix and vector, if they are there.
struct SystemFiles {
    std::optional<HandedFile> matrix{};
    std::optional<HandedFile> vector{};
};

/// NAME_matrix.dat, for NAME.dat and "matrix".
std::string system_name(const std::filesystem::path& result, std::string_view part);

/// A fault in those files is only mentioned.
void add_system_files(Assessment& assessment, const Question& question, std::string_view text,
                      const SystemFiles& files);

/// Nothing that a folder holds makes these throw.
Mark mark_file(const Assignment& assignment, const Task& task, const Student& student, const HandedFile& file,
               const SystemFiles& system = {});

struct Marked {
    Marks marks{};
    std::vector<std::string> unused{};  ///< the files that no mark comes from
};
Marked mark_submission(const Assignment& assignment, const std::vector<Task>& tasks, const Student& student,
                       const Submission& submission);

/// The names of the tasks' files, and of the systems beside them.
std::vector<std::string> result_names(const std::vector<Task>& tasks);

/// No points, for this reason.
Mark unmarked(const Task& task, const std::string& reason);
/// The same, as there is no file to judge.
Mark without_file(const Task& task, const std::string& reason);

/// verdict, scheme, mistakes, location, stage, terms, max_difference, message and reading.
Json::Object to_json(const Assessment& assessment);
/// The same, with the task and its score.
Json::Object to_json(const Mark& mark);

void show_assessment(Report& report, const Assessment& assessment);

/// The student's values beside the reference, and their difference. Adds nothing if no values were compared.
void draw_assessment(Report& report, const std::string& name, const Assessment& assessment);

/// "correct", "missing" or "wrong: load-sign".
std::string outcome(const Mark& mark);

enum class Feedback { in_words, with_figures };

/// Each task's feedback, then the scores.
void show_marks(Report& report, const Marks& marks, Feedback feedback = Feedback::in_words);

/// Gradescope's results.json. `output` is shown above the tests.
std::string gradescope_results(const Marks& marks, const std::string& output);

}  // namespace bvp
