// Where a formula jumps, kinks, blows up or has a thin layer.
//
// No sampling finds a spike of width 1e-6. The formula itself tells where to look: exp(g), tanh(g), 1/g or abs(g)
// can only be abrupt where g vanishes or peaks, or at an end, and g is tame by comparison.
#pragma once

#include <vector>

#include "common/formula/formula.hpp"

namespace bvp {

struct Landmarks {
    std::vector<double> breakpoints;  ///< interior points at which the formula may not be smooth, in order
    std::vector<double> cuts;         ///< a partition with the breakpoints, and graded towards each layer
};

Landmarks find_landmarks(const Formula& formula, Interval interval);

}  // namespace bvp
