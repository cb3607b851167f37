#pragma once

#include <string>
#include <vector>

#include "common/grading/marks/class.hpp"

namespace bvp {

/// Adds gradebook.csv, each student's feedback, and a summary with the commonest mistakes.
void show_class(Report& report, const std::string& title, const std::vector<Graded>& graded);

}  // namespace bvp
