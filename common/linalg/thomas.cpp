// The Thomas algorithm: Gaussian elimination for a tridiagonal matrix, whose row i is
//
//     lower_i u_{i-1} + diagonal_i u_i + upper_i u_{i+1} = load_i.
#include <cmath>

#include "common/error.hpp"
#include "common/linalg/direct.hpp"

namespace bvp {

std::vector<double> thomas(System system) {
    const BandMatrix& a = system.matrix;
    std::vector<double>& u = system.load;
    std::vector<double> pivot(a.size());

    for (int i = 0; i < a.size(); ++i) {  // downwards, each row clears the entry below its pivot
        pivot[i] = a.diagonal(i);
        if (i > 0) {
            const double multiplier = a.off(i, i - 1) / pivot[i - 1];
            pivot[i] -= multiplier * a.off(i - 1, i);
            u[i] -= multiplier * u[i - 1];
        }
        if (std::abs(pivot[i]) <= (i + 1 < a.size() ? 1e-8 * std::abs(a.off(i + 1, i)) : 0))
            throw InputError("the Thomas algorithm exchanges no rows, and meets a zero pivot", Remedy::direct_solver);
    }
    for (int i = a.size() - 1; i >= 0; --i) {  // upwards, each row has one unknown left
        if (i + 1 < a.size()) u[i] -= a.off(i, i + 1) * u[i + 1];
        u[i] /= pivot[i];
    }
    return std::move(u);
}

}  // namespace bvp
