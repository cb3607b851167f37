// Direct solvers, in reading order. Each takes time and memory in proportion to the size of the matrix.
#pragma once

#include <cstdint>
#include <vector>

#include "common/linalg/band_matrix.hpp"

namespace bvp {

/// Elimination for a tridiagonal matrix. Like Cholesky it forms the diagonal, so its round-off grows as the square of
/// the size.
std::vector<double> thomas(System system);

/// Factorises A = L L^T.
/// Throws an InputError unless the matrix is positive definite. Reads only the lower half.
std::vector<double> cholesky(System system);

/// Gaussian elimination on the row sums, in the system's own memory. It exchanges no rows, so the matrix must be
/// symmetric positive definite or diagonally dominant.
std::vector<double> eliminate(System system);

/// Elimination with row exchanges, for any matrix that is not singular. The factors serve for many loads.
class PivotedLU {
public:
    /// Throws an InputError if the matrix is singular.
    explicit PivotedLU(const BandMatrix& matrix);
    std::vector<double> solve(std::vector<double> load) const;

private:
    template <int Reach>
    void factorise(const BandMatrix& matrix);

    int size_;
    int reach_;
    std::vector<double> multipliers_;     ///< `reach_` for each column
    std::vector<double> upper_;           ///< 2 * reach_ + 1 for each row, from its pivot on
    std::vector<std::uint8_t> exchange_;  ///< how many rows further down each pivot was found
};

[[noreturn]] void refuse_singular();

}  // namespace bvp
