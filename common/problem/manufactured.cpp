// The method of manufactured solutions: choose u, and let the equation say what the data must be.
#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/problem/properties.hpp"
#include "common/problem/validate.hpp"

namespace bvp {
namespace {

/// -(alpha u')' + beta u' + c u. Where the flux alpha u' jumps, its derivative holds a delta of that size.
Load load_for(const Problem& problem, const Formula& u) {
    const Interval interval = problem.interval();
    const Formula flux = problem.alpha * u.derivative();
    Load load{problem.beta * u.derivative() + problem.c * u - flux.derivative()};

    std::vector<double> kinks = u.survey(interval).breakpoints;
    const std::vector<double>& interfaces = problem.alpha.survey(interval).breakpoints;
    kinks.insert(kinks.end(), interfaces.begin(), interfaces.end());
    for (const double x : partition(kinks, interval)) {
        if (!interval.surrounds(x)) continue;
        const double strength = -jump(flux, x, interval);
        if (!std::isfinite(strength)) {
            throw InputError(
                fmt::format("the exact solution has a slope that is not finite at x = {:.6g}; no load "
                            "gives such a cusp",
                            x));
        }
        if (strength != 0) load.points.push_back({x, strength});
    }
    return load;
}

/// p u + q u' at an end.
Rounded left_side(const Problem& problem, const Formula& u, Side end) {
    const Condition& condition = problem.condition(end);
    const Formula expression = condition.p * u + condition.q * u.derivative();
    return limit(expression, problem.interval().end(end), opposite(end), problem.interval());
}

bool differ(Rounded first, Rounded second) {
    const double allowed = 64 * (first.noise + second.noise) + 1e-12 * std::abs(second.value);
    return std::isinf(first.value) || !(std::abs(first.value - second.value) <= allowed);
}

void compare_densities(const Problem& problem, const Formula& u, const Formula& needed,
                       std::vector<std::string>& found) {
    const Interval interval = problem.interval();
    std::vector<double> cuts = smooth_cuts(problem);
    cuts.insert(cuts.end(), u.survey(interval).cuts.begin(), u.survey(interval).cuts.end());
    for (int i = 1; i < 8; ++i) cuts.push_back(interval.at(i / 8.0));
    cuts = partition(std::move(cuts), interval);

    Extreme worst;
    std::optional<Interval> stretch;
    for (int i = 0; i + 1 < length(cuts); ++i) {
        if (cuts[i + 1] - cuts[i] < 1024 * interval.grain(cuts[i])) continue;  // one breakpoint, rounded two ways
        for (const double x : samples_between({&cuts[i], 2})) {
            const Rounded given = rounded_value(problem.f, x);
            const Rounded wanted = rounded_value(needed, x);
            const double gap = std::abs(given.value - wanted.value);
            if (!differ(wanted, given) || gap < 1e-290) continue;
            stretch = {stretch ? stretch->a : cuts[i], cuts[i + 1]};
            if (!(gap <= worst.value)) worst = {gap, x};
        }
    }
    if (!stretch) return;
    found.push_back(
        fmt::format("f and the exact solution disagree between x = {:.6g} and {:.6g}, most at x = {:.6g}: "
                    "f is {:.10g} there, but the exact solution needs {:.10g}",
                    stretch->a, stretch->b, worst.x, problem.f(worst.x), needed(worst.x)));
}

void compare_point_loads(const Problem& problem, std::vector<PointLoad> needed, std::vector<std::string>& found) {
    double largest = 0;
    for (const PointLoad& load : needed) largest = std::max(largest, std::abs(load.strength));
    for (const auto [x, strength] : problem.point_loads) needed.push_back({x, -strength});
    for (const auto [x, missing] : combined(needed, problem.interval())) {
        if (std::abs(missing) <= 1e-11 * largest || !problem.interval().surrounds(x)) continue;
        found.push_back(
            fmt::format("f and the exact solution disagree at x = {:.6g}: the jump of alpha u' there asks "
                        "for a further point load of strength {:.10g}",
                        x, missing));
    }
}

}  // namespace

void validate_exact(const Formula& exact, Interval interval) {
    require_defined({"the exact solution u", exact}, interval);
    const Survey& survey = exact.survey(interval);
    for (const Extreme extreme : {survey.lowest, survey.highest}) {
        if (std::isfinite(extreme.value)) continue;
        throw InputError(fmt::format(
            "the exact solution is not finite at x = {:.6g}; keep that point out of the interval", extreme.x));
    }
    for (const double x : survey.breakpoints) {
        const double gap = jump(exact, x, interval);
        if (std::abs(gap) <= 1e-9 * survey.largest_size()) continue;
        throw InputError(
            fmt::format("the exact solution jumps by {:.6g} at x = {:.6g}, but a solution must be "
                        "continuous; make its pieces meet there",
                        gap, x));
    }
}

double mean_of(const Formula& formula, Interval interval) { return integrate(formula, interval) / interval.width(); }

Problem with_solution(Problem problem, const Formula& exact) {
    validate_operator(problem);
    validate_exact(exact, problem.interval());
    const Load load = load_for(problem, exact);
    problem.f = load.density;
    problem.point_loads = load.points;
    for (const Side end : both_sides) {
        const Rounded g = left_side(problem, exact, end);
        problem.condition(end).g = std::abs(g.value) <= g.noise ? 0 : g.value;  // sin(pi) is 0, not 1.2e-16
    }
    problem.mean = floats(problem) ? std::optional(mean_of(exact, problem.interval())) : std::nullopt;
    problem.exact = exact;
    return problem;
}

std::vector<std::string> disagreements(const Problem& problem, const Formula& exact) {
    const Interval interval = problem.interval();
    const double size = exact.survey(interval).largest_size();
    std::vector<std::string> found;
    const Load needed = load_for(problem, exact);
    compare_densities(problem, exact, needed.density, found);
    compare_point_loads(problem, needed.points, found);

    for (const Side end : both_sides) {
        const auto [p, q, g] = problem.condition(end);
        const double x = interval.end(end);
        Rounded actual = left_side(problem, exact, end);
        for (const PointLoad& load : problem.point_loads) {  // a point load on an end is one more flux through it
            if (load.position == x && q != 0) {
                actual.value -= q * direction(end) * load.strength / end_value(problem.alpha, interval, end);
            }
        }
        if (!differ(actual, {g, machine_epsilon * size * std::abs(p)})) continue;
        found.push_back(
            fmt::format("the exact solution misses the {} condition at x = {:.6g}: it gives {:.10g} in place "
                        "of {:.10g}",
                        end == Side::left ? "left" : "right", x, actual.value, g));
    }
    const double mean = mean_of(exact, interval);
    if (problem.mean && differ({mean, 1e-14 * size}, {*problem.mean, 0})) {
        found.push_back(fmt::format("the exact solution has the mean {:.10g}, not {:.10g}", mean, *problem.mean));
    }
    return found;
}

}  // namespace bvp
