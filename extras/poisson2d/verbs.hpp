// The solve and study of poisson2d.
#pragma once

#include "common/cli/extras/extra.hpp"
#include "extras/poisson2d/solving.hpp"

namespace bvp::plane {

/// Each level cuts every triangle into four.
Convergence study(const Input& input, const Posed& posed, int levels);

/// The program, but for its demonstration.
Extra program(std::vector<Extra::Step> demonstration);
void run_solve(Input& input, Report& report);

}  // namespace bvp::plane
