// All that integration and validation need to know about a formula on an interval, whatever the mesh.
#pragma once

#include <optional>
#include <vector>

#include "common/formula/formula.hpp"

namespace bvp {

struct Extreme {
    double value = 0;
    double x = 0;
};

struct Survey {
    /// Interior points at which the formula may jump, kink or blow up, in order.
    std::vector<double> breakpoints{};
    /// From a to b. Between neighbours the formula is as good as a polynomial, so a Gauss rule is exact there.
    std::vector<double> cuts{};
    /// The range, limits at the ends and breakpoints included. A value that is only round-off counts as 0.
    Extreme lowest{};
    Extreme highest{};
    /// A point in a stretch where the formula has no finite value.
    std::optional<double> undefined_at{};
    /// The first stretch on which it is zero.
    std::optional<Interval> vanishes_on{};

    double largest_size() const { return std::max(-lowest.value, highest.value); }
    bool is_zero() const { return largest_size() == 0; }
};

/// Formula::survey calls this once, and remembers the answer.
Survey make_survey(const Formula& formula, Interval interval);

struct Landmarks {
    std::vector<double> breakpoints;  ///< interior points at which the formula may not be smooth, in order
    std::vector<double> cuts;         ///< a partition with the breakpoints, and graded towards each layer
};

/// The first step of a survey (see breakpoints.cpp).
Landmarks find_landmarks(const Formula& formula, Interval interval);

}  // namespace bvp
