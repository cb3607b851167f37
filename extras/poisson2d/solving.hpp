// Solving a posed problem, in the way that was asked for and in a better one.
#pragma once

#include "extras/poisson2d/posing.hpp"
#include "extras/poisson2d/space.hpp"

namespace bvp::plane {

struct Outcome {
    std::vector<double> u{};
    int unknowns = 0;
    std::vector<Point> history{};  ///< against time: the integral of u^2 for heat, and the energy for a wave
    double largest = 0;            ///< of |u|, at any time
};

/// In this space and with this clock.
Outcome solve(const Input& input, const Posed& posed, const Space& space, Clock clock);

/// Against quadratic triangles on a mesh that is fitted to the data, with shorter steps that stop at their jumps.
void check_outcome(Report& report, const Posed& posed, const Space& space, const Outcome& outcome);

}  // namespace bvp::plane
