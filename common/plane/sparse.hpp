// Symmetric sparse matrices, and their systems.
#pragma once

#include <span>
#include <vector>

#include "common/analysis/time_stepping.hpp"
#include "common/plane/triangles.hpp"

namespace bvp::plane {

/// Row i has its entries from starts[i] up to starts[i + 1].
struct SparseMatrix {
    /// Zero, with room for each pair of unknowns that share a cell. Each cell is `per_cell` numbers in `cells`.
    SparseMatrix(int size, std::span<const int> cells, int per_cell);

    int size() const { return static_cast<int>(starts.size()) - 1; }
    double& operator()(int i, int j);
    std::vector<double> times(std::span<const double> u) const;

    std::vector<int> starts;
    std::vector<int> columns;
    std::vector<double> values;
};

/// Factorises the matrix without the rows and columns of the fixed unknowns, so that it stays symmetric. The result
/// solves the other rows, and is 0 at the fixed ones. `places` says where each unknown lies, which gives a good order
/// of elimination. Throws an InputError at a zero pivot.
Evolution::Map factorise(const SparseMatrix& matrix, const std::vector<bool>& is_fixed, std::span<const Node> places);

/// Improves u until `residual(u)` asks for no more than round-off, which takes a round or two. False if it never does.
bool solve_in_rounds(const Evolution::Map& solve, const Evolution::Map& residual, std::vector<double>& u,
                     double tolerance);

}  // namespace bvp::plane
