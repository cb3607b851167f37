#include "common/arrays.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <memory>
#include <numeric>
#ifdef __linux__
#include <sys/mman.h>
#endif

#include "common/parallel.hpp"

namespace bvp {

std::vector<double> zeros(int count) {
    std::vector<double> values;
    values.reserve(count);
#ifdef MADV_HUGEPAGE
    // The first touch of each 4 KiB page costs more than all the arithmetic on it, so ask Linux for 2 MiB pages.
    constexpr std::size_t huge_page = 2 << 20;
    void* start = values.data();
    std::size_t bytes = values.capacity() * sizeof(double);
    if (std::align(huge_page, huge_page, start, bytes) != nullptr) madvise(start, bytes, MADV_HUGEPAGE);
#endif
#if defined(MADV_HUGEPAGE) && defined(MADV_POPULATE_WRITE)
    // Linux clears each fresh page, and two processors can share that.
    if (bytes > 8 * huge_page) {
        const std::size_t half = bytes / huge_page / 2 * huge_page;
        do_both([&] { madvise(start, half, MADV_POPULATE_WRITE); },
                [&] { madvise(static_cast<char*>(start) + half, half, MADV_POPULATE_WRITE); });
    }
#endif
    values.resize(count);
    return values;
}

double dot(std::span<const double> first, std::span<const double> second) {
    return std::inner_product(first.begin(), first.end(), second.begin(), 0.0);
}

bool all_finite(std::span<const double> values) {
    // With no branch, this takes vector instructions. |v| times 0 is +0, which has no bit set, or else NaN.
    std::uint64_t bits = 0;
    for (const double value : values) bits |= std::bit_cast<std::uint64_t>(std::abs(value) * 0);
    return bits == 0;
}

double max_norm(std::span<const double> values) {
    double largest = 0;
    for (const double value : values) {
        if (std::isnan(value)) return value;
        largest = std::max(largest, std::abs(value));
    }
    return largest;
}

}  // namespace bvp
