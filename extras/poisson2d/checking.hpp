// The self-check of poisson2d.
#pragma once

#include "extras/poisson2d/solving.hpp"

namespace bvp::plane {

/// Compares with quadratic triangles on a mesh that is fitted to the data, and with shorter steps.
void check_outcome(Report& report, const Posed& posed, const Space& space, const Outcome& outcome);

}  // namespace bvp::plane
