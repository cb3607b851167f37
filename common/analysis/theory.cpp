#include "common/analysis/theory.hpp"

#include <cmath>

#include <fmt/format.h>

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

enum class Sampling { exact, inside, at_vertices };

/// How a scheme looks at one of the data.
Sampling sampling_of(const Datum& datum, const Scheme& scheme) {
    if (scheme.method == Method::fd) return datum.name == "alpha" ? Sampling::inside : Sampling::at_vertices;
    if (datum.name == "f") {
        if (scheme.load == LoadRule::exact) return Sampling::exact;
        return scheme.load == LoadRule::trapezoid || scheme.load == LoadRule::simpson ? Sampling::at_vertices
                                                                                      : Sampling::inside;
    }
    if (scheme.coefficients == Coefficients::midpoint) return Sampling::inside;
    return datum.name == "c" && scheme.mass == Mass::lumped ? Sampling::at_vertices : Sampling::exact;
}

bool is_always_a_vertex(double x, const std::vector<Mesh>& meshes) {
    // The coarsest mesh may miss it: the order that counts is the last one.
    const auto last_two = meshes.end() - std::min<std::ptrdiff_t>(2, std::ssize(meshes));
    return std::all_of(last_two, meshes.end(), [&](const Mesh& mesh) { return mesh.has_vertex_at(x); });
}

/// If derivative r of u jumps inside an element, the best fit there errs by h^r, on a stretch of length h.
Rates fit_across_jump(int r, int degree) { return {degree == 1 ? 2.0 : r, 1.0 * r, r + 0.5, r - 0.5}; }

void cap_for_breakpoints(Caps& caps, const Datum& datum, Interval interval, const Scheme& scheme,
                         const std::vector<Mesh>& meshes) {
    const auto formulas = derivatives(datum.formula);
    const Sampling sampling = sampling_of(datum, scheme);
    for (const double x : datum.formula.survey(interval).breakpoints) {
        const auto jumps = [&](const Formula& formula) { return jump(formula, x, interval) != 0; };
        const int k = static_cast<int>(std::ranges::find_if(formulas, jumps) - formulas.begin());
        if (k == 3) continue;
        const std::string flaw = fmt::format("{} {} at x = {:.6g}", datum.name, k == 0 ? "jumps" : "has a kink", x);
        const Rates misjudged{k + 1.0, k + 1.0, k + 1.0, k + 1.0};
        if (is_always_a_vertex(x, meshes)) {
            if (k == 0 && sampling == Sampling::at_vertices) {
                caps.add(misjudged, flaw + ", and the scheme takes its value there for both sides.");
            }
            continue;
        }
        const std::string inside = flaw + ", inside an element";
        const std::string advice =
            "; the observed orders swing as its place in the element changes. A node there mends it.";
        Rates fit = fit_across_jump(datum.name == "alpha" ? k + 1 : k + 2, degree(scheme.method));
        // That element conducts by the mean of alpha, and should by the harmonic mean. The error spreads everywhere.
        if (datum.name == "alpha" && k == 0) fit.nodal = fit.l2 = 1;
        caps.add(fit, fmt::format("{}, where no polynomial can follow u{}", inside, advice));
        if (sampling != Sampling::exact)
            caps.add(misjudged, fmt::format("{}, where the quadrature misjudges it{}", inside, advice));
    }
}

void cap_for_weak_rules(Caps& caps, const Problem& problem, const Scheme& scheme) {
    const Interval interval = problem.interval();
    const bool has_weak_load = scheme.load == LoadRule::midpoint || scheme.load == LoadRule::trapezoid;
    if (has_weak_load && !problem.f.survey(interval).is_zero()) {
        caps.add({2, 2, 2, 1},
                 "P2 needs a load rule that is exact for quadratics. This one is not, and costs an order.");
    }
    for (const Datum& datum : data_of(problem)) {
        if (scheme.coefficients == Coefficients::exact || datum.name == "f") continue;
        if (datum.formula.derivative().survey(interval).is_zero()) continue;
        caps.add({2, 2, 2, datum.name == "alpha" ? 1.0 : 2.0},
                 fmt::format("Freezing {} at the midpoints is of second order only, which holds P2 back.", datum.name));
    }
}

}  // namespace

Theory expected_orders(const Problem& problem, const Scheme& scheme, const std::vector<Mesh>& meshes) {
    const Interval interval = problem.interval();
    if (const Extreme alpha = problem.alpha.survey(interval).lowest; alpha.value == 0) {
        return {
            .reasons = {fmt::format("alpha vanishes at x = {:.6g}, so the usual theory promises no order.", alpha.x)}};
    }
    const int p = degree(scheme.method);
    Caps caps{p == 1 ? Rates{2, 2, 2, 1} : Rates{4, 3, 3, 2}};
    for (const Datum& datum : data_of(problem)) {
        if (const auto x = find_singularity(datum, interval)) {
            return {.reasons = {fmt::format("{} or a derivative of it is unbounded at x = {:.6g}, so the usual theory "
                                            "promises no order.",
                                            datum.name, *x)}};
        }
        cap_for_breakpoints(caps, datum, interval, scheme, meshes);
    }
    for (const PointLoad& load : problem.point_loads) {
        if (is_always_a_vertex(load.position, meshes)) continue;
        caps.add(fit_across_jump(1, p), fmt::format("The point load at x = {:.6g} lies inside an element, where no "
                                                    "polynomial can follow the kink of u. A node there mends it.",
                                                    load.position));
    }
    if (p == 2) cap_for_weak_rules(caps, problem, scheme);
    return caps.theory();
}

}  // namespace bvp
