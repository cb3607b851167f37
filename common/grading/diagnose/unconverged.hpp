// Is an answer one of the iterates of Jacobi or Gauss-Seidel?
#pragma once

#include <optional>
#include <string>

#include "common/grading/compare/comparison.hpp"

namespace bvp {

/// Work left for a search, in rows of a matrix handled. It bounds the time that any file can take.
struct Budget {
    double rows = 0;

    bool spend(double amount) { return (rows -= amount) >= 0; }
};

struct Unconverged {
    std::string detail;     ///< "Jacobi, after 100 sweeps from zero"
    double difference = 0;  ///< from the answer
    double step = 0;        ///< the change in the last sweep
};

/// Iterates on a system with a row for every node, from each of the usual first guesses. `limit` is its solution.
std::optional<Unconverged> find_iterate(const Comparison& comparison, const System& system,
                                        const std::vector<double>& limit, Budget& budget);

}  // namespace bvp
