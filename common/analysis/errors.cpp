#include "common/analysis/errors.hpp"

#include <cmath>

#include "common/analysis/curve.hpp"
#include "common/arrays.hpp"
#include "common/assembly/quadrature.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/survey.hpp"

namespace bvp {
namespace {

constexpr int block = 256;

/// Fills in a function's values at some points.
using Evaluate = std::function<void(std::span<const double> x, std::span<double> values)>;

/// What a solution is compared with. Between its cuts it is as good as a polynomial.
struct Target {
    std::span<const double> cuts;
    Evaluate value;
    Evaluate slope;
};

Evaluate evaluator(const Formula& formula, Interval interval) {
    return [=](std::span<const double> x, std::span<double> values) {
        formula.evaluate(x, values);
        for (int i = 0; i < length(x); ++i) {
            if (!std::isfinite(values[i])) values[i] = value_or_limit(formula, x[i], interval);
        }
    };
}

Evaluate evaluator(const Solution& solution, double (Solution::*member)(int, double) const) {
    return [&solution, member](std::span<const double> x, std::span<double> values) {
        const Mesh& mesh = solution.mesh;
        int e = mesh.element_at(x.front());
        for (int i = 0; i < length(x); ++i) {
            while (e + 1 < mesh.elements() && x[i] > mesh.x(e + 1)) ++e;
            values[i] = (solution.*member)(e, (x[i] - mesh.x(e)) / mesh.h(e));
        }
    };
}

double largest_at_nodes(const Solution& solution, const Evaluate& target) {
    double largest = 0;
    std::vector<double> x;
    std::vector<double> values(block);
    for (int first = 0; first < length(solution.u); first += block) {
        x.resize(std::min(block, length(solution.u) - first));
        for (int i = 0; i < length(x); ++i) x[i] = solution.x(first + i);
        target(x, values);
        for (int i = 0; i < length(x); ++i) largest = std::max(largest, std::abs(values[i] - solution.u[first + i]));
    }
    return largest;
}

/// The error and its slope at a point.
struct Probe {
    double x = 0;
    double e = 0;
    double slope = 0;
};

/// Where the slope changes sign between two probes, the error peaks. The cubic through both gives the height.
double peak_between(const Probe& p, const Probe& q) {
    const double h = q.x - p.x;
    const double c1 = h * p.slope;
    const double c2 = 3 * (q.e - p.e) - h * (2 * p.slope + q.slope);
    const double c3 = 2 * (p.e - q.e) + h * (p.slope + q.slope);
    // The root of c1 + 2 c2 t + 3 c3 t^2 at which it leaves the sign of c1.
    const double t = c1 / (std::copysign(std::sqrt(c2 * c2 - 3 * c1 * c3), c1) - c2);
    return t > 0 && t < 1 ? std::abs(p.e + t * (c1 + t * (c2 + t * c3))) : 0;
}

Errors measure(const Solution& solution, const Target& target) {
    const Mesh& mesh = solution.mesh;
    Errors errors{.nodal = largest_at_nodes(solution, target.value)};

    // At a kink the error peaks without a level tangent, so the cuts are looked at one by one.
    std::vector<double> values(target.cuts.size());
    target.value(target.cuts, values);
    errors.max = errors.nodal;
    for (int i = 0; i < length(values); ++i)
        errors.max = std::max(errors.max, std::abs(values[i] - solution(target.cuts[i])));

    // In units of a power of 2 near the solution's size, no square overflows or underflows, and no digit changes.
    const double size = std::max(max_norm(solution.u), errors.max);
    const double unit = std::isnormal(size) ? std::ldexp(1.0, std::ilogb(size)) : 1;
    ExactRule rule(target.cuts, mesh, degree(solution.method));
    std::vector<ExactRule::Point> points;
    std::vector<int> element_of;
    std::vector<double> x;
    std::vector<double> slopes;
    for (int next = 0; next < mesh.elements();) {
        for (points.clear(), element_of.clear(); next < mesh.elements() && length(points) < 4 * block; ++next) {
            rule.append_points(next, points);
            element_of.resize(points.size(), next);
        }
        for (auto* array : {&x, &values, &slopes}) array->resize(points.size());
        std::ranges::transform(points, x.begin(), &ExactRule::Point::x);
        target.value(x, values);
        target.slope(x, slopes);

        Probe before;
        for (int i = 0; i < length(points); ++i) {
            const int e = element_of[i];
            const double t = (x[i] - mesh.x(e)) / mesh.h(e);
            const Probe here{x[i], (values[i] - solution.value(e, t)) / unit,
                             (slopes[i] - solution.slope(e, t)) / unit};
            errors.l2 += points[i].weight * mesh.h(e) * here.e * here.e;
            errors.h1 += points[i].weight * mesh.h(e) * here.slope * here.slope;
            errors.max = std::max(errors.max, unit * std::abs(here.e));
            if (!points[i].starts_piece && (before.slope < 0) != (here.slope < 0)) {
                errors.max = std::max(errors.max, unit * peak_between(before, here));
            }
            before = here;
        }
    }
    errors.l2 = unit * std::sqrt(errors.l2);
    errors.h1 = unit * std::sqrt(errors.h1);
    return errors;
}

}  // namespace

Errors measure_errors(const Solution& solution, const Formula& exact) {
    const Interval interval = solution.mesh.interval();
    const Formula slope = exact.derivative();
    const Survey& survey = exact.survey(interval);
    Errors errors = measure(solution, {survey.cuts, evaluator(exact, interval), evaluator(slope, interval)});

    // A slope like that of sqrt(x) has no square integral.
    std::vector<double> suspects = survey.breakpoints;
    suspects.insert(suspects.end(), {interval.a, interval.b});
    for (const double x : suspects) {
        for (const Side side : both_sides) {
            if (x != interval.end(side) && pole_order(slope, x, side, interval) > 0.495) errors.h1 = infinity;
        }
    }
    return errors;
}

Errors measure_errors(const Solution& solution, const Solution& reference) {
    return measure(solution, {reference.mesh.vertices(), evaluator(reference, &Solution::value),
                              evaluator(reference, &Solution::slope)});
}

Errors measure_errors(const Curve& computed, const Curve& exact, const Mesh& nodes) {
    const auto difference = [&](std::function<double(double)> Curve::*part) {
        return [&, part](std::span<const double> x, std::span<double> values) {
            for (int i = 0; i < length(x); ++i) values[i] = (exact.*part)(x[i]) - (computed.*part)(x[i]);
        };
    };
    const Solution zero{nodes, Method::p1, std::vector<double>(nodes.vertices().size())};
    const std::vector<double> cuts = common_cuts(computed, exact);
    return measure(zero, {cuts, difference(&Curve::value), difference(&Curve::slope)});
}

double nodal_error(const Solution& solution, const Formula& exact) {
    return largest_at_nodes(solution, evaluator(exact, solution.mesh.interval()));
}

}  // namespace bvp
