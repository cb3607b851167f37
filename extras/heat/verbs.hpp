// The solve and study of heat.
#pragma once

#include "common/cli/extras/extra.hpp"
#include "extras/heat/posing.hpp"

namespace bvp::heat {

/// On one mesh, with the steps doubled from level to level. The errors are against far shorter steps on that mesh.
Convergence study_in_time(const Rod& rod, const Mesh& mesh, const Scheme& scheme, double theta, Clock first,
                          int levels);

/// The program, but for its demonstration.
Extra program(std::vector<Extra::Step> demonstration);
void run_solve(Input& input, Report& report);

}  // namespace bvp::heat
