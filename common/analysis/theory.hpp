// What theory says of the errors: their orders once the mesh resolves the solution, their bounds, and their floor.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/analysis/errors.hpp"
#include "common/analysis/study.hpp"

namespace bvp {

struct Theory {
    Orders orders{};
    std::vector<std::string> reasons{};  ///< a sentence for each thing that costs an order
};

Theory expected_orders(const Problem& problem, const Scheme& scheme, const std::vector<Mesh>& meshes);

// A-priori error bounds, constants included. Both need a constant alpha, beta = 0 and c >= 0.
//
// P1, integrated exactly, with a constant c, Dirichlet or Neumann ends and k = (h/pi) sqrt(1 + c h^2/(alpha pi^2)):
//
//     H1 error <= k ||u''||,      L2 error <= k^2 ||u''||.
//
// FD on a uniform mesh with Dirichlet ends:
//
//     nodal error <= (b - a)^2 h^2 max|u''''| / 96.

/// What the bounds need of the problem. A norm is absent if its bound does not apply.
struct BoundConstants {
    std::optional<double> second_derivative{};  ///< the L2 norm of u''
    std::optional<double> fourth_derivative{};  ///< max|u''''|
    double c_over_alpha = 0;
};

BoundConstants bound_constants(const Problem& problem, const Scheme& scheme);

Bounds a_priori_bounds(const BoundConstants& constants, const Mesh& mesh);

/// The errors that round-off, or an iteration's tolerance, can cause on their own.
Errors round_off_floor(const Problem& problem, const Scheme& scheme, const Solution& solution);

/// If the nodal error is only round-off, a sentence that says why. Students take such a result for a bug.
std::optional<std::string> explain_round_off(const Problem& problem, const Scheme& scheme, const Solution& solution,
                                             const Errors& errors);

}  // namespace bvp
