// A start for Newton's method, where the straight line is too far from every solution.
#pragma once

#include <optional>

#include "extras/nonlinear/newton.hpp"

namespace bvp::nonlinear {

/// Lets u evolve by u_t = u'' - F until it is nearly at rest, as it is at a solution. Nothing if it never comes to
/// rest.
std::optional<Solution> relax(const Equation& equation, Solution start);

}  // namespace bvp::nonlinear
