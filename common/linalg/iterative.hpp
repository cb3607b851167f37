#pragma once

#include <vector>

#include "common/linalg/band_matrix.hpp"
#include "common/linalg/solver.hpp"

namespace bvp {

struct Iterate {
    std::vector<double> u;
    int iterations = 0;
};

/// Jacobi, Gauss-Seidel, SOR or conjugate gradients, from u = 0. Throws a ComputationError if it diverges or reaches
/// its limit. CG needs a symmetric positive definite matrix.
Iterate iterate(const System& system, Solver solver, const Iteration& settings);

}  // namespace bvp
