// A-priori error bounds, constants included. Both need a constant alpha, beta = 0 and c >= 0.
//
// P1, integrated exactly, with a constant c, Dirichlet or Neumann ends and k = (h/pi) sqrt(1 + c h^2/(alpha pi^2)):
//
//     H1 error <= k ||u''||,      L2 error <= k^2 ||u''||.
//
// FD on a uniform mesh with Dirichlet ends:
//
//     nodal error <= (b - a)^2 h^2 max|u''''| / 96.
#pragma once

#include <optional>

#include "common/analysis/study.hpp"

namespace bvp {

/// What the bounds need of the problem. A norm is absent if its bound does not apply.
struct BoundConstants {
    std::optional<double> second_derivative{};  ///< the L2 norm of u''
    std::optional<double> fourth_derivative{};  ///< max|u''''|
    double c_over_alpha = 0;
};

BoundConstants bound_constants(const Problem& problem, const Scheme& scheme);

Bounds a_priori_bounds(const BoundConstants& constants, const Mesh& mesh);

}  // namespace bvp
