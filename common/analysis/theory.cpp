#include "common/analysis/theory.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/assembly/detail/sampler.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/problem/properties.hpp"

namespace bvp {
namespace {

using Rates = ByNorm<double>;

/// The orders start from those for smooth data, and each flaw puts a cap on them.
struct Caps {
    Rates best;
    std::multimap<double, std::pair<Rates, std::string>> caps{};  ///< the lowest first

    void add(Rates cap, std::string reason) { caps.emplace(cap.l2 + cap.h1, std::pair(cap, std::move(reason))); }

    Theory theory() {
        Theory result;
        for (const auto& entry : caps) {
            const auto& [cap, reason] = entry.second;
            if (std::ranges::any_of(all_norms, [&, limit = cap](Norm norm) { return limit[norm] < best[norm]; })) {
                result.reasons.push_back(reason);
            }
            for (const Norm norm : all_norms) best[norm] = std::min(best[norm], cap[norm]);
        }
        for (const Norm norm : all_norms) result.orders[norm] = best[norm];
        return result;
    }
};

/// A formula and its first two derivatives: no scheme here feels a flaw in a higher one.
std::array<Formula, 3> derivatives(const Formula& formula) {
    return {formula, formula.derivative(), formula.derivative().derivative()};
}

std::optional<double> find_singularity(const Datum& datum, Interval interval) {
    const auto formulas = derivatives(datum.formula);
    for (const double x : partition(datum.formula.survey(interval).breakpoints, interval)) {
        for (const Side side : both_sides) {
            const auto blows_up = [&](const Formula& formula) {
                return std::isinf(limit(formula, x, side, interval).value);
            };
            if (x != interval.end(side) && std::ranges::any_of(formulas, blows_up)) return x;
        }
    }
    return std::nullopt;
}

/// One of the data, and how a scheme looks at it.
struct Sampled {
    const char* integral;
    Datum datum;
    Points points;
    int lag = 2;  ///< a jump in its derivative k makes derivative k + lag of u jump

    bool is_exact() const { return points.rule == nullptr && !points.is_frozen; }
    bool looks_at_vertices() const {
        return points.rule != nullptr && !points.is_frozen && points.rule->front().t == 0;
    }
};

bool is_always_a_vertex(double x, const std::vector<Mesh>& meshes) {
    // The coarsest mesh may miss it: the order that counts is the last one.
    const auto last_two = meshes.end() - std::min<std::ptrdiff_t>(2, std::ssize(meshes));
    return std::all_of(last_two, meshes.end(), [&](const Mesh& mesh) { return mesh.has_vertex_at(x); });
}

/// If derivative r of u jumps inside an element, the best fit there errs by h^r, on a stretch of length h.
Rates fit_across_jump(int r, int degree) { return {degree == 1 ? 2.0 : r, 1.0 * r, r + 0.5, r - 0.5}; }

void cap_for_breakpoints(Caps& caps, const Sampled& term, Interval interval, const Scheme& scheme,
                         const std::vector<Mesh>& meshes) {
    const Datum& datum = term.datum;
    const auto formulas = derivatives(datum.formula);
    for (const double x : datum.formula.survey(interval).breakpoints) {
        const auto jumps = [&](const Formula& formula) { return jump(formula, x, interval) != 0; };
        const int k = static_cast<int>(std::ranges::find_if(formulas, jumps) - formulas.begin());
        if (k == 3) continue;
        const std::string flaw = fmt::format("{} {} at x = {:.6g}", datum.name, k == 0 ? "jumps" : "has a kink", x);
        const Rates misjudged{k + 1.0, k + 1.0, k + 1.0, k + 1.0};
        if (is_always_a_vertex(x, meshes)) {
            if (k == 0 && term.looks_at_vertices()) {
                caps.add(misjudged, flaw + ", and the scheme takes its value there for both sides.");
            }
            continue;
        }
        const std::string inside = flaw + ", inside an element";
        const std::string advice =
            "; the observed orders swing as its place in the element changes. A node there mends it.";
        Rates fit = fit_across_jump(k + term.lag, degree(scheme.method));
        // That element conducts by the mean of alpha, and should by the harmonic mean. The error spreads everywhere.
        if (k + term.lag == 1) fit.nodal = fit.l2 = 1;
        caps.add(fit, fmt::format("{}, where no polynomial can follow u{}", inside, advice));
        if (!term.is_exact())
            caps.add(misjudged, fmt::format("{}, where the quadrature misjudges it{}", inside, advice));
    }
}

/// The lowest power of t that a rule does not integrate exactly.
int order_of(const Rule& rule) {
    for (int power = 1;; ++power) {
        double sum = 0;
        for (const auto [t, weight] : rule) sum += weight * std::pow(t, power);
        if (std::abs(sum - 1.0 / (power + 1)) > 1e-13) return power;
    }
}

/// Elements of degree p keep their orders if the rules are exact up to the degree 2p - 2.
void cap_for_weak_rule(Caps& caps, const Sampled& term, Interval interval, int p) {
    const auto& [name, formula] = term.datum;
    if (term.points.is_frozen && !formula.derivative().survey(interval).is_zero()) {
        caps.add({2, 2, 2, 1.0 * term.lag},
                 fmt::format("Freezing {} at the midpoints is of second order only, which holds P{} back.", name, p));
    }
    if (term.points.rule == nullptr || formula.survey(interval).is_zero()) return;
    const double order = std::max(order_of(*term.points.rule) + 2 - p, 2);
    if (order < p + 1) {
        caps.add(
            {order, order, order, order - 1},
            fmt::format("P{} needs a {} rule that is exact for {}. This one is not, and costs {}.", p, term.integral,
                        p == 2 ? "quadratics" : "quartics", order == p ? "an order" : "two orders"));
    }
}

}  // namespace

Theory expected_orders(const Problem& problem, const Scheme& scheme, const std::vector<Mesh>& meshes) {
    const Interval interval = problem.interval();
    if (const Extreme least = problem.alpha.survey(interval).lowest; least.value == 0) {
        return {
            .reasons = {fmt::format("alpha vanishes at x = {:.6g}, so the usual theory promises no order.", least.x)}};
    }
    const int p = degree(scheme.method);
    Caps caps{{p % 2 == 0 ? p + 2.0 : p + 1.0, p + 1.0, p + 1.0, 1.0 * p}};  // an even degree gains at its nodes
    if (scheme.method == Method::numerov) caps.best.nodal = 4;
    const auto [alpha, beta, c, f] = data_of(problem);
    const std::array<Points, 4> points = points_of(scheme);
    const std::array<Sampled, 4> terms{{{"stiffness", alpha, points[0], 1},
                                        {"convection", beta, points[1]},
                                        {"mass", c, points[2]},
                                        {"load", f, points[3]}}};
    for (const Sampled& term : terms) {
        const Datum& datum = term.datum;
        if (const auto x = find_singularity(datum, interval)) {
            return {.reasons = {fmt::format("{} or a derivative of it is unbounded at x = {:.6g}, so the usual theory "
                                            "promises no order.",
                                            datum.name, *x)}};
        }
        cap_for_breakpoints(caps, term, interval, scheme, meshes);
    }
    for (const PointLoad& load : problem.point_loads) {
        if (is_always_a_vertex(load.position, meshes)) continue;
        caps.add(fit_across_jump(1, p), fmt::format("The point load at x = {:.6g} lies inside an element, where no "
                                                    "polynomial can follow the kink of u. A node there mends it.",
                                                    load.position));
    }
    for (int k = scheme.load == LoadRule::interpolated ? 2 : 3; k >= 0; --k)
        cap_for_weak_rule(caps, terms.at(k), interval, p);
    if (scheme.convection == Convection::upwind && has_convection(problem))
        caps.add({1, 1, 1, 1}, "Upwinding adds the diffusion |beta| h/2, so it is of first order only.");
    if (scheme.closure == Closure::one_sided && !(problem.left.is_dirichlet() && problem.right.is_dirichlet()))
        caps.add({1, 1, 1, 1}, "The one-sided difference for u' errs by h u''/2, which spoils the order everywhere.");
    return caps.theory();
}

}  // namespace bvp
