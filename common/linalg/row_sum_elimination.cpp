#include "common/error.hpp"
#include "common/linalg/direct.hpp"

namespace bvp {
namespace {

// When its turn comes, row i has nothing left of the diagonal, so its pivot is its sum less the entries on the
// right. If those are negative and the sums positive (an M-matrix), nothing is ever subtracted.
void clear_below_diagonal(BandMatrix& a, std::vector<double>& u, int reach) {
    double next_sum = a.size() > 0 ? a.row_sum(0) : 0;  // each step waits for it, so it is not fetched from memory
    for (int i = 0; i < a.size(); ++i) {
        const int right = std::min(reach, a.size() - 1 - i);  // the number of entries there
        const double sum = next_sum;
        double pivot = sum;
        for (int j = 1; j <= right; ++j) pivot -= a.off(i, i + j);
        if (pivot == 0) refuse_singular();

        for (int k = 1; k <= right; ++k) {
            const double multiplier = -a.off(i + k, i) / pivot;
            a.row_sum(i + k) += multiplier * sum;
            if (k == 1) next_sum = a.row_sum(i + 1);
            u[i + k] += multiplier * u[i];
            for (int j = 1; j <= right; ++j) {
                if (j != k) a.off(i + k, i + j) += multiplier * a.off(i, i + j);
            }
        }
    }
}

// It solves for the step from u[i + 1] to u[i]: that is small, and so is its rounding error.
void substitute_back(const BandMatrix& a, std::vector<double>& u, int reach) {
    double next = 0;  // u[i + 1]
    for (int i = a.size() - 1; i >= 0; --i) {
        const int right = std::min(reach, a.size() - 1 - i);
        double pivot = a.row_sum(i);
        double rest = u[i] - a.row_sum(i) * next;
        for (int j = 1; j <= right; ++j) pivot -= a.off(i, i + j);
        for (int j = 2; j <= right; ++j) rest -= a.off(i, i + j) * (u[i + j] - next);
        next += rest * (1 / pivot);
        u[i] = next;
    }
}

}  // namespace

void refuse_singular() {
    throw InputError("the system is singular, so it has no solution or many; change c, the conditions or the mesh");
}

std::vector<double> eliminate(System system) {
    with_constant(system.matrix.reach(), [&](auto reach) {
        clear_below_diagonal(system.matrix, system.load, reach);
        substitute_back(system.matrix, system.load, reach);
    });
    return std::move(system.load);
}

}  // namespace bvp
