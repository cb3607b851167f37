// Where the equation itself can put a thin layer into the solution, and how thin.
#pragma once

#include <vector>

#include "common/problem/problem.hpp"

namespace bvp {

/// A possible layer that starts at x and dies out like exp(-distance/width) on one side of it.
struct Layer {
    double x = 0;
    Side side = Side::right;
    double width = 0;
};

/// The layer at an end: sqrt(alpha/c) wide under reaction, alpha/|beta| where a flow leaves. Where no layer can form,
/// its width is that of the interval.
Layer end_layer(const Problem& problem, Side end);

/// The layers at both ends, and on both sides of each breakpoint and of each zero of beta or c.
std::vector<Layer> possible_layers(const Problem& problem);

}  // namespace bvp
