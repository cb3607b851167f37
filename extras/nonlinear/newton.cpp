#include "extras/nonlinear/newton.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/formula/evaluate/several_variables.hpp"
#include "common/linalg/direct.hpp"

namespace bvp::nonlinear {
namespace {

using Vector = std::vector<double>;

/// The difference equations G(u) = 0: at each node, -u'' + F = 0 or the Dirichlet condition.
class Differences {
public:
    Differences(const Equation& equation, Mesh mesh)
        : equation_(&equation),
          mesh_(std::move(mesh)),
          last_(mesh_.elements()),
          h_(equation.interval.width() / last_),
          first_free_(equation.left.is_dirichlet() ? 1 : 0),
          last_free_(equation.right.is_dirichlet() ? last_ - 1 : last_),
          insets_{inset_at(Side::left), inset_at(Side::right)} {}

    /// x, u and u' at the nodes where the equation holds. At an end, the condition gives u'.
    std::vector<Place> places(const Vector& u) const {
        std::vector<Place> result;
        result.reserve(u.size());
        for (int i = first_free_; i <= last_free_; ++i)
            result.push_back({.x = mesh_.x(i) + inset(i),
                              .u = u[i],
                              .du = slope(u, i) + (inset(i) == 0 ? 0 : inset(i) * curvature(u, i))});
        return result;
    }

    Vector residual(const Vector& u) const {
        const Vector rhs = values_at(equation_->rhs, places(u));
        Vector g(u.size());
        for (int i = 0; i <= last_; ++i)
            g[i] = is_free(i) ? rhs[i - first_free_] - curvature(u, i) : u[i] - condition(i).g / condition(i).p;
        return g;
    }

    /// dG/du. As in the labs, a row is kept as its off-diagonal entries and its sum, to which u'' adds nothing.
    BandMatrix jacobian(const Vector& u) const {
        const std::vector<Place> where = places(u);
        const Vector by_u = values_at(equation_->rhs.derivative(Variable::u), where);
        const Vector by_slope = values_at(equation_->rhs.derivative(Variable::du), where);
        BandMatrix matrix(last_ + 1, 1);
        for (int i = 0; i <= last_; ++i) {
            if (!is_free(i)) {
                matrix.row_sum(i) = 1;
                continue;
            }
            // Where F has no derivative, as sqrt(u) at 0, the step goes without it.
            const auto usable = [&](const Vector& values) {
                return std::isfinite(values[i - first_free_]) ? values[i - first_free_] : 0;
            };
            matrix.row_sum(i) = usable(by_u);
            if (i == 0 || i == last_) {
                matrix.off(i, i == 0 ? 1 : i - 1) = -2 / (h_ * h_) * (1 - usable(by_slope) * inset(i));
                matrix.row_sum(i) += condition(i).p / condition(i).q * ((i == 0 ? -2 : 2) / h_ - usable(by_slope));
            } else {
                matrix.off(i, i - 1) = -1 / (h_ * h_) - usable(by_slope) / (2 * h_);
                matrix.off(i, i + 1) = -1 / (h_ * h_) + usable(by_slope) / (2 * h_);
            }
        }
        return matrix;
    }

    /// True if each row holds to a millionth of its terms, or to what the rounding of u allows.
    bool holds(const Vector& u, const Vector& g, const BandMatrix& matrix, double scale) const {
        double terms = 0;
        for (int i = first_free_; i <= last_free_; ++i) terms = std::max(terms, std::abs(curvature(u, i)));
        for (int i = 0; i <= last_; ++i) {
            double noise = std::abs(matrix.row_sum(i));
            for (int j = matrix.first(i); j <= matrix.last(i); ++j)
                noise += j == i ? 0 : 2 * std::abs(matrix.off(i, j));
            if (!(std::abs(g[i]) <= (is_free(i) ? 1e-6 * terms : 0) + 16 * machine_epsilon * noise * scale))
                return false;
        }
        return true;
    }

    int unknowns() const { return last_free_ - first_free_ + 1; }

private:
    bool is_free(int i) const { return i >= first_free_ && i <= last_free_; }
    const Condition& condition(int i) const { return i == 0 ? equation_->left : equation_->right; }

    /// At the centre of a disc or a ball, F has a term u'/x, whose limit is u''. So F is taken a little way inside,
    /// where u' is that distance times u''.
    double inset_at(Side end) const {
        const double x = equation_->interval.end(end);
        const Condition& own = end == Side::left ? equation_->left : equation_->right;
        const auto is_finite = [&](double at) {
            return std::isfinite(value_at(equation_->rhs, {.x = at, .u = 0.7, .du = 0.1}));
        };
        const double inside = x - direction(end) * std::max(1e-8 * h_, 1e3 * equation_->interval.grain(x));
        return own.p == 0 && own.g == 0 && !is_finite(x) && is_finite(inside) ? inside - x : 0;
    }
    double inset(int i) const { return i == 0 || i == last_ ? insets_.at(i / last_) : 0; }

    double slope(const Vector& u, int i) const {
        return i == 0 || i == last_ ? (condition(i).g - condition(i).p * u[i]) / condition(i).q
                                    : (u[i + 1] - u[i - 1]) / (2 * h_);
    }

    /// The change of slope across a node's cell, over its length. An end has half a cell.
    double curvature(const Vector& u, int i) const {
        const double left = i == 0 ? slope(u, i) : (u[i] - u[i - 1]) / h_;
        const double right = i == last_ ? slope(u, i) : (u[i + 1] - u[i]) / h_;
        return (right - left) / (i == 0 || i == last_ ? h_ / 2 : h_);
    }

    const Equation* equation_;
    Mesh mesh_;
    int last_;
    double h_;
    int first_free_;
    int last_free_;
    std::array<double, 2> insets_;
};

[[noreturn]] void give_up(const std::string& reason) {
    throw ComputationError(fmt::format(
        "no solution was found: Newton's method {}. The problem may have none; if it has, try another --guess",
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

/// A node at which the step would leave F undefined, as sqrt(u) below 0, takes only the part of it that does not.
Vector moved(const Differences& differences, const Vector& u, Vector step, double fraction) {
    Vector next(u.size());
    for (int round = 0; round < 8; ++round) {
        for (int i = 0; i < length(u); ++i) next[i] = u[i] - fraction * step[i];
        bool is_defined = true;
        for (int i = 0; const double value : differences.residual(next)) {
            const bool crosses_zero = next[i] * u[i] <= 0;
            if (std::isnan(value) && step[i] != 0) {
                step[i] = crosses_zero ? 0.99 * u[i] / fraction : step[i] / 2;
                is_defined = false;
            }
            ++i;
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
        const double next = max_norm(factors.solve(differences.residual(moved(differences, u, step, fraction))));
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
        u = moved(differences, u, step, fraction);
        g = differences.residual(u);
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

double jacobian_softness(const Equation& equation, const Solution& u) {
    return softness(Differences(equation, u.mesh).jacobian(u.u), equation.interval.width());
}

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
    const Mesh mesh = uniform_mesh({equation.interval.a, equation.interval.b}, n);
    return iterate(
        equation, mesh,
        finite_values("the guess", equation.guess.value_or(straight_line(equation)), places_at(mesh.vertices())),
        stopping);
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
