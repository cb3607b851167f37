#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "common/arrays.hpp"
#include "common/limits.hpp"

namespace bvp {

/// A square band matrix that stores, for each row, its entries off the diagonal and its row sum.
///
/// Why not the diagonal? A diagonal entry is 2/h + c h. For h = 1e-6 the second term is lost when the two are added,
/// and it is the one that holds the equation's c u. The row sum is c h itself, since stiffness rows sum to zero.
class BandMatrix {
public:
    /// A zero matrix. `reach` is the number of diagonals on each side of the main one: the degree of the elements.
    BandMatrix(int size, int reach) : size_(size), reach_(reach), numbers_(zeros(size * (2 * reach + 1))) {}

    int size() const { return size_; }
    int reach() const { return reach_; }
    /// The band of row i spans the columns first(i) to last(i).
    int first(int i) const { return std::max(i - reach_, 0); }
    int last(int i) const { return std::min(i + reach_, size_ - 1); }

    /// The entry in row i and column j != i of the band.
    double& off(int i, int j) { return numbers_[slot(i, j)]; }
    double off(int i, int j) const { return numbers_[slot(i, j)]; }
    double& row_sum(int i) { return numbers_[slot(i, i)]; }
    double row_sum(int i) const { return numbers_[slot(i, i)]; }

    double diagonal(int i) const;
    /// Any entry, inside the band or not.
    double operator()(int i, int j) const;

    /// Row i times u, in flux form: row_sum u_i + the sum of a_ij (u_j - u_i). No large terms cancel.
    double row_times(int i, std::span<const double> u) const {
        double flux = 0;
        for (int j = first(i); j <= last(i); ++j) flux += off(i, j) * (u[j] - u[i]);  // j = i adds nothing
        return flux + row_sum(i) * u[i];
    }

    void clear_row(int i) {
        for (int j = first(i); j <= last(i); ++j) numbers_[slot(i, j)] = 0;
    }

    /// Removes row i and column i, where i is the first or the last.
    void remove_end(int i);

    bool is_symmetric() const;
    /// True if in every row the diagonal entry is at least the sum of the sizes of the others.
    bool is_diagonally_dominant() const;

private:
    int slot(int i, int j) const { return (removed_ + i) * (2 * reach_ + 1) + reach_ + (j - i); }

    int size_;
    int reach_;
    int removed_ = 0;  ///< rows removed from the top; they stay in memory
    std::vector<double> numbers_;
};

/// matrix * u = load
struct System {
    BandMatrix matrix;
    std::vector<double> load;
};

/// Calls `act` with the reach, which is the degree, as a constant. The compiler can then unroll the short loops.
template <int Most = limits::degree, class Act>
[[gnu::flatten]] auto with_constant(int reach, const Act& act) {
    if constexpr (Most > 1) {
        if (reach < Most) return with_constant<Most - 1>(reach, act);
    }
    return act(std::integral_constant<int, Most>());
}

}  // namespace bvp
