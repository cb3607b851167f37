// The two equations of this program.
#pragma once

#include <optional>

#include "common/formula/formula.hpp"

namespace bvp::waves {

enum class Equation {
    transport,  ///< u_t + c u_x = f
    string,     ///< u_tt = c^2 u_xx + f, with u = 0 at both ends
};

/// All formulas but u0 and u1 may use t.
struct Wave {
    Equation equation = Equation::transport;
    Interval interval{};
    Formula speed = 1;  ///< a positive constant for the string
    Formula f = 0;
    Formula u0 = 0;
    Formula u1 = 0;
    /// Where the flow enters. Without it, the formulas hold beyond the interval, and the values come from there.
    std::optional<Formula> inflow{};
    std::optional<Formula> exact{};
};

}  // namespace bvp::waves
