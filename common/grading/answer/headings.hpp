// What the words above a table say of its columns.
#pragma once

#include <string>
#include <vector>

namespace bvp {

enum class Heading {
    x,
    computed,  ///< u_h, approx, fem: surely the answer
    u,         ///< the answer, unless another column is `computed`
    other,     ///< an index, the exact solution, the error, the load
    unknown,
};

/// One for each of `width` columns, or none if the words are not that many.
std::vector<Heading> read_headings(const std::vector<std::string>& words, int width);

}  // namespace bvp
