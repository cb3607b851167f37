// Stepping the wave equation.
#pragma once

#include "common/analysis/time_stepping.hpp"

namespace bvp::plane {

struct Motion {
    std::vector<double> u;
    std::vector<double> velocity;
};

/// M U'' + A U = F by the trapezoid rule, which is stable for every step and conserves the energy.
Motion vibrate(const Evolution& evolution, Motion motion, Clock clock,
               const std::function<void(int k, const Motion&)>& watch);

/// (V M V + U A U)/2
double energy_of(const Evolution& evolution, const Motion& motion);

}  // namespace bvp::plane
