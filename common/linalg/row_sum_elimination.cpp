#include "common/error.hpp"
#include "common/linalg/direct.hpp"

namespace bvp {

void refuse_singular() {
    throw InputError("the system is singular, so it has no solution or many; change c, the conditions or the mesh");
}

std::vector<double> eliminate(System system) {
    BandMatrix& a = system.matrix;
    std::vector<double>& u = system.load;

    // When its turn comes, row i has nothing left of the diagonal, so its pivot is its sum less the entries on the
    // right. If those are negative and the sums positive (an M-matrix), nothing is ever subtracted.
    for (int i = 0; i < a.size(); ++i) {
        const int last = a.last(i);
        double pivot = a.row_sum(i);
        for (int j = i + 1; j <= last; ++j) pivot -= a.off(i, j);
        if (pivot == 0) refuse_singular();

        for (int row = i + 1; row <= last; ++row) {
            const double multiplier = -a.off(row, i) / pivot;
            a.row_sum(row) += multiplier * a.row_sum(i);
            u[row] += multiplier * u[i];
            for (int j = i + 1; j <= last; ++j) {
                if (j != row) a.off(row, j) += multiplier * a.off(i, j);
            }
        }
    }

    // Back substitution, for the step from u[i + 1] to u[i]: it is small, and so is its rounding error.
    for (int i = a.size() - 1; i >= 0; --i) {
        const double next = i + 1 < a.size() ? u[i + 1] : 0;
        double pivot = a.row_sum(i);
        double rest = u[i] - a.row_sum(i) * next;
        for (int j = i + 1; j <= a.last(i); ++j) pivot -= a.off(i, j);
        for (int j = i + 2; j <= a.last(i); ++j) rest -= a.off(i, j) * (u[j] - next);
        u[i] = next + rest * (1 / pivot);
    }
    return std::move(u);
}

}  // namespace bvp
