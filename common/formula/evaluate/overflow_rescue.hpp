#pragma once

#include "common/formula/evaluate/several_variables.hpp"
#include "common/formula/evaluate/tape.hpp"

namespace bvp {

/// A slow second try for a point at which plain arithmetic overflowed or gave no finite value. It rescues two kinds
/// of formula that are sound on paper:
///  - those with huge parts, as in cosh(x/s)/cosh(1/s) or the derivatives of 1/(1 + exp(-x/s)) for s = 1e-6;
///  - those with an undefined part that a test has switched off, as in (x>0)*sqrt(x).
/// With a `jitter` other than 0, each step is also off by a rounding error or two, up or down as that number decides.
/// The effect on the result tells its round-off.
double evaluate_carefully(const Tape& tape, double x, unsigned jitter = 0);
double evaluate_carefully(const Tape& tape, const Place& place, unsigned jitter = 0);

}  // namespace bvp
