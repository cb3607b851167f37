#include <cmath>
#include <numbers>

#include "common/analysis/theory.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/problem/properties.hpp"
#include "common/problem/validate.hpp"

namespace bvp {
namespace {

/// The derivative of this order, if it is bounded and none before it jumps.
std::optional<Formula> bounded_derivative(const Formula& u, int order, Interval interval) {
    Formula derivative = u;
    for (int k = 0; k < order; ++k) {
        const auto jumps = [&](double x) { return jump(derivative, x, interval) != 0; };
        if (std::ranges::any_of(u.survey(interval).breakpoints, jumps)) return std::nullopt;
        derivative = derivative.derivative();
    }
    const Survey& survey = derivative.survey(interval);
    if (survey.undefined_at || !std::isfinite(survey.largest_size())) return std::nullopt;
    return derivative;
}

}  // namespace

BoundConstants bound_constants(const Problem& problem, const Scheme& scheme) {
    const Interval interval = problem.interval();
    const auto alpha = problem.alpha.constant();
    const auto c = problem.c.constant();
    if (!is_plain(scheme) || !problem.exact || !alpha || has_convection(problem) || may_resonate(problem)) return {};
    const Formula& u = *problem.exact;

    BoundConstants constants;
    const auto is_robin = [](const Condition& end) { return !end.is_dirichlet() && !end.is_neumann(); };
    const bool is_galerkin = scheme.load == LoadRule::exact && (scheme.mass == Mass::consistent || c == 0.0);
    if (scheme.method == Method::p1 && is_galerkin && c && !is_robin(problem.left) && !is_robin(problem.right)) {
        constants.c_over_alpha = *c / *alpha;
        if (const auto second = bounded_derivative(u, 2, interval)) {
            const auto square = [&](double x) { return std::pow((*second)(x), 2); };
            constants.second_derivative = std::sqrt(integrate(square, second->survey(interval).cuts));
        }
    }
    if (scheme.method == Method::fd && problem.left.is_dirichlet() && problem.right.is_dirichlet()) {
        if (const auto fourth = bounded_derivative(u, 4, interval))
            constants.fourth_derivative = fourth->survey(interval).largest_size();
    }
    const bool applies = constants.second_derivative || constants.fourth_derivative;
    return applies && disagreements(problem, u).empty() ? constants : BoundConstants{};
}

Bounds a_priori_bounds(const BoundConstants& constants, const Mesh& mesh) {
    const double h = mesh.h();
    Bounds bounds;
    if (constants.second_derivative) {
        const double s = h / std::numbers::pi;
        const double k = s * std::sqrt(1 + constants.c_over_alpha * s * s);
        bounds.h1 = k * *constants.second_derivative;
        bounds.l2 = k * k * *constants.second_derivative;
    }
    if (constants.fourth_derivative && mesh.is_uniform()) {
        bounds.nodal = std::pow(mesh.interval().width() * h, 2) * *constants.fourth_derivative / 96;
    }
    return bounds;
}

}  // namespace bvp
