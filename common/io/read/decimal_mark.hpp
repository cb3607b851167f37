#pragma once

#include <optional>
#include <string_view>

#include "common/io/read/fields.hpp"

namespace bvp {

struct MarkGuess {
    std::optional<DecimalMark> mark{};  ///< absent if every comma stands alone on its line, as in 1,5
    int line = 0;                       ///< the first with a comma between two digits
};

/// Whether the commas of a file are decimal marks or separators. Throws an InputError if it mixes the two marks.
MarkGuess guess_decimal_mark(std::string_view text);

}  // namespace bvp
