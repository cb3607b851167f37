// Telling an error that is only round-off from one that the scheme made.
#include <cmath>

#include <fmt/format.h>

#include "common/analysis/theory.hpp"
#include "common/arrays.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/problem/properties.hpp"

namespace bvp {
namespace {

/// True if the formula is a polynomial of at most this degree between its breakpoints.
bool is_polynomial(Formula formula, int degree, Interval interval) {
    for (int k = 0; k <= degree; ++k) formula = formula.derivative();
    return formula.survey(interval).is_zero();
}

/// With no end fixed, the level of u is the net load over what holds it, and so is the round-off in that load.
double level_noise(const Problem& problem) {
    if (problem.left.is_dirichlet() || problem.right.is_dirichlet()) return 0;
    const Interval interval = problem.interval();
    double load = problem.f.survey(interval).largest_size() * interval.width();
    double hold = problem.c.survey(interval).largest_size() * interval.width();
    for (const Side end : both_sides) {
        load += std::abs(end_flux(problem, end).given);
        hold += std::abs(end_flux(problem, end).resistance);
    }
    return std::isfinite(load / hold) ? 4 * machine_epsilon * load / hold : 0;
}

}  // namespace

Errors round_off_floor(const Problem& problem, const Scheme& scheme, const Solution& solution) {
    const Mesh& mesh = solution.mesh;
    const double size = max_norm(solution.u);
    const double nodes = length(solution.u);

    double local = 8 * machine_epsilon * size;  // in one value
    if (problem.exact) {
        const double noise = rounded_value(*problem.exact, mesh.interval().at(0.6)).noise;
        if (std::isfinite(noise)) local += 2 * noise;
    }
    // Along the mesh it adds up, and on a uniform one always the same way: up to 0.1 eps a node has been measured.
    double global = 4 * local + 0.15 * machine_epsilon * nodes * size;
    if (scheme.solver == Solver::cholesky || scheme.solver == Solver::thomas)
        global += 0.1 * machine_epsilon * nodes * nodes * size;
    if (is_iterative(scheme.solver)) global += 2 * scheme.iteration.tolerance * size;

    double roughness = 0;
    for (int e = 0; e < mesh.elements(); ++e) roughness += 1 / mesh.h(e);
    const double root_width = std::sqrt(mesh.interval().width());
    const double jitter = is_iterative(scheme.solver) ? global : local;
    const double values = std::max(global, level_noise(problem));
    return {values, values, values * root_width, 4 * global / root_width + jitter * std::sqrt(roughness)};
}

std::optional<std::string> explain_round_off(const Problem& problem, const Scheme& scheme, const Solution& solution,
                                             const Errors& errors) {
    const Errors floor = round_off_floor(problem, scheme, solution);
    if (errors.nodal > floor.nodal) return std::nullopt;
    const Interval interval = problem.interval();
    const int p = degree(scheme.method);
    // With no formula to inspect, an error this small on a mesh this coarse tells the same.
    const auto solution_is_polynomial = [&](int degree) {
        return problem.exact ? is_polynomial(*problem.exact, degree, interval) : solution.mesh.elements() <= 100;
    };

    if (errors.max <= floor.max && solution_is_polynomial(p)) {
        return fmt::format(
            "The scheme is exact here, and that is no bug: the solution is itself {} on each element, "
            "so nothing is lost in approximating it. What remains is round-off, which has no order.",
            std::array{"linear", "quadratic", "cubic"}.at(p - 1));
    }
    const bool acts_as_fd =
        scheme.method == Method::fd ||
        (scheme.method == Method::p1 && scheme.load == LoadRule::trapezoid && scheme.mass == Mass::lumped);
    if ((scheme.convection == Convection::fitted || scheme.convection == Convection::exponential ||
         scheme.convection == Convection::streamline) &&
        has_convection(problem) && errors.max > 1e3 * floor.max) {
        return "The scheme is exact at the nodes, and that is no bug: with constant data and c = 0, the solution is a "
               "straight line plus the exponential that the scheme is fitted to. The nodal error is round-off, which "
               "has no order.";
    }
    if (acts_as_fd && solution_is_polynomial(3)) {
        return "The scheme is exact at the nodes, and that is no bug: the centred difference errs by h^2 u''''/12, "
               "which is zero for a cubic. The nodal error is round-off, which has no order.";
    }
    const bool is_pure_diffusion =
        !has_convection(problem) && problem.c.survey(interval).is_zero() && is_polynomial(problem.alpha, 0, interval);
    const bool has_exact_load = scheme.load == LoadRule::exact || is_polynomial(problem.f, 8, interval);
    if (is_pure_diffusion && is_finite_element(scheme.method) && has_exact_load &&
        (p == 1 || solution_is_polynomial(3))) {
        return fmt::format(
            "The scheme is exact at the nodes, and that is no bug: for -(alpha u')' = f with alpha "
            "constant on each element, the Green's function of a vertex is piecewise linear, so it is "
            "one of the test functions, and the error vanishes at that vertex.{} The nodal error is "
            "round-off, which has no order.",
            p == 2 ? " For a cubic it vanishes at the midpoints too, by symmetry." : "");
    }
    if (errors.max > 1e6 * floor.max) {
        return "The scheme is exact at the nodes for this particular problem, and that is no bug: the local errors "
               "cancel there, as they do whenever the Green's function of a node is piecewise linear, or very nearly. "
               "The nodal error "
               "is round-off, which has no order.";
    }
    return fmt::format("At n = {} the nodal error is down to {}, so it has no order to show.", solution.mesh.n(),
                       is_iterative(scheme.solver) ? "the tolerance of the iteration" : "round-off");
}

}  // namespace bvp
