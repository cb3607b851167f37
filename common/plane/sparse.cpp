#include "common/plane/sparse.hpp"

#include <algorithm>
#include <numeric>

#include "common/arrays.hpp"

namespace bvp::plane {

SparseMatrix::SparseMatrix(int size, std::span<const int> cells, int per_cell) : starts{0} {
    std::vector<int> first(size + 1);
    for (const int unknown : cells) ++first[unknown];
    std::partial_sum(first.begin(), first.end(), first.begin());
    std::vector<int> cells_at(cells.size());  // those of unknown i, from first[i] on
    for (int k = 0; k < length(cells); ++k) cells_at[--first[cells[k]]] = k / per_cell;

    std::vector<int> last_row(size, -1);
    for (int i = 0; i < size; ++i) {
        for (int k = first[i]; k < first[i + 1]; ++k) {
            for (const int j : cells.subspan(cells_at[k] * per_cell, per_cell)) {
                if (last_row[j] != i) columns.push_back(j);
                last_row[j] = i;
            }
        }
        starts.push_back(length(columns));
    }
    values.resize(columns.size());
}

double& SparseMatrix::operator()(int i, int j) {
    int k = starts[i];
    while (columns[k] != j) ++k;
    return values[k];
}

std::vector<double> SparseMatrix::times(std::span<const double> u) const {
    std::vector<double> result(u.size());
    for (int i = 0; i < size(); ++i) {
        for (int k = starts[i]; k < starts[i + 1]; ++k) result[i] += values[k] * u[columns[k]];
    }
    return result;
}

bool solve_in_rounds(const Evolution::Map& solve, const Evolution::Map& residual, std::vector<double>& u,
                     double tolerance) {
    for (int round = 0; round < 30; ++round) {
        const std::vector<double> change = solve(residual(u));
        for (int i = 0; i < length(u); ++i) u[i] += change[i];
        if (round > 0 && max_norm(change) <= tolerance * max_norm(u)) return true;
    }
    return false;
}

}  // namespace bvp::plane
