#include "common/problem/validate.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

std::string name_of(const Datum& datum) { return fmt::format("{} = {}", datum.name, in_quotes(datum.formula.text())); }

void validate_alpha(const Problem& problem) {
    const Survey& alpha = problem.alpha.survey(problem.interval());
    if (alpha.lowest.value < 0) {
        throw InputError(
            fmt::format("alpha must be positive, but it is {:.6g} at x = {:.6g}; the equation is "
                        "-(alpha u')' + beta u' + c u = f, so for u'' = g give alpha = 1 and f = -g",
                        alpha.lowest.value, alpha.lowest.x));
    }
    if (alpha.vanishes_on) {
        throw InputError(
            fmt::format("alpha must be positive, but it is zero from x = {:.6g} to {:.6g}, where the "
                        "equation is not of second order; give it a small positive value there",
                        alpha.vanishes_on->a, alpha.vanishes_on->b));
    }
}

void validate_conditions(const Problem& problem) {
    for (const Side end : both_sides) {
        const auto [p, q, g] = problem.condition(end);
        const double x = problem.interval().end(end);
        if (p == 0 && q == 0) throw InputError(fmt::format("the condition at x = {:.6g} has neither u nor u'", x));
        const bool is_finite = std::isfinite(p + q + g) && std::isfinite(q == 0 ? g / p : end_flux(problem, end).given);
        if (!is_finite) throw InputError(fmt::format("the condition at x = {:.6g} is not finite", x));
    }
    for (const auto [x, strength] : problem.point_loads) {
        if (!(x >= problem.a && x <= problem.b)) {
            throw InputError(
                fmt::format("the point load at x = {:.6g} lies outside the interval ({:.6g}, {:.6g}); a "
                            "load at x0 is written delta(x-x0)",
                            x, problem.a, problem.b));
        }
        if (!std::isfinite(strength)) throw InputError(fmt::format("the point load at x = {:.6g} is not finite", x));
    }
}

/// With c = 0 and fluxes given at both ends, what the load puts in must leave through the ends. Multiplying the
/// equation by w = exp(-integral of beta/alpha) makes its left side -(w alpha u')', which gives that balance.
void validate_balance(const Problem& problem) {
    const Interval interval = problem.interval();
    const Formula& alpha = problem.alpha;
    const auto rate = [&](double x) { return problem.beta(x) / alpha(x); };
    std::vector<double> cuts = smooth_cuts(problem);
    if (has_convection(problem)) {  // w needs short pieces too
        for (int i = 1; i < 256; ++i) cuts.push_back(interval.at(i / 256.0));
        cuts = partition(std::move(cuts), interval);
    }
    std::vector<double> exponent{0};
    for (int i = 0; i + 1 < length(cuts); ++i) exponent.push_back(exponent[i] - integrate(rate, {&cuts[i], 2}));
    const double highest = std::ranges::max(exponent);
    const auto w = [&](double x) {
        const auto i = std::ranges::upper_bound(cuts, x) - cuts.begin() - 1;
        return std::exp(exponent[i] - highest - (x > cuts[i] ? integrate(rate, std::array{cuts[i], x}) : 0));
    };

    double net = integrate([&](double x) { return w(x) * problem.f(x); }, cuts);
    double gross = integrate([&](double x) { return w(x) * std::abs(problem.f(x)); }, cuts);
    std::vector<PointLoad> sources = problem.point_loads;
    for (const Side end : both_sides) sources.push_back({interval.end(end), end_flux(problem, end).given});
    for (const auto [x, strength] : sources) {
        net += w(x) * strength;
        gross += w(x) * std::abs(strength);
    }
    if (std::abs(net) > 1e-7 * gross) {
        throw InputError(
            fmt::format("the system is singular and has no solution: with c = 0 and Neumann conditions at "
                        "both ends, the compatibility condition asks that the integral of f + alpha u'(b) - "
                        "alpha u'(a){} be 0, but it is {:.6g}; change the data, make c positive, or fix u at one end",
                        has_convection(problem) ? ", weighted by exp(-integral of beta/alpha)," : "", net));
    }
}

}  // namespace

void validate(Interval interval) {
    if (!(interval.a < interval.b)) {
        throw InputError(fmt::format("the interval needs b > a, but a = {} and b = {}; make b the larger one",
                                     interval.a, interval.b));
    }
    const double width = interval.width();
    if (!(width < 1e100) || width < 1e-100 || width < 1024 * interval.grain(interval.a)) {
        throw InputError(
            fmt::format("the interval from a = {} to b = {} is too {} for double precision; shift or "
                        "rescale x",
                        interval.a, interval.b, width < 1e100 ? "short" : "long"));
    }
}

void require_defined(const Datum& datum, Interval interval) {
    std::optional<double> x;
    try {
        x = datum.formula.survey(interval).undefined_at;
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", name_of(datum), error.what()));
    }
    if (!x) return;
    const bool overflows = std::isinf(datum.formula(*x));
    throw InputError(fmt::format("{} is not finite at x = {:.6g}; {}", name_of(datum), *x,
                                 overflows
                                     ? "it overflows or divides by zero there, so rescale it or change the interval"
                                     : "change the interval, or switch that part off with if(test, yes, no)"));
}

void require_integrable(const Problem& problem, const Datum& datum, Meets meets) {
    const Interval interval = problem.interval();
    require_defined(datum, interval);
    std::vector<double> zeros;
    for (const Side end : both_sides) {
        if (meets == Meets::shape_functions && problem.condition(end).is_dirichlet())
            zeros.push_back(interval.end(end));
    }
    if (const auto x = divergent_pole(datum.formula, interval, zeros)) {
        throw InputError(
            fmt::format("{} is not finite at x = {:.6g}, and its integral there diverges; keep that "
                        "point out of the interval, or multiply the equation through to remove it",
                        name_of(datum), *x));
    }
}

void validate_operator(const Problem& problem) {
    validate(problem.interval());
    const auto [alpha, beta, c, f] = data_of(problem);
    for (const Datum& datum : {alpha, beta}) require_integrable(problem, datum, Meets::anything);
    // In c u v, both u and v vanish at an end where u = 0. So c may have a pole there, as in Bessel's equation.
    Problem vanishing = problem;
    for (const Side end : both_sides) {
        if (problem.condition(end).g != 0) vanishing.condition(end) = neumann(0);
    }
    require_integrable(vanishing, c, Meets::shape_functions);
    validate_alpha(problem);
}

void validate(const Problem& problem) {
    validate_operator(problem);
    require_integrable(problem, {"f", problem.f}, Meets::shape_functions);
    validate_conditions(problem);
    if (floats(problem)) {
        validate_balance(problem);
        if (!problem.mean) {
            throw InputError(
                "the system is singular: with c = 0 and Neumann conditions at both ends, a constant can be "
                "added to any solution",
                Remedy::choose_mean);
        }
    } else if (problem.mean) {
        throw InputError(
            "a mean applies only when c = 0 and both conditions are Neumann; this problem has one "
            "solution already, so leave the mean out");
    }
}

std::vector<std::string> warnings_about(const Problem& problem) {
    const Interval interval = problem.interval();
    std::vector<std::string> found;
    if (const Extreme c = problem.c.survey(interval).lowest; c.value < 0) {
        found.push_back(
            fmt::format("c is negative ({:.6g} at x = {:.6g}): the maximum principle and the error bounds "
                        "need c >= 0, and near an eigenvalue the problem is almost singular",
                        c.value, c.x));
    }
    const Extreme alpha = problem.alpha.survey(interval).lowest;
    bool alpha_is_doubtful = alpha.value == 0;
    for (const Side end : both_sides) {
        const double x = interval.end(end);
        const Condition& condition = problem.condition(end);
        // alpha = x with u'(0) = 0 is the usual way to write a radial problem.
        if (alpha.x == x && condition.is_neumann() && condition.g == 0) alpha_is_doubtful = false;
        if (!condition.is_dirichlet() && end_flux(problem, end).resistance < 0) {
            found.push_back(
                fmt::format("the Robin condition at x = {:.6g} feeds energy in, like a negative c; u' is "
                            "du/dx at both ends, so a cooling end reads u'{}k*u=g with k > 0",
                            x, end == Side::left ? "-" : "+"));
        }
        const auto sits_here = [&](const PointLoad& load) { return load.position == x; };
        if (condition.is_dirichlet() && std::ranges::any_of(problem.point_loads, sits_here)) {
            found.push_back(fmt::format("the point load at x = {:.6g} has no effect, since u is fixed there", x));
        }
    }
    if (alpha_is_doubtful) {
        found.push_back(
            fmt::format("alpha is zero at x = {:.6g}: the equation degenerates there, a condition at that "
                        "point may have no effect, and the solution may not converge",
                        alpha.x));
    }
    for (const Datum& datum : data_of(problem)) {
        const Survey& survey = datum.formula.survey(interval);
        if (std::isfinite(survey.largest_size())) continue;
        found.push_back(fmt::format("{} is not finite at x = {:.6g}; the integrals exist, but convergence may be slow",
                                    datum.name, std::isinf(survey.highest.value) ? survey.highest.x : survey.lowest.x));
    }
    return found;
}

}  // namespace bvp
