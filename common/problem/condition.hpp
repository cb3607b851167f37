#pragma once

#include "common/problem/problem.hpp"
#include "common/problem/scope.hpp"

namespace bvp {

/// p u + q u' = g(t)
struct MovingCondition {
    double p = 1;
    double q = 0;
    Formula g = 0;

    Condition at(double t) const { return {p, q, g(t) + 0.0}; }
};

/// The condition at one end: its own, as on paper (u=0, u'+2*u=3, u'(1)=2u(1), where x stands for the end), or else
/// the worksheet's with zero data. Nothing if the text has neither.
std::optional<MovingCondition> read_condition(const ProblemText& problem, Side end, Interval interval, Scope& scope,
                                              const Variables& more = {});

}  // namespace bvp
