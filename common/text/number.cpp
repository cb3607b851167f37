#include "common/text/number.hpp"

#include <charconv>
#include <cmath>
#include <sstream>

#if __has_include(<fast_float/fast_float.h>)
#include <fast_float/fast_float.h>
namespace parser = fast_float;
#else
namespace parser = std;  // an older libc++ has no from_chars for doubles, and needs fast_float
#endif

namespace bvp {

std::optional<double> to_double(std::string_view text) {
    double value = 0;
    const auto [stop, error] = parser::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc::invalid_argument || stop != text.data() + text.size()) return std::nullopt;
    if (error == std::errc{}) return value;
    // Out of range, each parser and version leaves something else in `value`. A stream tells which way it lies.
    std::istringstream stream{std::string(text)};
    stream.imbue(std::locale::classic());
    stream >> value;
    return std::abs(value) > 1 ? std::copysign(HUGE_VAL, value) : value;
}

}  // namespace bvp
