#include <cmath>

#include "common/error.hpp"
#include "common/linalg/direct.hpp"

namespace bvp {

std::vector<double> cholesky(System system) {
    BandMatrix& a = system.matrix;
    std::vector<double>& u = system.load;

    // L takes the place of the lower half, and its diagonal that of the row sums.
    const auto l = [&](int i, int j) -> double& { return i == j ? a.row_sum(i) : a.off(i, j); };
    for (int i = 0; i < a.size(); ++i) {
        l(i, i) = a.diagonal(i);
        for (int j = a.first(i); j <= i; ++j) {
            double entry = l(i, j);
            for (int k = a.first(i); k < j; ++k) entry -= l(i, k) * l(j, k);
            if (j == i && !(entry > 0)) {
                throw InputError("Cholesky needs a positive definite matrix, and this one is not",
                                 Remedy::direct_solver);
            }
            l(i, j) = j == i ? std::sqrt(entry) : entry / l(j, j);
        }
    }
    for (int i = 0; i < a.size(); ++i) {  // L y = load
        for (int j = a.first(i); j < i; ++j) u[i] -= l(i, j) * u[j];
        u[i] /= l(i, i);
    }
    for (int i = a.size() - 1; i >= 0; --i) {  // L^T u = y
        for (int j = i + 1; j <= a.last(i); ++j) u[i] -= l(j, i) * u[j];
        u[i] /= l(i, i);
    }
    return std::move(u);
}

}  // namespace bvp
