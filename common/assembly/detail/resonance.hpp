#pragma once

#include "common/assembly/scheme.hpp"
#include "common/mesh/mesh.hpp"

namespace bvp {

/// Throws an InputError if the problem, or its discretisation on this mesh, has the eigenvalue 0.
///
/// A zero pivot does not tell. For -u'' - pi^2 u = 1 on (0, 1), which has no solution, every matrix is regular and
/// gives a plausible curve, whose height grows without bound as the mesh is refined.
void refuse_resonance(const Problem& problem, const Mesh& mesh, const Scheme& scheme);

/// By what factor the mesh misjudges the response to a load, where the problem is close to resonance; else 1.
double resonance_misjudgement(const Problem& problem, const Mesh& mesh, const Scheme& scheme);

}  // namespace bvp
