#include <fmt/format.h>

#include "common/assembly/detail/rare_cases.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/problem/validate.hpp"

namespace bvp {

const char* why_not(const Scheme& scheme) {
    const bool is_linear = degree(scheme.method) == 1 && scheme.method != Method::numerov;
    if (scheme.convection != Convection::centred && !is_linear)
        return "upwind and fitted convection are for FD, FV and P1; with a higher order, fit the mesh to the layer";
    if (scheme.convection == Convection::streamline && scheme.method != Method::p1) return "SUPG is for P1";
    if (scheme.diffusion != Diffusion::standard && !is_linear) return "the means of alpha are for FD, FV and P1";
    if (scheme.diffusion >= Diffusion::expanded && scheme.method != Method::fd)
        return "only FD can expand the diffusion term";
    if (scheme.closure != Closure::half_cell && scheme.method != Method::fd) return "only FD has a choice of closure";
    if (scheme.closure == Closure::ghost &&
        (scheme.diffusion != Diffusion::standard || scheme.convection != Convection::centred))
        return "the ghost closure is for the standard diffusion and centred convection";
    if (scheme.solver == Solver::thomas && degree(scheme.method) > 1)
        return "the Thomas algorithm needs a tridiagonal matrix, as FD and P1 have";
    return nullptr;
}

const char* why_not(const Scheme& scheme, const Problem& problem) {
    if (scheme.method == Method::numerov && (has_convection(problem) || !problem.alpha.constant()))
        return "Numerov's scheme needs a constant alpha, and beta = 0; P2 has its order for any data";
    const auto jumps = [&](double x) { return jump(problem.alpha, x, problem.interval()) != 0; };
    if (scheme.diffusion >= Diffusion::expanded &&
        std::ranges::any_of(problem.alpha.survey(problem.interval()).breakpoints, jumps))
        return "alpha jumps, so (alpha u')' cannot be expanded";
    return why_not(scheme);
}

bool is_symmetric(const Problem& problem, const Scheme& scheme) {
    return !has_convection(problem) && scheme.diffusion < Diffusion::expanded && scheme.closure == Closure::half_cell &&
           (scheme.method != Method::numerov || problem.c.constant());
}

void require_solvable(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    validate(problem);
    if (const char* reason = why_not(scheme, problem)) throw InputError(reason);
    if (scheme.method == Method::numerov && !mesh.is_uniform())
        throw InputError("Numerov's scheme needs a uniform mesh");
    if (scheme.closure == Closure::three_point && mesh.n() < 2)
        throw InputError("the three-point closure needs n >= 2");
    check_mesh_size(mesh.n(), degree(scheme.method));
    if (mesh.interval().a != problem.a || mesh.interval().b != problem.b) {
        throw InputError(fmt::format("the mesh runs from {} to {}, but the problem from {} to {}", mesh.interval().a,
                                     mesh.interval().b, problem.a, problem.b));
    }
    if (degree(scheme.method) * mesh.elements() == 1 && scheme.method != Method::fv && problem.left.is_dirichlet() &&
        problem.right.is_dirichlet())
        throw InputError("with n = 0 and u fixed at both ends there is nothing to solve for; n must be at least 1");
    if (may_resonate(problem)) refuse_resonance(problem, mesh, scheme);
    if (!is_symmetric(problem, scheme) && (scheme.solver == Solver::cholesky || scheme.solver == Solver::cg))
        throw InputError(fmt::format("Cholesky and CG need a symmetric matrix, and with {} it is not",
                                     has_convection(problem) ? "beta != 0" : "this scheme"),
                         Remedy::direct_solver);
}

void require_finite(std::span<const double> u) {
    if (!all_finite(u))
        throw InputError(
            "the solution is not finite: the system is singular or its numbers overflow; rescale the data");
}

}  // namespace bvp
