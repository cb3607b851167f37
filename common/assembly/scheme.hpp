// The choices that turn a problem into a linear system, and solve it.
#pragma once

#include <array>

#include "common/linalg/solver.hpp"

namespace bvp {

/// The last two, like the later values of the other choices, are those of other books (see other_books.cpp).
enum class Method { fd, p1, p2, p3, fv, numerov };

/// How the integrals of f phi_i are taken on each element.
enum class LoadRule { exact, trapezoid, midpoint, simpson, gauss2, gauss3, gauss4, gauss5, interpolated };

/// Lumped is the rule whose points are the nodes: it makes the mass matrix diagonal.
enum class Mass { consistent, lumped };

/// Midpoint freezes alpha, beta and c at the middle of each element.
enum class Coefficients { exact, midpoint };

/// How a scheme of degree 1 takes the term beta u' (see upwinding.hpp).
enum class Convection { centred, upwind, fitted, exponential, power_law, hybrid, streamline };

/// How it takes (alpha u')': its own way, with another mean of alpha, or expanded to alpha u'' + alpha' u'.
enum class Diffusion { standard, mean, harmonic, series, expanded, differenced };

/// How FD takes a condition on u'. The last is of first order, and is there to show what that costs.
enum class Closure { half_cell, ghost, three_point, one_sided };

/// Only finite elements have a use for the load rule, the mass and the coefficients.
struct Scheme {
    Method method = Method::p1;
    LoadRule load = LoadRule::exact;
    Mass mass = Mass::consistent;
    Coefficients coefficients = Coefficients::exact;
    Solver solver = Solver::direct;
    Iteration iteration{};
    Convection convection = Convection::centred;
    Diffusion diffusion = Diffusion::standard;
    Closure closure = Closure::half_cell;
};

/// The finite elements of each degree, from 1 on.
inline constexpr std::array element_methods{Method::p1, Method::p2, Method::p3};

constexpr Method element_method(int degree) { return element_methods.at(degree - 1); }

/// The degree of the polynomial on each element. FD values are joined by straight lines.
constexpr int degree(Method method) {
    constexpr int highest = element_methods.size();
    int found = highest;
    while (found > 1 && element_method(found) != method) --found;
    return found;
}

constexpr bool is_finite_element(Method method) { return element_method(degree(method)) == method; }

/// True if the scheme has nothing but the weak form or the centred stencil in it.
inline bool is_plain(const Scheme& scheme) {
    return (scheme.method == Method::fd ||
            (is_finite_element(scheme.method) && scheme.load != LoadRule::interpolated)) &&
           scheme.convection == Convection::centred && scheme.diffusion == Diffusion::standard &&
           scheme.closure == Closure::half_cell;
}

}  // namespace bvp
