// The solve and study of nonlinear.
#pragma once

#include "extras/nonlinear/posing.hpp"

namespace bvp::nonlinear {

/// The program, but for its demonstration.
Extra program(std::vector<Extra::Step> demonstration);
void run_solve(Input& input, Report& report);

}  // namespace bvp::nonlinear
