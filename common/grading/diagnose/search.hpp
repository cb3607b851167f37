// The search for what explains a wrong answer, from the simplest explanation to the most involved.
#pragma once

#include <span>
#include <vector>

#include "common/grading/diagnose/planting.hpp"

namespace bvp {

/// Explanations that each reproduce the answer, the likeliest first; empty if none does. One without findings is a
/// right solution, but by another scheme or on other nodes than were asked for.
std::vector<Explanation> diagnose(const Question& question, std::span<const Comparison> comparisons);

/// An answer matches `scheme`. If its digits are so few that something wrong matches too, says what.
std::optional<std::string> find_rival(const Question& question, const Comparison& comparison, const Scheme& scheme);

}  // namespace bvp
