// Errors of approximations that are not finite elements of degree 1 or 2.
#pragma once

#include <functional>
#include <vector>

#include "common/analysis/errors.hpp"

namespace bvp {

/// Any function on an interval. Between its cuts, which run from a to b, it is as good as a polynomial.
struct Curve {
    std::function<double(double)> value;
    std::function<double(double)> slope;
    std::vector<double> cuts;
};

Curve curve_of(const Formula& formula, Interval interval);
Curve curve_of(const Solution& solution);

/// The cuts of both.
std::vector<double> common_cuts(const Curve& first, const Curve& second);

/// The nodal error is taken at the vertices of `nodes`.
Errors measure_errors(const Curve& computed, const Curve& exact, const Mesh& nodes);

}  // namespace bvp
