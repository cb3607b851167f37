// Transport, solved along its characteristics: on a curve with x' = c, the equation says u' = f.
#pragma once

#include <vector>

#include "common/formula/evaluate/several_variables.hpp"
#include "extras/waves/wave.hpp"

namespace bvp::waves {

/// The characteristic through a place, followed back to t = 0 or to the end where it entered.
struct Trace {
    std::vector<Place> path{};  ///< from that place back
    double gain = 0;            ///< the integral of f along it
};

Trace trace_back(const Wave& wave, Place from);

double transported(const Wave& wave, Place place);

}  // namespace bvp::waves
