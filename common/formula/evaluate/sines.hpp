// The sine and the cosine, written without branches so that the compiler can take several at once. They are right to
// within one unit in the last place.
#pragma once

#include <span>

namespace bvp {

void sines(std::span<const double> x, std::span<double> values);
void cosines(std::span<const double> x, std::span<double> values);

}  // namespace bvp
