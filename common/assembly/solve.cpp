// The whole method on one screen: assemble, impose the end conditions, solve.
#include "common/assembly/solve.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/assembly/assemble.hpp"
#include "common/assembly/conditions.hpp"
#include "common/assembly/detail/resonance.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/linalg/direct.hpp"
#include "common/linalg/iterative.hpp"
#include "common/mesh/mesh.hpp"
#include "common/problem/validate.hpp"

namespace bvp {
namespace {

Iterate solve_linear(System system, const Problem& problem, const Scheme& scheme) {
    const bool is_symmetric = !has_convection(problem);
    if (!is_symmetric && (scheme.solver == Solver::cholesky || scheme.solver == Solver::cg)) {
        throw InputError("Cholesky and CG need a symmetric matrix, and with beta != 0 it is not",
                         Remedy::direct_solver);
    }
    if (is_iterative(scheme.solver)) return iterate(system, scheme.solver, scheme.iteration);
    if (scheme.solver == Solver::cholesky) return {cholesky(std::move(system))};

    const bool is_positive_definite = is_symmetric && !may_resonate(problem);
    if (is_positive_definite || system.matrix.is_diagonally_dominant()) return {eliminate(std::move(system))};
    return {PivotedLU(system.matrix).solve(std::move(system.load))};
}

Solution solve_assembled(System system, const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    impose_conditions(system, problem, mesh, scheme.method);
    const int unknowns = system.matrix.size();
    Iterate result = solve_linear(std::move(system), problem, scheme);
    return {mesh, scheme.method, with_end_values(std::move(result.u), problem), unknowns, result.iterations};
}

/// When any constant may be added to u, fix u = 0 in place of one condition, and afterwards shift to the mean.
/// The row that was given up then holds only if the discrete loads balance, which quadrature errors spoil. So they
/// are spread evenly: a small constant load is taken off, of the size that makes that row hold.
Solution solve_floating(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    // Under a strong flow, only the upstream end has a hold on the solution.
    const bool pin_left = integrate(problem.beta, problem.interval()) >= 0;
    const auto solve_pinned = [&](const Problem& floating, const Scheme& how) {
        System system = assemble(floating, mesh, how);
        System whole = system;
        impose_conditions(whole, floating, mesh, how.method);
        Problem pinned = floating;
        (pin_left ? pinned.left : pinned.right) = dirichlet(0);
        Solution solution = solve_assembled(std::move(system), pinned, mesh, how);
        const int row = pin_left ? 0 : whole.matrix.size() - 1;
        const double imbalance = whole.load[row] - whole.matrix.row_times(row, solution.u);
        return std::pair(std::move(solution), imbalance);
    };
    const Problem unit_load{problem.a, problem.b, problem.alpha, problem.beta, 0, 1, {}, neumann(0), neumann(0)};
    auto [solution, imbalance] = solve_pinned(problem, scheme);
    const auto [response, unit_imbalance] = solve_pinned(unit_load, scheme);
    for (int i = 0; i < length(solution.u); ++i) solution.u[i] -= imbalance / unit_imbalance * response.u[i];

    const double shift = problem.mean.value_or(0) - solution.mean();
    for (double& value : solution.u) value += shift;
    solution.unknowns = length(solution.u);
    return std::move(solution);
}

}  // namespace

Solution solve(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    validate(problem);
    check_mesh_size(mesh.n(), degree(scheme.method));
    if (mesh.interval().a != problem.a || mesh.interval().b != problem.b) {
        throw InputError(fmt::format("the mesh runs from {} to {}, but the problem from {} to {}", mesh.interval().a,
                                     mesh.interval().b, problem.a, problem.b));
    }
    if (count_unknowns(problem, mesh, scheme.method) == 0) {
        throw InputError("with n = 0 and u fixed at both ends there is nothing to solve for; n must be at least 1");
    }
    if (may_resonate(problem)) refuse_resonance(problem, mesh, scheme);

    Solution solution = floats(problem) ? solve_floating(problem, mesh, scheme)
                                        : solve_assembled(assemble(problem, mesh, scheme), problem, mesh, scheme);
    if (!std::isfinite(max_norm(solution.u))) {
        throw InputError(
            "the solution is not finite: the system is singular or its numbers overflow; rescale the data");
    }
    return solution;
}

Solution solve(const Problem& problem, int n, const Scheme& scheme) {
    check_mesh_size(n, degree(scheme.method));
    return solve(problem, uniform_mesh(problem, n), scheme);
}

}  // namespace bvp
