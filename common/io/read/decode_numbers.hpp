// Any file of numbers that a student's program saves, as a plain table.
#pragma once

#include <string>
#include <string_view>

namespace bvp {

enum class Wanted {
    answer,  ///< x and u
    matrix,  ///< dense rows, or for a sparse matrix `row column value`, counted from 1
    vector,  ///< the load
};

/// Text for parse_numbers, from text or from the files of Matlab, Octave, NumPy and SciPy, which are told by their
/// bytes. Of several variables it takes those wanted. NaN is kept. Throws an InputError if the file is broken, is over
/// a limit, or leaves the choice open. Threads may call it at the same time, after prepare_isolation.
std::string decode_numbers(std::string_view bytes, Wanted wanted);

/// Which variables a result of decode_numbers came from, as in "the variables 'x' and 'uh'". Empty if it had no choice.
std::string_view variables_taken(std::string_view text);

}  // namespace bvp
