#include "common/linalg/band_matrix.hpp"

#include <cmath>

namespace bvp {

double BandMatrix::diagonal(int i) const {
    double entry = row_sum(i);
    for (int j = first(i); j <= last(i); ++j) {
        if (j != i) entry -= off(i, j);
    }
    return entry;
}

double BandMatrix::operator()(int i, int j) const {
    if (i == j) return diagonal(i);
    return std::abs(i - j) <= reach_ ? off(i, j) : 0;
}

void BandMatrix::remove_end(int i) {
    for (int row = first(i); row <= last(i); ++row) {
        if (row != i) row_sum(row) -= off(row, i);
    }
    if (i == 0) ++removed_;
    --size_;
}

bool BandMatrix::is_symmetric() const {
    for (int i = 0; i < size_; ++i) {
        for (int j = i + 1; j <= last(i); ++j) {
            if (std::abs(off(i, j) - off(j, i)) > 1e-14 * std::abs(diagonal(i))) return false;
        }
    }
    return true;
}

bool BandMatrix::is_diagonally_dominant() const {
    for (int i = 0; i < size_; ++i) {
        // diagonal - sum |a_ij| = row sum - twice the positive a_ij
        double margin = row_sum(i);
        for (int j = first(i); j <= last(i); ++j) {
            if (j != i) margin -= 2 * std::max(off(i, j), 0.0);
        }
        if (margin < 0) return false;
    }
    return true;
}

}  // namespace bvp
