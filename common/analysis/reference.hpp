#pragma once

#include "common/assembly/solve.hpp"

namespace bvp {

/// The slope of u is the flux over alpha, and 1/alpha has a peak where a smooth alpha comes close to 0. These points
/// resolve it. There are none if alpha varies little.
std::vector<double> resistance_cuts(const Problem& problem);

/// A far better solution than any on `mesh`, to stand in for an exact solution that is not known.
///
/// It uses P2 (for a `method` of higher degree, that one) and exact integrals on `mesh`, enriched and then halved
/// `halvings` times. Halving alone would not do, since two meshes that both miss a layer agree with each other. So the
/// enrichment adds the cuts of the data, a grading towards every place where the equation allows a layer, and a few
/// nodes to the wavelength where c < 0.
Solution reference_solution(const Problem& problem, const Mesh& mesh, int halvings, Method method = Method::p2);

/// Its mesh.
Mesh reference_mesh(const Problem& problem, const Mesh& mesh, int halvings, Method method = Method::p2);

}  // namespace bvp
