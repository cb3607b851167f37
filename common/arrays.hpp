// Helpers for the arrays of numbers that every folder works on.
#pragma once

#include <iterator>
#include <span>
#include <vector>

namespace bvp {

/// The size of a container as an int. Indices are ints throughout, so that i - 1 means what it does on paper.
template <class Container>
int length(const Container& container) {
    return static_cast<int>(std::size(container));
}

/// An array of zeros. Use it for arrays as long as the mesh: it makes fresh memory cheaper to touch.
std::vector<double> zeros(int count);

double dot(std::span<const double> first, std::span<const double> second);

/// False if there is an infinity or a NaN among the values.
bool all_finite(std::span<const double> values);

/// The largest absolute value, or NaN if there is a NaN among the values.
double max_norm(std::span<const double> values);

}  // namespace bvp
