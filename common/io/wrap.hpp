#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bvp {

/// Breaks text at blanks into lines of at most `width` characters. A longer word gets a line of its own.
std::vector<std::string> wrap(std::string_view text, int width);

}  // namespace bvp
