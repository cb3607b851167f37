// Solving a posed problem, steady or in time.
#pragma once

#include "extras/poisson2d/elements.hpp"
#include "extras/poisson2d/posing.hpp"
#include "extras/poisson2d/space.hpp"

namespace bvp::plane {

struct Outcome {
    std::vector<double> u{};
    int unknowns = 0;
    std::vector<Point> history{};  ///< against time: the integral of u^2 for heat, and the energy for a wave
    double largest = 0;            ///< size at any time: of |u| for a wave, and of its bulk for heat
};

/// In this space and with this clock.
Outcome solve(const Input& input, const Posed& posed, const Space& space, Clock clock);

/// If u is free by a constant, it takes the mean of any exact solution.
std::vector<double> solve_steady(Field field, const Space& space, const Discrete& discrete);

/// The nearest function of the space, in the L2 norm, that has the fixed values.
std::vector<double> projected(const Space& space, const Evolution& evolution, const Datum& datum);

/// At the nodes. If it may jump, its integral is kept instead: by means under the hats, or for degree 2 by projection.
std::vector<double> initial_values(const Space& space, const Evolution& evolution, const Datum& datum);

}  // namespace bvp::plane
