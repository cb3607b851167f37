// For strong convection; a first reading skips it. With the Peclet number Pe = beta h/(2 alpha) above 1, the centred
// scheme has a positive entry off its diagonal, and u zigzags. The cure is more diffusion, xi beta h/2 of it:
//
//     upwind    xi = sign(Pe)          makes u' a one-sided difference, from where the flow comes. Order 1.
//     fitted    xi = coth(Pe) - 1/Pe   makes exp(beta x/alpha) solve the difference equations exactly.
//
// Patankar's exponential scheme has that xi too. His power law and Spalding's hybrid scheme approximate it.
#pragma once

#include <cmath>

#include "common/assembly/finite_elements.hpp"

namespace bvp {

inline double upwind_weight(Convection how, double peclet) {
    if (how == Convection::upwind) return std::copysign(1.0, peclet);
    const double size = std::abs(peclet);
    if (how == Convection::hybrid) return std::copysign(std::max(1 - 1 / size, 0.0), peclet);
    if (how == Convection::power_law) return (std::pow(std::max(1 - size / 5, 0.0), 5) - 1 + size) / peclet;
    // Near 0 the two terms cancel, and their series does better.
    return size < 1e-2 ? peclet / 3 * (1 - peclet * peclet / 15) : 1 / std::tanh(peclet) - 1 / peclet;
}

/// Adds that diffusion to an element of degree 1. Each row gets what its own beta calls for. Returns each row's xi.
inline Local add_diffusion(Element& element, Convection how) {
    Local xi{};
    for (int i = 0; i < 2; ++i) {
        const double half_beta = element.convection[i][1];
        if (half_beta != 0) xi[i] = upwind_weight(how, half_beta / element.stiffness[i][i]);
        element.convection[i][i] += xi[i] * half_beta;
        element.convection[i][1 - i] -= xi[i] * half_beta;
    }
    return xi;
}

/// Fitting also moves each node's cell upstream by xi h/2. Between equal elements that changes nothing. Between
/// unequal ones and at a Neumann end, it keeps the scheme exact for a constant load. c and f are given at the nodes.
inline void shift_cells(Element& element, const Local& xi, double h, Samples c, Samples f) {
    for (int i = 0; i < 2; ++i) {
        const double gain = (i == 0 ? -xi[i] : xi[i]) * h / 2;
        element.mass[i][i] += gain * c[i].value;
        element.load[i] += gain * f[i].value;
    }
}

/// SUPG tests c u and f with the slope of the hat function too, as the added diffusion does beta u'.
inline void test_along_stream(Element& element, const Local& xi) {
    const Element before = element;
    for (int i = 0; i < 2; ++i) {
        const double share = (i == 0 ? -xi[i] : xi[i]) / 2;
        for (int j = 0; j < 2; ++j) element.mass[i][j] += share * (before.mass[0][j] + before.mass[1][j]);
        element.load[i] += share * (before.load[0] + before.load[1]);
    }
}

}  // namespace bvp
