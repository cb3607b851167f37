#pragma once

#include <functional>
#include <optional>

namespace bvp {

enum class Solver { direct, cholesky, jacobi, gauss_seidel, sor, cg, thomas };

constexpr bool is_iterative(Solver solver) {
    return solver != Solver::direct && solver != Solver::cholesky && solver != Solver::thomas;
}

/// Where an iteration stands. Both sizes are relative to the largest value of u.
struct Progress {
    int iteration = 0;
    double step = 0;
    double error = 0;
};

/// Settings of the iterative solvers.
struct Iteration {
    double tolerance = 1e-10;                         ///< on the error, relative to the largest value of u
    std::optional<int> limit{};                       ///< by default, what about a minute allows
    std::optional<double> omega{};                    ///< SOR's factor; by default the best one for the matrix
    std::function<void(const Progress&)> observer{};  ///< called whenever the error has been estimated
};

}  // namespace bvp
