// The pupil's linear algebra: five diagonals, elimination without pivoting, Jacobi and Gauss-Seidel.
#pragma once

#include <array>

#include "common/testing/pupil/pupil.hpp"

namespace bvp::pupil {

struct System {
    std::vector<std::array<double, 5>> band;
    std::vector<double> load;

    explicit System(int size) : band(size), load(size) {}

    double& at(int row, int column) { return band[row][column - row + 2]; }
    double at(int row, int column) const { return band[row][column - row + 2]; }
};

std::vector<double> eliminate(System system);

/// Sweeps from u = 0, until nothing changes any more or the count is reached.
std::vector<double> iterate(const System& system, Solver solver, int sweeps);

}  // namespace bvp::pupil
