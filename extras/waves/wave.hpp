// The two equations of this program.
#pragma once

#include <cmath>
#include <optional>

#include "common/problem/problem.hpp"

namespace bvp::waves {

enum class Equation {
    transport,  ///< u_t + c u_x = f
    string,     ///< u_tt = c^2 u_xx + f
};

enum class StringEnds {
    fixed,  ///< u = 0 at both
    none,   ///< the string is infinite, and the interval is only the part that is shown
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
    StringEnds ends = StringEnds::fixed;
    std::vector<PointLoad> blows{};  ///< the delta terms of u1

    bool has_fixed_ends() const { return equation == Equation::string && ends == StringEnds::fixed; }
    /// An infinite string is one whose fixed ends are too far away to be heard from in this time.
    Wave up_to(double end) const {
        Wave wide = *this;
        const double reach = ends == StringEnds::none ? speed(0) * end * (1 + 1e-6) + 1e-6 * interval.width() : 0;
        wide.interval = {interval.a - reach, interval.b + reach};
        wide.ends = StringEnds::fixed;
        return wide;
    }

    /// With the string mirrored at both ends, again and again: the point of it that x is an image of.
    double folded(double x) const {
        return interval.surrounds(x) ? x : interval.a + std::abs(std::remainder(x - interval.a, 2 * interval.width()));
    }
    /// -1 where that image is upside down, 0 at the image of an end, and otherwise 1.
    double mirror_sign(double x) const {
        const double offset = std::remainder(x - interval.a, 2 * interval.width());
        return offset == 0 || std::abs(offset) == interval.width() ? 0 : std::copysign(1, offset);
    }
};

}  // namespace bvp::waves
