#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace bvp {

inline constexpr double machine_epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// An end of the interval, or a side of a point.
enum class Side { left, right };
inline constexpr std::array both_sides{Side::left, Side::right};

/// -1 for left and +1 for right: at an end of the interval, the outward normal.
constexpr double direction(Side side) { return side == Side::left ? -1.0 : 1.0; }
constexpr Side opposite(Side side) { return side == Side::left ? Side::right : Side::left; }

struct Interval {
    double a = 0;
    double b = 1;

    double width() const { return b - a; }
    double end(Side side) const { return side == Side::left ? a : b; }
    /// The point a fraction t of the way from a to b.
    double at(double t) const { return a + t * (b - a); }
    /// The same, but never rounded onto an end, where a formula may jump or blow up.
    double inside(double t) const {
        const double x = at(t);
        if (x <= a) return std::nextafter(a, b);
        return x < b ? x : std::nextafter(b, a);
    }
    bool surrounds(double x) const { return a < x && x < b; }
    /// Points closer to x than this count as x: a few units in its last place.
    double grain(double x) const { return std::max(4 * machine_epsilon * std::abs(x), 1e-60 * width()); }
};

}  // namespace bvp
