// The solve and study of poisson2d.
#pragma once

#include "common/cli/extras/extra.hpp"
#include "extras/poisson2d/posing.hpp"

namespace bvp::plane {

struct Outcome {
    std::vector<double> u{};
    int unknowns = 0;
    std::vector<Point> history{};  ///< against time: the integral of u^2 for heat, and the energy for a wave
};

/// The posed problem, on this mesh and with this clock.
Outcome solve(const Input& input, const Posed& posed, const Triangulation& mesh, Clock clock);

/// Each level cuts every triangle into four.
Convergence study(const Input& input, const Posed& posed, int levels);

Figure history_figure(const Posed& posed, const Outcome& outcome);

/// The program, but for its demonstration.
Extra program(std::vector<Extra::Step> demonstration);
void run_solve(Input& input, Report& report);

}  // namespace bvp::plane
