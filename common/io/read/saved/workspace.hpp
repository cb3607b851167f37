// The variables that Matlab, Octave and NumPy save. Each format is read into a Workspace, and that becomes a table.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/io/read/decode_numbers.hpp"
#include "common/limits.hpp"

namespace bvp {

/// As many numbers as the largest text file holds, and far more variables than a program has.
inline constexpr std::size_t most_saved_numbers = limits::file_bytes / 16;
inline constexpr std::size_t most_saved_variables = 1000;

enum class Storage { dense, sparse };

struct SavedValues {
    /// Dense: column after column. Sparse: row, column and value of each entry, counted from 0.
    std::vector<double> numbers{};
    std::optional<int> digits{};  ///< if they were saved as text
};

/// A variable with numbers. Only those that are chosen are loaded, so a huge or complex one does no harm beside them.
struct SavedArray {
    std::string name;
    std::size_t rows = 0;
    std::size_t columns = 0;
    Storage storage = Storage::dense;
    std::function<SavedValues()> load{};

    bool is_vector() const { return (rows == 1) != (columns == 1); }
    std::size_t longer_side() const { return std::max(rows, columns); }
};

/// It refers to the bytes that it was read from.
using Workspace = std::vector<SavedArray>;

/// Adds a variable, unless it is empty or has more than two dimensions that count.
void add_array(Workspace& workspace, SavedArray array, std::span<const std::size_t> shape);

/// Throws an InputError unless rows times columns numbers are within the limit.
void require_room(const std::string& name, std::size_t rows, std::size_t columns);
[[noreturn]] void refuse_as_complex(const std::string& name);
[[noreturn]] void refuse_as_damaged(const std::string& name);

/// The entries of a matrix in compressed columns: those of column j are from starts[j] up to starts[j + 1].
std::vector<double> from_compressed_columns(const std::string& name, std::span<const double> starts,
                                            std::span<const double> rows, std::span<const double> values);

// The formats.
bool is_npy(std::string_view bytes);
Workspace read_npy(std::string_view bytes);
bool is_zip(std::string_view bytes);
Workspace read_npz(std::string_view bytes);
/// Empty if the text is not from Octave's save, or is one plain matrix and so a table already.
Workspace read_octave_text(std::string_view text);
bool is_matlab_file(std::string_view bytes);
std::string matlab_table(std::string_view bytes, Wanted wanted);

struct Chosen {
    const SavedArray* values = nullptr;
    const SavedArray* x = nullptr;       ///< the nodes of the values
    const SavedArray* beside = nullptr;  ///< one more column, if the names do not say which of two is x
};

/// By name and shape. Throws an InputError, with the candidates, if that leaves it open.
Chosen choose_variables(const Workspace& workspace, Wanted wanted);

/// The chosen variables as text. If there were several, a last line names them after `taken_from`.
std::string table_of(const Workspace& workspace, Wanted wanted);
inline constexpr std::string_view taken_from = "\n# Taken from ";

}  // namespace bvp
