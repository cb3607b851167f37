// Cutting an interval into pieces on which a formula is as good as a polynomial, and searching those pieces.
#pragma once

#include <span>
#include <vector>

#include "common/formula/formula.hpp"

namespace bvp {

/// Sorts the points, and drops those that lie outside the interval or within round-off of another. Adds both ends.
std::vector<double> partition(std::vector<double> points, Interval interval);

/// Halves the pieces between the cuts until on each the formula is a polynomial of degree 12 to 12 digits, or to its
/// own round-off. What falls between the samples is not seen: the cuts must already mark every thin layer.
std::vector<double> resolve(const Formula& formula, std::span<const double> cuts);

/// Sixteen points inside each piece, in order, crowding towards its ends.
std::vector<double> samples_between(std::span<const double> cuts);

/// The points at which a piecewise constant formula changes its value, looked for between consecutive samples.
std::vector<double> changes(const Formula& level, std::span<const double> samples);

/// The points at which a formula changes its sign, looked for between consecutive samples.
std::vector<double> sign_changes(const Formula& formula, std::span<const double> samples);

}  // namespace bvp
