// How a formula behaves at one point: its round-off, its one-sided limits, its jump.
#pragma once

#include "common/formula/formula.hpp"

namespace bvp {

/// A computed value, and an estimate of the round-off in it.
struct Rounded {
    double value = 0;
    double noise = 0;
};

Rounded rounded_value(const Formula& formula, double x);

/// The limit as x is approached from one side: infinite at a pole, NaN where the formula is undefined.
/// The interval only sets the scale of lengths.
Rounded limit(const Formula& formula, double x, Side side, Interval interval);

/// The limit at an end of the interval, from inside.
double end_value(const Formula& formula, Interval interval, Side end);

/// The value at x, or the limit where there is only that, as for x*log(x) at 0.
double value_or_limit(const Formula& formula, double x, Interval interval);

/// The limit from the right minus that from the left; exactly 0 if they agree to round-off.
double jump(const Formula& formula, double x, Interval interval);

/// The p for which the formula grows like 1/distance^p on one side of x; about 0 where it is bounded.
double pole_order(const Formula& formula, double x, Side side, Interval interval);

}  // namespace bvp
