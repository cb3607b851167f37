#include "extras/nonlinear/newton.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/formula/evaluate/several_variables.hpp"
#include "common/linalg/direct.hpp"
#include "extras/nonlinear/differences.hpp"
#include "extras/nonlinear/relaxation.hpp"

namespace bvp::nonlinear {
namespace {

[[noreturn]] void give_up(const std::string& reason) {
    throw ComputationError(fmt::format(
        "no solution was found: Newton's method {}. The problem may have none; if it has, try another --guess or --n",
        reason));
}

std::optional<PivotedLU> factorise(const BandMatrix& matrix) {
    try {
        return PivotedLU(matrix);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// A singular Jacobian, as of u'' = u^3 - 1 at u = 0 between free ends, is shifted to get the iteration going.
PivotedLU factorise_shifted(BandMatrix matrix, double width) {
    for (int i = 0; i < matrix.size(); ++i) matrix.row_sum(i) += 1 / (width * width);
    auto factors = factorise(matrix);
    if (!factors) give_up("met a singular Jacobian");
    return std::move(*factors);
}

struct Moved {
    Vector u;
    Vector residual;
};

/// A node at which the step would leave F undefined, as sqrt(u) below 0, takes only the part of it that does not.
Moved moved(const Differences& differences, const Vector& u, Vector step, double fraction) {
    Moved next{Vector(u.size()), {}};
    for (int round = 0; round < 8; ++round) {
        for (int i = 0; i < length(u); ++i) next.u[i] = u[i] - fraction * step[i];
        next.residual = differences.residual(next.u);
        bool is_defined = true;
        for (int i = 0; i < length(u); ++i) {
            if (!std::isnan(next.residual[i]) || step[i] == 0) continue;
            const bool crosses_zero = next.u[i] * u[i] <= 0;
            step[i] = crosses_zero ? 0.99 * u[i] / fraction : step[i] / 2;
            is_defined = false;
        }
        if (is_defined) break;
    }
    return next;
}

/// Halves the step until the next one, estimated with the same Jacobian, would be shorter. Unlike the size of the
/// residual, that test does not depend on how the rows are scaled.
double damp(const Differences& differences, const PivotedLU& factors, const Vector& u, const Vector& step,
            double slack) {
    for (int halvings = 0; halvings <= 24; ++halvings) {
        const double fraction = std::ldexp(1.0, -halvings);
        const double next = max_norm(factors.solve(moved(differences, u, step, fraction).residual));
        if (next <= (slack - fraction / 4) * max_norm(step)) return fraction;
    }
    give_up("stalled, since no part of its step brings the equations nearer to holding");
}

void require_finite_start(const Equation& equation, const std::vector<Place>& places) {
    const Vector values = values_at(equation.rhs, places);
    for (int i = 0; i < length(values); ++i) {
        if (std::isfinite(values[i])) continue;
        const Place& place = places[i];
        const bool is_end = !equation.interval.surrounds(place.x);
        throw InputError(
            fmt::format("the right-hand side is not finite at x = {:.6g}, u = {:.6g}, du = {:.6g}, where Newton's "
                        "method starts; give another --guess{}",
                        place.x, place.u, place.du, is_end ? ". The centre of a radial problem needs u' = 0" : ""));
    }
}

/// One over the Jacobian's smallest eigenvalue and the width squared, by inverse iteration. It is 0.1 for u'' alone.
double softness(const BandMatrix& matrix, double width) {
    const auto factors = factorise(matrix);
    if (!factors) return infinity;
    Vector mode(matrix.size());
    for (int i = 0; i < length(mode); ++i) mode[i] = 1 + std::sin(1.0 + 7.0 * i / length(mode));
    double growth = 0;
    for (int round = 0; round < 4; ++round) {
        for (int i = 0; i < length(mode); ++i) mode[i] = matrix.diagonal(i) == 1 ? 0 : mode[i];  // a fixed end
        mode = factors->solve(std::move(mode));
        growth = max_norm(mode);
        for (double& value : mode) value /= growth;
    }
    return growth / (width * width);
}

/// The eigenvalues of the differences converge with order 2, so one that tends to 0 shrinks by 4 with each halving.
bool shrinks_to_zero(double softness, double softness_halved) {
    return softness_halved > 1e4 && Interval{3.5, 4.6}.surrounds(softness_halved / softness);
}

constexpr double hopeless_softness = 1e9;
enum class Shift { if_singular, always };

Result iterate(const Equation& equation, const Mesh& mesh, Vector& u, Stopping stopping, Shift shift) {
    const Differences differences(equation, mesh);
    require_finite_start(equation, differences.places(u));
    Result result{{mesh, Method::fd}};
    const double start = max_norm(u);
    Vector g = differences.residual(u);
    while (length(result.steps) < stopping.limit) {
        const BandMatrix matrix = differences.jacobian(u);
        auto exact_factors = shift == Shift::always ? std::nullopt : factorise(matrix);
        const bool is_regular = exact_factors.has_value();
        const PivotedLU factors =
            exact_factors ? std::move(*exact_factors) : factorise_shifted(matrix, equation.interval.width());
        const Vector step = factors.solve(g);
        const double scale = std::max(max_norm(u), 1e-8 * start);
        const bool is_small = max_norm(step) <= stopping.tolerance * std::min(scale, 1.0) + 1e-13 * scale;
        const double fraction = is_small ? 1 : damp(differences, factors, u, step, is_regular ? 1 : 2);
        result.steps.push_back({max_norm(step), fraction, max_norm(g)});
        Moved next = moved(differences, u, step, fraction);
        u = std::move(next.u);
        g = std::move(next.residual);
        if (!is_small || !differences.holds(u, g, matrix, std::max(scale, max_norm(u)))) continue;
        if (!is_regular && !depends_on(equation.rhs, Variable::u))
            throw InputError("the solution is not unique: any constant may be added to it; fix u at one end");
        if (equation.left.is_dirichlet()) u.front() = equation.left.g / equation.left.p;  // to the last bit
        if (equation.right.is_dirichlet()) u.back() = equation.right.g / equation.right.p;
        result.solution = {mesh, Method::fd, u, differences.unknowns(), length(result.steps)};
        result.residual = max_norm(g);
        return result;
    }
    give_up(
        fmt::format("did not converge in {} iterations (the residual is still {:.2e})", stopping.limit, max_norm(g)));
}

/// How strongly u answers to a small change of F. It grows without bound as the Jacobian becomes singular.
double jacobian_softness(const Equation& equation, const Solution& u) {
    return softness(Differences(equation, u.mesh).jacobian(u.u), equation.interval.width());
}

/// Where an eigenvalue is as small as round-off, Newton's step along its mode is noise. A shift keeps the guess there.
Result iterate(const Equation& equation, const Mesh& mesh, const Vector& start, Stopping stopping) {
    Vector u = start;
    try {
        return iterate(equation, mesh, u, stopping, Shift::if_singular);
    } catch (const ComputationError&) {
        const auto is_hopeless = [&](const Vector& at) {
            return jacobian_softness(equation, {mesh, Method::fd, at}) > hopeless_softness;
        };
        if (!depends_on(equation.rhs, Variable::u) || !(is_hopeless(start) || is_hopeless(u))) throw;
    }
    try {
        return iterate(equation, mesh, u = start, stopping, Shift::always);
    } catch (const ComputationError&) {
        throw ComputationError(
            "Newton's method met a Jacobian that is singular to round-off. The problem is too ill-conditioned to "
            "compute from this --guess, or is at a resonance");
    }
}

/// value + slope (x - a), by Cramer's rule on the two conditions; 0 if they do not decide it.
Formula straight_line(const Equation& equation) {
    const auto [p0, q0, g0] = equation.left;
    const auto [p1, q1, g1] = equation.right;
    const double far = p1 * equation.interval.width() + q1;
    const double determinant = p0 * far - q0 * p1;
    if (std::abs(determinant) <= 1e-12 * std::abs(p0 * far)) return 0;
    return parse_formula("value + slope*(x - a)", {{"value", (g0 * far - q0 * g1) / determinant},
                                                   {"slope", (p0 * g1 - p1 * g0) / determinant},
                                                   {"a", equation.interval.a}});
}

}  // namespace

bool is_degenerate(const Equation& equation, const Solution& coarse, const Solution& fine) {
    const double before = jacobian_softness(equation, coarse);
    const double after = jacobian_softness(equation, fine);
    return after > hopeless_softness || shrinks_to_zero(before, after);
}

bool resonates(const Equation& equation) {
    for (const Variable by : {Variable::u, Variable::du}) {
        const Formula factor = equation.rhs.derivative(by);
        if (depends_on(factor, Variable::u) || depends_on(factor, Variable::du)) return false;
    }
    const auto on_mesh = [&](int n) {
        return jacobian_softness(equation, {uniform_mesh({equation.interval.a, equation.interval.b}, n), Method::fd,
                                            std::vector<double>(n + 2)});
    };
    return shrinks_to_zero(on_mesh(1999), on_mesh(3999));
}

Result solve(const Equation& equation, int n, Stopping stopping) {
    const auto guess_on = [&](int nodes) {
        const Mesh mesh = uniform_mesh({equation.interval.a, equation.interval.b}, nodes);
        const Formula guess = equation.guess.value_or(straight_line(equation));
        return Solution{mesh, Method::fd, finite_values("the guess", guess, places_at(mesh.vertices()))};
    };
    Solution start = guess_on(n);
    try {
        return iterate(equation, start.mesh, start.u, stopping);
    } catch (const ComputationError&) {
        // A guess asks for the solution near it, and relaxing may lead to another. A low limit asks for little work.
        if (equation.guess || stopping.limit < Stopping().limit) throw;
        const std::optional<Solution> relaxed = relax(equation, guess_on(std::min(n, 9999)));
        if (!relaxed) throw;
        for (int i = 0; i < length(start.u); ++i) start.u[i] = (*relaxed)(start.mesh.x(i));
    }
    Result result = iterate(equation, start.mesh, start.u, stopping);
    result.start = Start::relaxed;
    return result;
}

Solution solve_halved(const Equation& equation, const Solution& coarse, Stopping stopping) {
    const Mesh mesh = uniform_mesh({equation.interval.a, equation.interval.b}, 2 * coarse.mesh.n() + 1);
    Vector u(mesh.vertices().size());
    for (int i = 0; i < length(u); ++i) u[i] = (coarse.u[i / 2] + coarse.u[(i + 1) / 2]) / 2;
    return iterate(equation, mesh, u, stopping).solution;
}

// If u_h = u + C h^p + ..., then u_(h/2) + (u_(h/2) - u_h)/(2^p - 1) has no term in h^p.
Solution richardson(const Equation& equation, const Solution& coarse, int halvings, Stopping stopping) {
    std::vector<Solution> levels{coarse};
    for (int k = 0; k < halvings; ++k) levels.push_back(solve_halved(equation, levels.back(), stopping));
    for (int round = 1; round <= halvings; ++round) {
        for (int k = 0; k + round <= halvings; ++k) {
            for (int i = 0; i < length(levels[k].u); ++i) {
                const double finer = levels[k + 1].u[2 * i];
                levels[k].u[i] = finer + (finer - levels[k].u[i]) / (std::pow(4, round) - 1);
            }
        }
    }
    return levels.front();
}

}  // namespace bvp::nonlinear
