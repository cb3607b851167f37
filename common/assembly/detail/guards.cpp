#include <fmt/format.h>

#include "common/assembly/detail/rare_cases.hpp"
#include "common/error.hpp"
#include "common/problem/validate.hpp"

namespace bvp {

void validate(const Scheme& scheme) {
    if (degree(scheme.method) == 1) return;
    if (scheme.convection != Convection::centred)
        throw InputError(
            "upwind and fitted convection are for FD and P1; with a higher degree, fit the mesh to the layer");
    if (scheme.solver == Solver::thomas)
        throw InputError("the Thomas algorithm needs a tridiagonal matrix, as FD and P1 have", Remedy::direct_solver);
}

void require_solvable(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    validate(problem);
    validate(scheme);
    check_mesh_size(mesh.n(), degree(scheme.method));
    if (mesh.interval().a != problem.a || mesh.interval().b != problem.b) {
        throw InputError(fmt::format("the mesh runs from {} to {}, but the problem from {} to {}", mesh.interval().a,
                                     mesh.interval().b, problem.a, problem.b));
    }
    if (degree(scheme.method) * mesh.elements() == 1 && problem.left.is_dirichlet() && problem.right.is_dirichlet())
        throw InputError("with n = 0 and u fixed at both ends there is nothing to solve for; n must be at least 1");
    if (may_resonate(problem)) refuse_resonance(problem, mesh, scheme);
    if (has_convection(problem) && (scheme.solver == Solver::cholesky || scheme.solver == Solver::cg))
        throw InputError("Cholesky and CG need a symmetric matrix, and with beta != 0 it is not",
                         Remedy::direct_solver);
}

void require_finite(std::span<const double> u) {
    if (!std::isfinite(max_norm(u)))
        throw InputError(
            "the solution is not finite: the system is singular or its numbers overflow; rescale the data");
}

}  // namespace bvp
