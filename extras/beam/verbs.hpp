// The solve and study of beam.
#pragma once

#include "extras/beam/posing.hpp"

namespace bvp::beam {

Mesh uniform_mesh(const Beam& beam, int n);

/// Against the exact solution, or else against one on a mesh eight times as fine.
Convergence study(const Beam& beam, const Mesh& coarsest, int levels);

/// The deflection, the moment and the shear, side by side.
Figure diagrams(const std::string& name, const std::string& title, const Beam& beam, const Deflection& u);
std::vector<Point> points_of(const Deflection& u);

/// The program, but for its demonstration.
Extra program(std::vector<Extra::Step> demonstration);
void run_solve(Input& input, Report& report);

}  // namespace bvp::beam
