// Rows of numbers, as programs and spreadsheets write them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/arrays.hpp"
#include "common/io/read/fields.hpp"

namespace bvp {

/// Every `stride`-th number of a file, from number `first` on: a column, a row, or all of them.
struct Slice {
    int first = 0;
    int stride = 1;
    int count = 0;

    int operator[](int i) const { return first + i * stride; }
};

struct Numbers {
    std::vector<double> values{};  ///< row after row
    std::vector<Precision> precisions{};
    std::vector<int> row_starts{0};
    std::vector<int> lines{};           ///< the line of the file on which each row starts
    std::vector<std::string> header{};  ///< the words of the last line of text above the numbers, in lower case
    DecimalMark mark = DecimalMark::point;

    int rows() const { return length(lines); }
    int width(int row) const { return row_starts[row + 1] - row_starts[row]; }
    bool is_rectangular() const;
    /// The line of the row that holds values[index].
    int line_of(int index) const;

    Slice all() const { return {0, 1, length(values)}; }
    Slice row(int i) const { return {row_starts[i], 1, width(i)}; }
    Slice column(int j) const { return {j, width(0), rows()}; }
    std::vector<double> operator[](Slice slice) const;
};

enum class NotFinite { refused, kept };

/// Skips comments, blank lines, and text above and below the numbers. A list in brackets is one row, however it is
/// wrapped, and lines such as "x = 0.1, u = 0.25" are rows if the file has no plainer ones. Throws an InputError, with
/// the line, for text among the numbers, for a value that is not finite, and for commas that can be read two ways.
Numbers parse_numbers(std::string_view text, NotFinite not_finite = NotFinite::refused);

}  // namespace bvp
