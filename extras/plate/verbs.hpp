// The solve and study of plate.
#pragma once

#include "extras/plate/posing.hpp"

namespace bvp::plate {

/// Each level cuts every triangle into four.
Convergence study(const Posed& posed, int levels);

/// The program, but for its demonstration.
Extra program(std::vector<Extra::Step> demonstration);
void run_solve(Input& input, Report& report);

}  // namespace bvp::plate
