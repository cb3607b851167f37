// The nodal values that a student handed in.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/grading/answer/written_digits.hpp"
#include "common/problem/problem.hpp"

namespace bvp {

struct Answer {
    std::optional<Written> x{};  ///< from left to right
    Written u{};
    std::string reading{};  ///< "21 rows, x in column 1 and u in column 2, from right to left"

    int count() const { return length(u.values); }
};

/// The likeliest reading of a file, then those that take u from a further column. Throws an InputError, with the line.
std::vector<Answer> read_answers(std::string_view text, const Problem& problem);

}  // namespace bvp
