#include "extras/heat/rod.hpp"

#include <cmath>
#include <memory>

#include <fmt/format.h>

#include "common/analysis/reference.hpp"
#include "common/assembly/assemble.hpp"
#include "common/assembly/conditions.hpp"
#include "common/formula/evaluate/several_variables.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/linalg/direct.hpp"
#include "common/problem/properties.hpp"
#include "common/problem/validate.hpp"

namespace bvp::heat {
namespace {

using Vector = Evolution::Vector;

/// A and F with the natural conditions in them. The rows of Dirichlet ends stay, and are never used.
System steady_system(Problem problem, const Mesh& mesh, const Scheme& scheme) {
    System system = assemble(problem, mesh, scheme);
    for (const Side end : both_sides) {
        if (problem.condition(end).is_dirichlet()) problem.condition(end) = neumann(0);
    }
    impose_conditions(system, problem, mesh, scheme);
    return system;
}

Evolution::Map product_with(const std::shared_ptr<const BandMatrix>& matrix) {
    return [matrix](const Vector& u) {
        Vector result(u.size());
        for (int i = 0; i < length(u); ++i) result[i] = matrix->row_times(i, u);
        return result;
    };
}

/// m M + a A, with the row of the identity at each fixed node.
BandMatrix combination(double m, const BandMatrix& mass, double a, const BandMatrix& stiffness,
                       const std::vector<int>& fixed) {
    BandMatrix sum(mass.size(), mass.reach());
    for (int i = 0; i < sum.size(); ++i) {
        const bool is_fixed = std::ranges::find(fixed, i) != fixed.end();
        sum.row_sum(i) = is_fixed ? 1 : m * mass.row_sum(i) + a * stiffness.row_sum(i);
        for (int j = sum.first(i); j <= sum.last(i) && !is_fixed; ++j) {
            if (j != i) sum.off(i, j) = m * mass.off(i, j) + a * stiffness.off(i, j);
        }
    }
    return sum;
}

Vector load_at(const Rod& rod, double t, const Mesh& mesh, const Scheme& scheme) {
    try {
        const Problem problem = rod.at(t);
        require_integrable(problem, {"f", problem.f}, Meets::shape_functions);
        Vector load = steady_system(problem, mesh, scheme).load;
        if (!all_finite(load)) throw InputError("a point load or a flux is not finite");
        return load;
    } catch (const InputError& error) {
        throw InputError(fmt::format("at t = {:.6g}, {}", t, error.what()), error.remedy());
    }
}

}  // namespace

Problem Rod::at(double t) const {
    Problem problem = steady;
    Load load = split_load(substitute(f, Variable::t, t));
    problem.f = load.density;
    problem.point_loads = combined(std::move(load.points), steady.interval());
    // A moving source may leave the rod.
    std::erase_if(problem.point_loads,
                  [&](const PointLoad& point) { return point.position < steady.a || point.position > steady.b; });
    problem.left = left.at(t);
    problem.right = right.at(t);
    return problem;
}

Evolution discretise(const Rod& rod, const Mesh& mesh, const Scheme& scheme) {
    // M is the labs' matrix for alpha = 0 and c = 1.
    const auto mass = std::make_shared<const BandMatrix>(
        assemble({.a = rod.steady.a, .b = rod.steady.b, .alpha = 0, .c = 1}, mesh, scheme).matrix);
    Problem unloaded = rod.steady;
    unloaded.left = {rod.left.p, rod.left.q, 0};
    unloaded.right = {rod.right.p, rod.right.q, 0};
    const auto stiffness = std::make_shared<const BandMatrix>(steady_system(unloaded, mesh, scheme).matrix);
    std::vector<int> fixed;
    if (rod.left.q == 0) fixed.push_back(0);
    if (rod.right.q == 0) fixed.push_back(mass->size() - 1);

    Evolution evolution{product_with(mass), product_with(stiffness), {}, {}, {}};
    const auto flux_moves = [](const MovingCondition& end) { return end.q != 0 && !end.g.constant(); };
    if (depends_on(rod.f, Variable::t) || flux_moves(rod.left) || flux_moves(rod.right)) {
        evolution.load = [=](double t) { return load_at(rod, t, mesh, scheme); };
    } else {
        evolution.load = [load = load_at(rod, 0, mesh, scheme)](double /*t*/) { return load; };
    }
    evolution.fix = [=](double t, Vector& u) {
        for (const int i : fixed) {
            const MovingCondition& end = i == 0 ? rod.left : rod.right;
            u[i] = finite_value("the value at an end", end.g, {.t = t}) / end.p + 0.0;
        }
    };
    evolution.factorise = [=](double m, double a) -> Evolution::Map {
        return [fixed, factors = PivotedLU(combination(m, *mass, a, *stiffness, fixed))](Vector right) {
            for (const int i : fixed) right[i] = 0;
            right = factors.solve(std::move(right));
            for (const int i : fixed) right[i] = 0;
            return right;
        };
    };
    return evolution;
}

Solution initial_values(const Rod& rod, const Mesh& mesh, Method method) {
    Solution u{mesh, method};
    std::vector<double> x(degree(method) * mesh.elements() + 1);
    for (int i = 0; i < length(x); ++i) x[i] = u.x(i);
    const Interval interval = mesh.interval();
    require_defined({"u0", rod.u0}, interval);
    const auto jumps = [&](double point) { return jump(rod.u0, point, interval) != 0; };
    if (std::ranges::any_of(rod.u0.survey(interval).breakpoints, jumps) ||
        (mesh.is_uniform() && mesh.n() > 3 && missed_share(rod.u0, interval, length(x) - 1) > 0.2)) {
        const System weighted = assemble({.a = interval.a, .b = interval.b, .alpha = 0, .c = 1, .f = rod.u0}, mesh,
                                         {element_method(degree(method))});
        for (int i = 0; i < length(x); ++i) u.u.push_back(weighted.load[i] / weighted.matrix.row_sum(i));
    } else {
        u.u = finite_values("u0", rod.u0, places_at(x));
    }
    u.unknowns = length(x) - (rod.left.q == 0 ? 1 : 0) - (rod.right.q == 0 ? 1 : 0);
    return u;
}

Solution solve(const Rod& rod, const Mesh& mesh, const Scheme& scheme, double theta, Clock clock,
               const Watcher& watch) {
    Solution u = initial_values(rod, mesh, scheme.method);
    u.u = theta_method(discretise(rod, mesh, scheme), std::move(u.u), theta, clock, watch);
    return u;
}

std::vector<double> time_cuts(const Rod& rod, double end) {
    return cuts_along(Variable::t, std::array{rod.f, rod.left.g, rod.right.g}, {0, end});
}

Mesh fitted_mesh(const Rod& rod, const Mesh& mesh, double end) {
    const Interval interval = mesh.interval();
    std::vector<double> x = cuts_along(Variable::x, std::array{rod.u0, rod.f}, interval);
    x.insert(x.end(), mesh.vertices().begin(), mesh.vertices().end());
    for (int k = 1; k < 8 && depends_on(rod.f, Variable::t); ++k) {
        const std::vector<double> cuts = smooth_cuts(rod.at(end * k / 8));
        x.insert(x.end(), cuts.begin(), cuts.end());
    }
    // In a short time heat goes only a short way, as if c were 1/t.
    Problem last = rod.at(end);
    last.c = last.c + 1 / end;
    last.f = last.f + rod.u0;
    return reference_mesh(last, Mesh(partition(std::move(x), interval)), mesh.elements() < 30 ? 3 : 1);
}

Solution accurately(const Rod& rod, const Mesh& mesh, const Scheme& scheme, Clock clock,
                    const std::function<void(double)>& on_time) {
    Solution u = initial_values(rod, mesh, scheme.method);
    u.u =
        bvp::accurately(discretise(rod, mesh, scheme), std::move(u.u), time_cuts(rod, clock.end), clock.steps, on_time);
    return u;
}

double step_limit(const Rod& rod, const Mesh& mesh, const Scheme& scheme, double theta) {
    if (theta >= 0.5) return infinity;
    Rod symmetric = rod;
    symmetric.steady.beta = 0;
    double rate = largest_eigenvalue(discretise(symmetric, mesh, scheme), degree(scheme.method) * mesh.elements() + 1);
    // Convection makes long waves grow, unless the step is also below 2 alpha/beta^2.
    for (int e = 0; e < mesh.elements(); ++e) {
        const double x = mesh.element(e).at(0.5);
        rate = std::max(rate, std::pow(rod.steady.beta(x), 2) / rod.steady.alpha(x));
    }
    return longest_stable_step(theta, rate);
}

double square_integral(const Solution& u) {
    double sum = 0;
    for (int e = 0; e < u.mesh.elements(); ++e) {
        for (const auto [t, weight] : gauss_rule(degree(u.method) + 1))
            sum += weight * u.mesh.h(e) * std::pow(u.value(e, t), 2);
    }
    return sum;
}

}  // namespace bvp::heat
