// Step 1 of 7. Shape functions on the reference element 0 <= t <= 1. For degree p the nodes are t = 0, 1/p, ..., 1,
// and phi_i is Lagrange's polynomial, which is 1 at node i and 0 at the others:
//
//     phi_i(t) = the product over k != i of (p t - k)/(i - k).          For p = 1 these are 1 - t and t.
#pragma once

#include <array>

#include "common/limits.hpp"

namespace bvp {

/// A number for each node of an element. Those past its last node are 0.
using Local = std::array<double, limits::degree + 1>;

constexpr Local shape(int p, double t) {
    Local phi{};
    for (int i = 0; i <= p; ++i) {
        phi[i] = 1;
        for (int k = 0; k <= p; ++k) {
            if (k != i) phi[i] *= (p * t - k) / (i - k);
        }
    }
    return phi;
}

/// d phi_i/dt, by the product rule, one factor at a time.
constexpr Local shape_slope(int p, double t) {
    Local slope{};
    for (int i = 0; i <= p; ++i) {
        double product = 1;
        for (int k = 0; k <= p; ++k) {
            if (k == i) continue;
            slope[i] = (slope[i] * (p * t - k) + product * p) / (i - k);
            product *= (p * t - k) / (i - k);
        }
    }
    return slope;
}

}  // namespace bvp
