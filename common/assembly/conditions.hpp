// Step 6 of 7. The conditions p u + q u' = g at the ends.
//  - A Neumann or Robin condition is natural: it gives the flux that integration by parts left at the end.
//  - A Dirichlet condition is essential: u is known there, so its row goes, and its column moves to the load.
#pragma once

#include "common/assembly/scheme.hpp"
#include "common/linalg/band_matrix.hpp"
#include "common/mesh/mesh.hpp"

namespace bvp {

/// An end of the interval, as a scheme sees it.
struct End {
    Side side = Side::left;
    Condition condition{};
    double alpha = 1;
    double beta = 0;
    double half_cell = 0;                                 ///< its length, if the row lacks its term beta u'
    std::optional<std::array<double, 2>> three_points{};  ///< the steps between them, if they give u'
    std::optional<double> two_points{};                   ///< the same for a one-sided difference
};

/// FD has no node beyond an end, so there its term beta u' comes from the condition, and not from a difference.
inline bool takes_slope_from_condition(const Scheme& scheme) {
    return scheme.method == Method::fd && scheme.convection != Convection::fitted;
}

End end_of(const Problem& problem, const Mesh& mesh, const Scheme& scheme, Side side);

/// Completes the row of an end: a natural condition adds its flux, and a Dirichlet condition makes it u = g/p.
void close_end(System& system, const End& end);

/// Takes a row u = value out of the system, with its column.
void remove_fixed_end(System& system, Side side);

/// Both steps at both ends, which leaves a system for the unknowns alone.
void impose_conditions(System& system, const Problem& problem, const Mesh& mesh, const Scheme& scheme);

/// The values at all nodes, from those of the unknowns.
std::vector<double> with_end_values(std::vector<double> unknowns, const Problem& problem);

}  // namespace bvp
