#pragma once

#include "common/assembly/scheme.hpp"
#include "common/linalg/band_matrix.hpp"
#include "common/mesh/mesh.hpp"

namespace bvp {

/// Turns the assembled system into one for the unknowns alone.
///  - A Neumann or Robin condition is natural: it gives the flux that integration by parts left at the end.
///  - A Dirichlet condition is essential: the end's row goes, and its column moves to the load.
void impose_conditions(System& system, const Problem& problem, const Mesh& mesh, Method method);

/// The values at all nodes, from those of the unknowns.
std::vector<double> with_end_values(std::vector<double> unknowns, const Problem& problem);

int count_unknowns(const Problem& problem, const Mesh& mesh, Method method);

}  // namespace bvp
