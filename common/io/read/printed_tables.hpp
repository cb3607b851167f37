// What Matlab and pandas put around a table. Each number stays on its line, or moves up to the start of its row.
#pragma once

#include "common/io/read/decode_numbers.hpp"

namespace bvp {

/// Carries out a display's common factor (1.0e-03 *), and joins its blocks (Columns 7 through 9) into whole rows.
std::string without_display_layout(const std::string& text);

/// Drops the header ",0,1" with its index column, and the header "0,1,2" of a matrix. In an answer, "0,1" can also be
/// a node and its value, so find_layout decides.
std::string without_pandas_labels(const std::string& text, Wanted wanted);

}  // namespace bvp
