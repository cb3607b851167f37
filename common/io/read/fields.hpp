// One line of a file of numbers, cut into numbers and words.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bvp {

enum class DecimalMark { point, comma };

/// How many digits a number was written with.
struct Precision {
    short significant = 0;      ///< 4 for 0.01250
    short last_place = 0;       ///< -5 for 0.01250
    bool has_decimals = false;  ///< 1.25e+04 is rounded, and 12500 may be exact
};

struct Fields {
    std::vector<double> numbers{};
    std::vector<Precision> precisions{};
    std::vector<std::string> words{};  ///< in lower case
    bool starts_with_number = false;
    bool has_number_after_word = false;
    int brackets_opened = 0;  ///< less those closed
};

/// The line without a comment that starts with '#', '%', '!' or '//'.
std::string_view without_comment(std::string_view line);

/// Numbers may be spelt as in C, Fortran (1.0D-03, 1.0-100) or Python; NaN and Inf count as numbers.
Fields split_fields(std::string_view line, DecimalMark mark);

}  // namespace bvp
