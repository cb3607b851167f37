// Verdicts and marks as text, figures and JSON.
#pragma once

#include <string>

#include "common/grading/marks/marking.hpp"
#include "common/io/report/report.hpp"

namespace bvp {

/// verdict, scheme, mistakes, location, max_difference, message and reading.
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
