// Step 3 of 7. Galerkin's method. Multiply the equation by a shape function v = phi_i, and integrate by parts:
//
//     integral of (alpha u' v' + beta u' v + c u v) = integral of f v + the fluxes through the ends.
//
// With u = sum of u_j phi_j this is row i of (stiffness + convection + mass) u = load. Each integral is a sum over the
// elements. On one of length h and degree p, x = x_e + h t, so that dx = h dt and d/dx = (1/h) d/dt.
#pragma once

#include "common/assembly/quadrature.hpp"
#include "common/assembly/shape.hpp"

namespace bvp {

using LocalMatrix = std::array<Local, limits::degree + 1>;

/// What one element adds to the rows of its nodes.
struct Element {
    int degree = 1;
    LocalMatrix stiffness{};
    LocalMatrix convection{};
    LocalMatrix mass{};
    Local load{};
};

inline LocalMatrix stiffness_matrix(int p, double h, Samples points) {
    LocalMatrix stiffness{};
    for (const auto& [t, weight, alpha] : points) {
        const Local slope = shape_slope(p, t);
        for (int i = 0; i <= p; ++i) {
            for (int j = 0; j <= p; ++j) stiffness[i][j] += weight * alpha / h * (slope[j] * slope[i]);  // alpha u' v'
        }
    }
    return stiffness;
}

inline LocalMatrix convection_matrix(int p, Samples points) {
    LocalMatrix convection{};
    for (const auto& [t, weight, beta] : points) {
        const Local phi = shape(p, t);
        const Local slope = shape_slope(p, t);
        for (int i = 0; i <= p; ++i) {
            for (int j = 0; j <= p; ++j) convection[i][j] += weight * beta * (slope[j] * phi[i]);  // beta u' v
        }
    }
    return convection;
}

inline LocalMatrix mass_matrix(int p, double h, Samples points) {
    LocalMatrix mass{};
    for (const auto& [t, weight, c] : points) {
        const Local phi = shape(p, t);
        for (int i = 0; i <= p; ++i) {
            for (int j = 0; j <= p; ++j) mass[i][j] += weight * c * h * (phi[j] * phi[i]);  // c u v
        }
    }
    return mass;
}

inline Local load_vector(int p, double h, Samples points) {
    Local load{};
    for (const auto& [t, weight, f] : points) {
        const Local phi = shape(p, t);
        for (int i = 0; i <= p; ++i) load[i] += weight * f * h * phi[i];  // f v
    }
    return load;
}

inline LocalMatrix times(LocalMatrix matrix, double factor) {
    for (Local& row : matrix) {
        for (double& entry : row) entry *= factor;
    }
    return matrix;
}

}  // namespace bvp
