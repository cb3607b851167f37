// The nodal values that a student handed in.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/read/numbers.hpp"
#include "common/problem/problem.hpp"

namespace bvp {

enum class Arithmetic { double_precision, single_precision };

/// A column or a row of a file.
struct Written {
    std::vector<double> values{};
    std::vector<double> rounding{};  ///< half a unit in the last place of each value
    std::vector<int> lines{};
    /// Where each value stood in the file's own order, from 0. Rows that were dropped as repeats leave gaps.
    std::vector<int> places{};
    Arithmetic arithmetic = Arithmetic::double_precision;

    /// The values with these indices, in this order.
    Written picked(const std::vector<int>& indices) const;
};

/// One format wrote the whole slice, so its longest number shows the format: 0.5 beside 0.123457 stands for 0.500000.
/// A slice of whole numbers is exact.
Written written(const Numbers& numbers, Slice slice);

struct Layout {
    struct Values {
        Slice slice;
        std::string words;  ///< "x in column 1 and u in column 2"
    };
    std::optional<Slice> x{};
    /// The likeliest place of u, then the further columns that no header rules out.
    std::vector<Values> u{};
};

/// Throws an InputError, with the line, if the file is cut short or can be read two ways.
Layout find_layout(const Numbers& numbers, const Problem& problem);

enum class Heading {
    x,
    computed,  ///< u_h, approx, fem: surely the answer
    u,         ///< the answer, unless another column is `computed`
    other,     ///< an index, the exact solution, the error, the load
    unknown,
};

/// One for each of `width` columns, or none if the words are not that many.
std::vector<Heading> read_headings(const std::vector<std::string>& words, int width);

struct Answer {
    std::optional<Written> x{};  ///< from left to right
    Written u{};
    std::string reading{};  ///< "21 rows, x in column 1 and u in column 2, from right to left"

    int count() const { return length(u.values); }
};

/// The likeliest reading of a file, then those that take u from a further column. Throws an InputError, with the line.
std::vector<Answer> read_answers(std::string_view text, const Problem& problem);

}  // namespace bvp
