#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "common/formula/formula.hpp"

namespace bvp {

/// A point of a quadrature rule on (0, 1). The weights of a rule add up to 1.
struct RulePoint {
    double t = 0;
    double weight = 0;
};
using Rule = std::vector<RulePoint>;

/// Enough Gauss points for a smooth piece of a formula (degree 12) times two shape functions.
inline constexpr int full_gauss_points = 10;

/// The Gauss-Legendre rule with 1 to `full_gauss_points` points: exact up to degree 2 * points - 1.
const Rule& gauss_rule(int points);

/// The integral of a function that is smooth between consecutive cuts, from the first cut to the last.
double integrate(const std::function<double(double)>& function, std::span<const double> cuts);

double integrate(const Formula& formula, Interval interval);

/// A pole at which the integral diverges, which it does from order 1. At the `zeros` the formula meets only functions
/// that vanish there, which buys one more order.
std::optional<double> divergent_pole(const Formula& formula, Interval interval, std::span<const double> zeros = {});

}  // namespace bvp
