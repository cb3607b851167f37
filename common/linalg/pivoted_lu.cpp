// Elimination with row exchanges that keeps the accuracy of the row sums. A row's sum survives both exchanges and
// row operations, so it is carried along, and restores the entry that suffered most from cancellation.
#include <array>
#include <cmath>
#include <utility>

#include "common/linalg/direct.hpp"

namespace bvp {
namespace {

/// A row that is being worked on, from the current column on.
template <int Reach>
struct Row {
    std::array<double, 2 * Reach + 1> entries{};
    double sum = 0;
};

template <int Reach>
Row<Reach> fetch(const BandMatrix& matrix, int i, int column) {
    if (i >= matrix.size()) return {};
    Row<Reach> row{.sum = matrix.row_sum(i)};
    for (int j = column; j <= matrix.last(i); ++j) row.entries[j - column] = matrix(i, j);
    return row;
}

/// row - multiplier * pivot_row, from the next column on.
template <int Reach>
Row<Reach> reduced(const Row<Reach>& row, const Row<Reach>& pivot_row, double multiplier) {
    Row<Reach> result{.sum = row.sum - multiplier * pivot_row.sum};
    int worst = 0;
    double worst_size = 0;
    for (int k = 1; k < length(row.entries); ++k) {
        const double change = multiplier * pivot_row.entries[k];
        result.entries[k - 1] = row.entries[k] - change;
        const double size = std::abs(row.entries[k]) + std::abs(change);
        if (size > worst_size) worst = k - 1;
        worst_size = std::max(worst_size, size);
    }
    result.entries[worst] = 0;
    double others = 0;
    for (const double entry : result.entries) others += entry;
    result.entries[worst] = result.sum - others;
    return result;
}

}  // namespace

PivotedLU::PivotedLU(const BandMatrix& matrix)
    : size_(matrix.size()),
      reach_(matrix.reach()),
      multipliers_(zeros(size_ * reach_)),
      upper_(zeros(size_ * (2 * reach_ + 1))),
      exchange_(size_) {
    with_constant(reach_, [&](auto reach) { factorise<reach>(matrix); });
}

template <int Reach>
void PivotedLU::factorise(const BandMatrix& matrix) {
    std::array<Row<Reach>, Reach + 1> rows{};  // those that still have an entry in the current column
    for (int k = 0; k <= Reach; ++k) rows[k] = fetch<Reach>(matrix, k, 0);

    for (int i = 0; i < size_; ++i) {
        // Exchange only for a pivot twice as large: neighbouring entries tie all the time.
        int best = 0;
        for (int k = 1; k <= Reach; ++k) {
            if (std::abs(rows[k].entries[0]) > (best == 0 ? 2 : 1) * std::abs(rows[best].entries[0])) best = k;
        }
        std::swap(rows[0], rows[best]);
        exchange_[i] = static_cast<std::uint8_t>(best);
        const Row<Reach> pivot_row = rows[0];
        if (pivot_row.entries[0] == 0) refuse_singular();
        for (int k = 0; k <= 2 * Reach; ++k) upper_[i * (2 * Reach + 1) + k] = pivot_row.entries[k];

        for (int k = 1; k <= Reach; ++k) {
            const double multiplier = rows[k].entries[0] / pivot_row.entries[0];
            multipliers_[i * Reach + k - 1] = multiplier;
            rows[k - 1] = reduced(rows[k], pivot_row, multiplier);
        }
        rows[Reach] = fetch<Reach>(matrix, i + 1 + Reach, i + 1);
    }
}

std::vector<double> PivotedLU::solve(std::vector<double> load) const {
    std::vector<double>& u = load;
    for (int i = 0; i < size_; ++i) {
        std::swap(u[i], u[i + exchange_[i]]);
        for (int k = 1; k <= reach_ && i + k < size_; ++k) u[i + k] -= multipliers_[i * reach_ + k - 1] * u[i];
    }
    for (int i = size_ - 1; i >= 0; --i) {
        const double* row = &upper_[i * (2 * reach_ + 1)];
        for (int k = 1; k <= 2 * reach_ && i + k < size_; ++k) u[i] -= row[k] * u[i + k];
        u[i] /= row[0];
    }
    return load;
}

}  // namespace bvp
