// Symmetric systems that only their tiny row sums hold in place, as with free ends and c near 0.
#pragma once

#include <cmath>
#include <numeric>
#include <vector>

#include "common/arrays.hpp"
#include "common/formula/interval.hpp"

namespace bvp {

/// The level of u is the net load over the sum of all entries, so round-off in the net load would swamp the rest of u.
///
/// Write u = w + level (1 - y), where w and y vanish at the first node. w answers to the load, and y to the row sums:
/// `solve_pinned` finds each. The sum of all rows then gives the level. A net load that is only round-off counts as
/// none.
template <class SolvePinned>
std::vector<double> solve_nearly_floating(const std::vector<double>& load, const std::vector<double>& row_sums,
                                          const SolvePinned& solve_pinned) {
    double gross = 0;
    for (const double one : load) gross += std::abs(one);
    double net = std::accumulate(load.begin(), load.end(), 0.0);
    if (std::abs(net) <= (16 + std::sqrt(length(load))) * machine_epsilon * gross) net = 0;
    std::vector<double> u = solve_pinned(load);
    const std::vector<double> y = solve_pinned(row_sums);
    const double hold = std::accumulate(row_sums.begin(), row_sums.end(), 0.0);
    const double level = (net - dot(row_sums, u)) / (hold - dot(row_sums, y));
    for (int i = 0; i < length(u); ++i) u[i] += level * (1 - y[i]);
    return u;
}

}  // namespace bvp
