// Files of `key = value` lines.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bvp {

struct Setting {
    std::string section;  ///< the last [heading] above it
    std::string key;      ///< in lower case, with '-' for '_'
    std::string value;    ///< without its quotes and its comment
    int line = 0;
};

/// What stands between the brackets, if the line is a [heading].
std::optional<std::string> parse_heading(std::string_view line);

/// Comments start with '#', ';', '%' or '//'. Throws an InputError that starts with "line N:".
std::vector<Setting> parse_settings(std::string_view text);

}  // namespace bvp
