// Many integrals of one formula, between any limits.
#pragma once

#include <vector>

#include "common/formula/formula.hpp"

namespace bvp::waves {

class Antiderivative {
public:
    Antiderivative(Formula formula, Interval interval);

    /// The pieces between the limits are added up. A difference of two long sums would cancel where the formula grows.
    double between(double from, double to) const;

private:
    double over(Interval part) const;

    Formula formula_;
    std::vector<double> cuts_;
    std::vector<double> pieces_;  ///< the integral between each two cuts
};

}  // namespace bvp::waves
