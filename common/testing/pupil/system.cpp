#include <algorithm>
#include <cmath>

#include "common/arrays.hpp"
#include "common/testing/pupil/assembly.hpp"

namespace bvp::pupil {

namespace {

/// What row i says of its own unknown, given the others.
double from_row(const System& system, int i, const std::vector<double>& u) {
    double rest = system.load[i];
    for (int j = std::max(0, i - 2); j < std::min(length(u), i + 3); ++j)
        if (j != i) rest -= system.at(i, j) * u[j];
    return rest / system.at(i, i);
}

}  // namespace

std::vector<double> eliminate(System system) {
    const int size = length(system.load);
    for (int k = 0; k < size; ++k) {
        const int end = std::min(size, k + 3);
        for (int i = k + 1; i < end; ++i) {
            const double factor = system.at(i, k) / system.at(k, k);
            for (int j = k + 1; j < end; ++j) system.at(i, j) -= factor * system.at(k, j);
            system.at(i, k) = 0;
            system.load[i] -= factor * system.load[k];
        }
    }
    std::vector<double> u(size);
    for (int i = size - 1; i >= 0; --i) u[i] = from_row(system, i, u);
    return u;
}

std::vector<double> iterate(const System& system, Solver solver, int sweeps) {
    std::vector<double> u(system.load.size());
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        const std::vector<double> old = u;
        double step = 0;
        for (int i = 0; i < length(u); ++i) {
            u[i] = from_row(system, i, solver == Solver::jacobi ? old : u);
            step = std::max(step, std::abs(u[i] - old[i]));
        }
        if (step <= 1e-15 * max_norm(u)) break;
    }
    return u;
}

}  // namespace bvp::pupil
