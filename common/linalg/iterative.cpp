#include "common/linalg/iterative.hpp"

#include <cmath>
#include <utility>

#include "common/error.hpp"
#include "common/linalg/direct.hpp"

namespace bvp {
namespace {

std::vector<double> inverse_diagonal(const BandMatrix& a) {
    std::vector<double> inverse(a.size());
    for (int i = 0; i < a.size(); ++i) {
        inverse[i] = 1 / a.diagonal(i);
        if (!std::isfinite(inverse[i])) {
            throw ComputationError("the iteration divides by the diagonal, which has a zero", Remedy::direct_solver);
        }
    }
    return inverse;
}

/// Every value moves to satisfy its own row, given its neighbours' old values.
std::vector<double> jacobi(const System& system, StoppingRule& rule) {
    const BandMatrix& a = system.matrix;
    const std::vector<double> inverse = inverse_diagonal(a);
    std::vector<double> u(a.size());
    std::vector<double> step(a.size());
    do {
        for (int i = 0; i < a.size(); ++i) step[i] = (system.load[i] - a.row_times(i, u)) * inverse[i];
        for (int i = 0; i < a.size(); ++i) u[i] += step[i];
    } while (!rule.is_met(u, step));
    return u;
}

/// The same with the newest values, and omega times as far. Gauss-Seidel is omega = 1.
std::vector<double> sor(const System& system, double omega, StoppingRule& rule) {
    const BandMatrix& a = system.matrix;
    const std::vector<double> inverse = inverse_diagonal(a);
    std::vector<double> u(a.size());
    std::vector<double> step(a.size());
    do {
        for (int i = 0; i < a.size(); ++i) {
            step[i] = omega * (system.load[i] - a.row_times(i, u)) * inverse[i];
            u[i] += step[i];
        }
    } while (!rule.is_met(u, step));
    return u;
}

/// Young's omega = 2/(1 + sqrt(1 - rho^2)). Jacobi's rate rho is 1 - lambda, where lambda is the smallest eigenvalue
/// of D^-1 A, found here by inverse iteration.
double best_omega(const BandMatrix& a) {
    if (!a.is_symmetric() && !a.is_diagonally_dominant()) return 1;  // the theory does not apply
    const PivotedLU lu(a);
    std::vector<double> mode(a.size(), 1);
    double lambda = 1;
    for (int round = 0; round < 20; ++round) {
        for (int i = 0; i < a.size(); ++i) mode[i] *= lambda * a.diagonal(i);
        mode = lu.solve(std::move(mode));
        const double growth = max_norm(mode);
        for (double& value : mode) value /= growth;
        lambda /= growth;
    }
    return lambda > 0 && lambda < 1 ? 2 / (1 + std::sqrt(lambda * (2 - lambda))) : 1;
}

/// Each step minimises the energy along a direction that is A-orthogonal to all those before.
std::vector<double> conjugate_gradients(const System& system, StoppingRule& rule) {
    const BandMatrix& a = system.matrix;
    std::vector<double> u(a.size());
    std::vector<double> step(a.size());
    std::vector<double> residual = system.load;
    std::vector<double> direction = residual;
    std::vector<double> image(a.size());
    double squared = dot(residual, residual);
    do {
        if (squared == 0) continue;  // nowhere left to go; the rule judges what has been reached
        for (int i = 0; i < a.size(); ++i) image[i] = a.row_times(i, direction);
        const double curvature = dot(direction, image);
        if (curvature < 0)
            throw InputError("CG needs a positive definite matrix, and this one is not", Remedy::direct_solver);
        for (int i = 0; i < a.size(); ++i) {
            step[i] = squared / curvature * direction[i];
            u[i] += step[i];
            residual[i] -= squared / curvature * image[i];
        }
        const double before = std::exchange(squared, dot(residual, residual));
        for (int i = 0; i < a.size(); ++i) direction[i] = residual[i] + squared / before * direction[i];
    } while (!rule.is_met(u, step));
    return u;
}

}  // namespace

Iterate iterate(const System& system, Solver solver, const Iteration& settings) {
    if (settings.omega && !(*settings.omega > 0 && *settings.omega < 2)) throw InputError("SOR needs 0 < omega < 2");
    StoppingRule rule(system, settings);
    std::vector<double> u;
    switch (solver) {
        case Solver::jacobi: u = jacobi(system, rule); break;
        case Solver::gauss_seidel: u = sor(system, 1, rule); break;
        case Solver::sor: u = sor(system, settings.omega ? *settings.omega : best_omega(system.matrix), rule); break;
        case Solver::cg: u = conjugate_gradients(system, rule); break;
        default: throw std::logic_error("not an iterative solver");
    }
    return {std::move(u), rule.iterations()};
}

}  // namespace bvp
