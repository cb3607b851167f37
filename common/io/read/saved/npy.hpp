// NumPy's format: a header such as {'descr': '<f8', 'fortran_order': False, 'shape': (9, 2)}, and then the values.
#pragma once

#include "common/io/read/saved/workspace.hpp"

namespace bvp {

struct NpyHeader {
    std::string type;  ///< such as <f8
    bool is_by_columns = false;
    std::vector<std::size_t> shape{};
    std::size_t data_start = 0;

    bool holds_text() const { return type[1] == 'S' || type[1] == 'U'; }
};

/// The first 4096 bytes are enough.
NpyHeader read_npy_header(const std::string& name, std::string_view bytes);

/// Column after column.
std::vector<double> read_npy_values(const std::string& name, std::string_view bytes);

}  // namespace bvp
