#pragma once

#include <span>
#include <vector>

#include "common/linalg/band_matrix.hpp"
#include "common/linalg/direct.hpp"
#include "common/linalg/solver.hpp"

namespace bvp {

struct Iterate {
    std::vector<double> u;
    int iterations = 0;
};

/// Jacobi, Gauss-Seidel, SOR or conjugate gradients, from u = 0. Throws a ComputationError if it diverges or reaches
/// its limit. CG needs a symmetric positive definite matrix.
Iterate iterate(const System& system, Solver solver, const Iteration& settings);

/// When to stop iterating.
///
/// A small step proves little: at a rate rho the error is about step/(1 - rho), which for Jacobi is n^2/5 times the
/// step. In two or three dimensions one guesses rho from past steps, and a slow mode can hide from that guess. In one
/// dimension a band solve costs no more than a few sweeps, so now and then the error is estimated from its own
/// equation, A e = residual. That estimate only decides when to stop; it never corrects u.
class StoppingRule {
public:
    StoppingRule(const System& system, const Iteration& settings);

    /// To be called after each step. Throws a ComputationError if the tolerance is out of reach.
    bool is_met(std::span<const double> u, std::span<const double> step);
    int iterations() const { return iterations_; }

private:
    const System* system_;
    const Iteration* settings_;
    PivotedLU lu_;
    int limit_;
    int iterations_ = 0;
    int next_estimate_ = 1;
    double first_error_ = 0;
};

}  // namespace bvp
