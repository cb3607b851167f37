#pragma once

#include "common/problem/problem.hpp"
#include "common/problem/scope.hpp"

namespace bvp {

/// Reads a condition as on paper: u=0, u'=1, u'+2*u=3, u'(1)=2u(1). An x in it stands for the end.
Condition read_condition(const Source& source, Side end, Interval interval, Scope& scope);

}  // namespace bvp
