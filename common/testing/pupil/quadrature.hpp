// The pupil's quadrature rules, on the reference element (0, 1).
#pragma once

#include "common/testing/pupil/pupil.hpp"

namespace bvp::pupil {

struct Sample {
    double t = 0;
    double weight = 0;
    double value = 0;
};

/// The points of a rule, with the formula's values on the element (left, right). The weights add up to 1.
std::vector<Sample> samples(Rule rule, const Formula& formula, double left, double right);

}  // namespace bvp::pupil
