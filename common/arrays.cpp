#include "common/arrays.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#ifdef __linux__
#include <sys/mman.h>
#endif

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
    values.resize(count);
    return values;
}

double dot(std::span<const double> first, std::span<const double> second) {
    return std::inner_product(first.begin(), first.end(), second.begin(), 0.0);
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
