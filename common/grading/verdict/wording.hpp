// What a student is told. Each function returns paragraphs, and the first gives the verdict.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/grading/verdict/assess.hpp"

namespace bvp {

inline constexpr std::string_view advice_to_save_the_system =
    "A slip in the solver can look the same. To have the step found, save the matrix and the vector that go into your "
    "solver as NAME_matrix.dat and NAME_vector.dat, beside NAME.dat.";

std::vector<std::string> praise(const Question& question, const Comparison& comparison, const Scheme& scheme);

std::vector<std::string> blame(const Question& question, const Residual& residual,
                               const std::vector<Explanation>& explanations, const Assessment::Compared& compared);

/// Adds a paragraph for each, with its hint.
void tell_findings(std::vector<std::string>& paragraphs, const std::vector<Finding>& findings,
                   std::string_view opening);

/// `rival` is something wrong that the digits fit as well.
std::string ask_for_digits(const Comparison& comparison, const std::optional<std::string>& rival);

}  // namespace bvp
