// The choices that turn a problem into a linear system, and solve it.
#pragma once

#include "common/linalg/solver.hpp"

namespace bvp {

enum class Method { fd, p1, p2 };

/// How the integrals of f phi_i are taken on each element.
enum class LoadRule { exact, trapezoid, midpoint, simpson, gauss2, gauss3, gauss4, gauss5 };

/// Lumped is the rule whose points are the nodes: trapezoid for P1, Simpson for P2. It makes the mass matrix diagonal.
enum class Mass { consistent, lumped };

/// Midpoint freezes alpha, beta and c at the middle of each element.
enum class Coefficients { exact, midpoint };

/// FD has no use for the load rule, the mass or the coefficients.
struct Scheme {
    Method method = Method::p1;
    LoadRule load = LoadRule::exact;
    Mass mass = Mass::consistent;
    Coefficients coefficients = Coefficients::exact;
    Solver solver = Solver::direct;
    Iteration iteration{};
};

/// The degree of the polynomial on each element. FD values are joined by straight lines.
constexpr int degree(Method method) { return method == Method::p2 ? 2 : 1; }

}  // namespace bvp
