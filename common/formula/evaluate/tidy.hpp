#pragma once

#include "common/formula/formula.hpp"

namespace bvp {

/// A computed formula as one would write it: like terms collected, and signs and numbers in front. -(2*x*(-1) + x)
/// becomes x. Products are not multiplied out, and the arguments of functions stay as they are.
Formula tidy(const Formula& formula);

}  // namespace bvp
