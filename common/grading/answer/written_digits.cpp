// How much a written number tells of the number that was computed.
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

#include "common/grading/answer/answer.hpp"

namespace bvp {
namespace {

/// True if every value is a float to all its digits, and that is unlikely to be chance.
bool is_single_precision(const Written& column) {
    double chance = 1;
    for (int i = 0; i < length(column.values); ++i) {
        const double size = std::abs(column.values[i]);
        if (size > 1e38) return false;
        const auto single = static_cast<float>(size);
        if (std::abs(static_cast<double>(single) - size) > column.rounding[i] + 1e-16 * size) return false;
        const bool is_round = std::bit_cast<std::uint32_t>(single) % 256 == 0;  // as 0.375 is, in any precision
        const auto spacing = static_cast<double>(std::nextafter(single, std::numeric_limits<float>::max()) - single);
        if (!is_round) chance *= std::min(2 * column.rounding[i] / spacing, 1.0);
    }
    return chance < 1e-4;
}

}  // namespace

Written Written::picked(const std::vector<int>& indices) const {
    Written result{.arithmetic = arithmetic};
    for (const int i : indices) {
        result.values.push_back(values[i]);
        result.rounding.push_back(rounding[i]);
        result.lines.push_back(lines[i]);
        result.places.push_back(places[i]);
    }
    return result;
}

Written written(const Numbers& numbers, Slice slice) {
    Precision format{.last_place = std::numeric_limits<short>::max()};
    for (int i = 0; i < slice.count; ++i) {
        const Precision own = numbers.precisions[slice[i]];
        format.significant = std::max(format.significant, own.significant);
        if (!own.has_decimals && own.last_place >= 0) continue;
        format.last_place = std::min(format.last_place, own.last_place);
        format.has_decimals = true;
    }
    Written column{numbers[slice]};
    for (int i = 0; i < slice.count; ++i) {
        // The format has either a fixed last place or a fixed number of digits. Allow for the coarser.
        const double size = std::abs(column.values[i]);
        const double floating = size > 0 ? std::floor(std::log10(size)) + 1 - format.significant : -999;
        const double unit = std::pow(10, std::max<double>(format.last_place, floating));
        column.rounding.push_back(format.has_decimals ? 0.501 * unit : 0);
        column.lines.push_back(numbers.line_of(slice[i]));
        column.places.push_back(i);
    }
    if (is_single_precision(column)) column.arithmetic = Arithmetic::single_precision;
    return column;
}

}  // namespace bvp
