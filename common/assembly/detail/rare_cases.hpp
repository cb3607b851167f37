// What `solve` must look out for: input that it cannot take, problems with many solutions, and problems with none.
#pragma once

#include "common/assembly/scheme.hpp"
#include "common/linalg/iterative.hpp"
#include "common/mesh/mesh.hpp"

namespace bvp {

/// Why the choices of a scheme do not go together, or do not suit the problem; null if they do.
const char* why_not(const Scheme& scheme);
const char* why_not(const Scheme& scheme, const Problem& problem);

bool is_symmetric(const Problem& problem, const Scheme& scheme);

/// Each throws an InputError that names the cause.

void require_solvable(const Problem& problem, const Mesh& mesh, const Scheme& scheme);
void require_finite(std::span<const double> u);

/// For a system to whose solution any constant may be added: the solution with the problem's mean.
Iterate solve_pure_neumann(const System& system, const Problem& problem, const Mesh& mesh, const Scheme& scheme,
                           const std::function<Iterate(System)>& solver);

/// Throws an InputError if the problem, or its discretisation on this mesh, has the eigenvalue 0.
///
/// A zero pivot does not tell. For -u'' - pi^2 u = 1 on (0, 1), which has no solution, every matrix is regular and
/// gives a plausible curve, whose height grows without bound as the mesh is refined.
void refuse_resonance(const Problem& problem, const Mesh& mesh, const Scheme& scheme);

/// True if only a tiny c or resistance holds a symmetric system in place.
bool nearly_floats(const System& system, const Problem& problem, const Scheme& scheme);
std::vector<double> solve_nearly_floating(const System& system);

}  // namespace bvp
