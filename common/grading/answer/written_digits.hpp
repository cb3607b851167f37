// How much a written number tells of the number that was computed.
#pragma once

#include <vector>

#include "common/io/read/numbers.hpp"

namespace bvp {

enum class Arithmetic { double_precision, single_precision };

/// A column or a row of a file.
struct Written {
    std::vector<double> values{};
    std::vector<double> rounding{};  ///< half a unit in the last place of each value
    std::vector<int> lines{};
    Arithmetic arithmetic = Arithmetic::double_precision;

    /// The values at these places, in this order.
    Written picked(const std::vector<int>& places) const;
};

/// One format wrote the whole slice, so its longest number shows the format: 0.5 beside 0.123457 stands for 0.500000.
/// A slice of whole numbers is exact.
Written written(const Numbers& numbers, Slice slice);

}  // namespace bvp
