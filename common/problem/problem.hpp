// The boundary value problem   -(alpha u')' + beta u' + c u = f   on (a, b).
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "common/formula/formula.hpp"

namespace bvp {

/// The end condition p u + q u' = g, where u' is du/dx at both ends.
struct Condition {
    double p = 1;
    double q = 0;
    double g = 0;

    bool is_dirichlet() const { return q == 0; }
    bool is_neumann() const { return p == 0; }
};

constexpr Condition dirichlet(double value) { return {.p = 1, .q = 0, .g = value}; }
constexpr Condition neumann(double slope) { return {.p = 0, .q = 1, .g = slope}; }

/// The load strength * delta(x - position).
struct PointLoad {
    double position = 0;
    double strength = 1;
};

struct Problem {
    double a = 0;
    double b = 1;
    Formula alpha = 1;
    Formula beta = 0;
    Formula c = 0;
    Formula f = 0;  ///< the load without its point loads
    std::vector<PointLoad> point_loads{};
    Condition left{};
    Condition right{};
    std::optional<double> mean{};  ///< picks the solution when it is known only up to a constant
    std::optional<Formula> exact{};

    Interval interval() const { return {a, b}; }
    const Condition& condition(Side end) const { return end == Side::left ? left : right; }
    Condition& condition(Side end) { return end == Side::left ? left : right; }
};

/// The problem with another load, which may have delta terms. The exact solution is dropped.
Problem with_load(Problem problem, std::string_view load, const Parameters& parameters = {});

/// The problem that `exact` solves. The load, point loads at kinks, the data g of both conditions and the mean (where
/// one is needed) are derived from it.
Problem with_solution(Problem problem, const Formula& exact);

/// A built-in problem, such as "sine"; any lab's --list shows them all.
Problem built_in_problem(std::string_view name, const Parameters& parameters = {});

}  // namespace bvp
