#pragma once

#include <vector>

#include "common/problem/problem.hpp"

namespace bvp {

struct Load {
    Formula density;
    std::vector<PointLoad> points{};
};

/// Takes the delta terms out of a formula that was parsed as a load.
Load split_load(const Formula& formula);

/// Point loads in order of position, those at one place added up, and those of no strength left out.
std::vector<PointLoad> combined(std::vector<PointLoad> loads, Interval interval);

}  // namespace bvp
