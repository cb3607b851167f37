// Shape functions on the reference element 0 <= t <= 1. Each is 1 at its own node and 0 at the others.
// The nodes are t = 0, 1 for degree 1, and t = 0, 1/2, 1 for degree 2.
#pragma once

#include <array>

namespace bvp {

template <int Degree>
using Local = std::array<double, Degree + 1>;

template <int Degree>
constexpr Local<Degree> shape(double t) {
    if constexpr (Degree == 1) {
        return {1 - t, t};
    } else {
        return {(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)};
    }
}

/// Derivatives with respect to t. Divide by h for those with respect to x.
template <int Degree>
constexpr Local<Degree> shape_slope(double t) {
    if constexpr (Degree == 1) {
        return {-1, 1};
    } else {
        return {4 * t - 3, 4 - 8 * t, 4 * t - 1};
    }
}

}  // namespace bvp
