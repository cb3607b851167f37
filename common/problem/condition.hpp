#pragma once

#include "common/problem/problem.hpp"
#include "common/problem/scope.hpp"

namespace bvp {

/// Reads a condition as on paper: u=0, u'=1, u'+2*u=3, u'(1)=2u(1). An x in it stands for the end.
Condition read_condition(const Source& source, Side end, Interval interval, Scope& scope);

/// p u + q u' = g(t)
struct MovingCondition {
    double p = 1;
    double q = 0;
    Formula g = 0;

    Condition at(double t) const { return {p, q, g(t) + 0.0}; }
};

MovingCondition read_moving_condition(const Source& source, Side end, Interval interval, Scope& scope,
                                      const Variables& more);

/// The worksheet's condition at one end, with zero data.
constexpr Condition condition_of(Ends ends, Side end) {
    return ends == Ends::dirichlet || (ends == Ends::mixed && end == Side::left) ? dirichlet(0) : neumann(0);
}

}  // namespace bvp
