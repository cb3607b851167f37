// Where x and u stand among the numbers of a student's file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/io/read/numbers.hpp"
#include "common/problem/problem.hpp"

namespace bvp {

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

}  // namespace bvp
