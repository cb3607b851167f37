#pragma once

#include <string>

#include "common/io/plot/figure.hpp"
#include "extras/waves/wave.hpp"

namespace bvp::waves {

/// The characteristics in the (x, t) plane, and the domain of dependence of one point at the last time.
Figure characteristic_plane(const std::string& name, const Wave& wave, double end);

/// For the infinite string: u over x and t in colours, and the region that its start can reach.
Figure influence_figure(const std::string& name, const Wave& wave, double end);

}  // namespace bvp::waves
