// Explicit difference schemes on a uniform mesh.
#pragma once

#include "common/analysis/time_stepping.hpp"
#include "common/mesh/mesh.hpp"
#include "extras/waves/wave.hpp"

namespace bvp::waves {

enum class Approach { characteristics, upwind, lax_wendroff, leapfrog };

/// The values at the last time. The string takes only leapfrog. Throws a ComputationError if they overflow.
std::vector<double> march(const Wave& wave, Approach approach, const Mesh& mesh, Clock clock,
                          const Watcher& watch = {});

/// The largest |c| at the nodes, up to a time.
double top_speed(const Wave& wave, const Mesh& mesh, double end);

/// The string's kinetic and elastic energy between two time levels, in the form that leapfrog conserves exactly.
struct Energy {
    double kinetic = 0;
    double elastic = 0;

    double total() const { return kinetic + elastic; }
};
Energy energy_between(const std::vector<double>& before, const std::vector<double>& after, double c, double h,
                      double dt);

}  // namespace bvp::waves
