// From an equation as on paper to the form   -(alpha u')' + beta u' + c u = f.
#pragma once

#include <string>

#include "common/formula/formula.hpp"

namespace bvp {

struct StandardForm {
    Formula alpha;
    Formula beta;
    Formula c;
    Formula f;          ///< with its delta terms
    std::string steps;  ///< what was done to both sides, to end a sentence: ", times -1"
};

/// `residual` is a text that was parsed as an equation. Throws an InputError with the cause unless it is linear and of
/// second order, with a leading coefficient of one sign.
StandardForm standard_form(const Formula& residual, Interval interval);

/// Throws an InputError that sends the user to the program `nonlinear`, with u'' = F(x, u, u') if that can be had.
[[noreturn]] void refuse_as_nonlinear(const Formula& residual);

}  // namespace bvp
