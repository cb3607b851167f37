// Where formulas change abruptly in the plane. Samples alone would miss a narrow peak, so this looks at the parts of a
// formula that can make one: the argument of exp, the two sides of a test, a denominator.
#pragma once

#include <optional>
#include <span>

#include "common/plane/triangles.hpp"

namespace bvp::plane {

/// Halves the triangles in which a formula jumps, peaks or swings, again and again, until none is left or the mesh has
/// `most_triangles`.
Refinement fitted_to(Triangulation mesh, std::span<const Formula> formulas, int most_triangles);

/// A point of a curve on which the flux alpha du/dn of this u jumps, or u itself does. It is looked for between the
/// centres of the triangles.
std::optional<Place> find_flux_jump(const Triangulation& mesh, const Formula& alpha, const Formula& u);

}  // namespace bvp::plane
