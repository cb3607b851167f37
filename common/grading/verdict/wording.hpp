// What a student is told. Each function returns paragraphs, and the first gives the verdict.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/grading/compare/failing_rows.hpp"
#include "common/grading/diagnose/search.hpp"

namespace bvp {

std::vector<std::string> praise(const Question& question, const Comparison& comparison, const Scheme& scheme);

std::vector<std::string> blame(const Question& question, const Residual& residual,
                               const std::vector<Explanation>& explanations);

/// `rival` is something wrong that the digits fit as well.
std::string ask_for_digits(const Comparison& comparison, const std::optional<std::string>& rival);

}  // namespace bvp
