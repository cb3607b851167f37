// Rows of numbers, as programs and spreadsheets write them.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/arrays.hpp"

namespace bvp {

enum class DecimalMark { point, comma };

struct Numbers {
    std::vector<double> values{};  ///< row after row
    std::vector<int> row_starts{0};
    std::vector<int> lines{};           ///< the line of the file that each row stands on
    std::vector<std::string> header{};  ///< the words of the last line of text above the numbers, in lower case
    DecimalMark mark = DecimalMark::point;

    int rows() const { return length(lines); }
    int width(int row) const { return row_starts[row + 1] - row_starts[row]; }
    bool is_rectangular() const;
    /// The line on which values[index] stands.
    int line_of(int index) const;
};

/// Skips comments, blank lines, and text above the numbers. Throws an InputError, with the line, for text among the
/// numbers, for a value that is not finite, and for commas that can be read two ways.
Numbers parse_numbers(std::string_view text);

}  // namespace bvp
