#pragma once

#include <optional>
#include <string_view>

namespace bvp {

/// The double nearest to a text such as -1.5e3, inf or nan, in any locale; nothing if the text holds anything else.
/// What is too small for a double is 0, and what is too large is infinite.
std::optional<double> to_double(std::string_view text);

}  // namespace bvp
