// Adaptivity: solve, estimate, mark, refine, and again.
#pragma once

#include <vector>

#include "common/assembly/solve.hpp"

namespace bvp {

struct AdaptiveRound {
    int n = 0;
    double estimate = 0;  ///< of the largest error anywhere
};

struct Adapted {
    Solution solution;
    std::vector<AdaptiveRound> rounds{};
};

/// Refines a uniform mesh of n interior vertices until the largest error anywhere is below the tolerance. The exact
/// solution is never used. Throws a ComputationError if the tolerance is out of reach.
Adapted adapt(const Problem& problem, double tolerance, const Scheme& scheme = {}, int n = 7);

}  // namespace bvp
