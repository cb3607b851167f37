// A problem in words, for the screen and for the head of a data file.
#pragma once

#include <string>
#include <vector>

#include "common/problem/pose.hpp"

namespace bvp {

/// As it would be typed: u' + 2*u = 3.
std::string describe(const Condition& condition);

/// As it would be typed: x + 2*delta(x - 0.5).
std::string describe_load(const Formula& density, const std::vector<PointLoad>& points);

/// The equation, its data, its conditions and its exact solution, a line each.
std::vector<std::string> describe(const PosedProblem& posed);

}  // namespace bvp
