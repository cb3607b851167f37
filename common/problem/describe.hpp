// A problem in words, for the screen and for the head of a data file.
#pragma once

#include <string>
#include <vector>

#include "common/problem/pose.hpp"

namespace bvp {

/// As it would be typed: u' + 2*u = 3.
std::string describe(const Condition& condition);

/// The equation, its data, its conditions and its exact solution, a line each.
std::vector<std::string> describe(const PosedProblem& posed);

}  // namespace bvp
