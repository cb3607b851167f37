// The choices that turn a problem into a linear system, and solve it.
#pragma once

#include <array>

#include "common/linalg/solver.hpp"

namespace bvp {

enum class Method { fd, p1, p2, p3 };

/// How the integrals of f phi_i are taken on each element.
enum class LoadRule { exact, trapezoid, midpoint, simpson, gauss2, gauss3, gauss4, gauss5 };

/// Lumped is the rule whose points are the nodes: it makes the mass matrix diagonal.
enum class Mass { consistent, lumped };

/// Midpoint freezes alpha, beta and c at the middle of each element.
enum class Coefficients { exact, midpoint };

/// How FD and P1 take the term beta u' (see upwinding.hpp).
enum class Convection { centred, upwind, fitted };

/// FD has no use for the load rule, the mass or the coefficients.
struct Scheme {
    Method method = Method::p1;
    LoadRule load = LoadRule::exact;
    Mass mass = Mass::consistent;
    Coefficients coefficients = Coefficients::exact;
    Solver solver = Solver::direct;
    Iteration iteration{};
    Convection convection = Convection::centred;
};

/// The finite elements of each degree, from 1 on.
inline constexpr std::array element_methods{Method::p1, Method::p2, Method::p3};

constexpr Method element_method(int degree) { return element_methods.at(degree - 1); }

/// The degree of the polynomial on each element. FD values are joined by straight lines.
constexpr int degree(Method method) {
    int found = static_cast<int>(element_methods.size());
    while (found > 1 && element_method(found) != method) --found;
    return found;
}

}  // namespace bvp
