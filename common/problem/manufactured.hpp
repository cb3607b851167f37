// The method of manufactured solutions: choose u, and let the equation say what the data must be.
#pragma once

#include <string>
#include <vector>

#include "common/problem/problem.hpp"

namespace bvp {

/// Throws an InputError unless `exact` is finite and continuous on the closed interval.
void validate_exact(const Formula& exact, Interval interval);

/// The mean of a formula over an interval.
double mean_of(const Formula& formula, Interval interval);

/// Each way in which `exact` fails to solve the problem, with the place. Empty if it does solve it.
std::vector<std::string> disagreements(const Problem& problem, const Formula& exact);

}  // namespace bvp
