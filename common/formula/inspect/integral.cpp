#include "common/formula/inspect/integral.hpp"

#include <algorithm>

#include <boost/math/special_functions/legendre.hpp>

#include "common/arrays.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/formula/inspect/survey.hpp"

namespace bvp {
namespace {

/// The points are the zeros z of the Legendre polynomial P, moved to (0, 1); the weights are 1/((1 - z^2) P'(z)^2).
/// A wider long double only settles the last bit: without it they are still right to 2e-16.
Rule make_gauss_rule(int points) {
    Rule rule;
    for (const long double z : boost::math::legendre_p_zeros<long double>(points)) {  // those with z >= 0
        const long double slope = boost::math::legendre_p_prime(points, z);
        const auto weight = static_cast<double>(1 / ((1 - z * z) * slope * slope));
        rule.push_back({static_cast<double>((1 + z) / 2), weight});
        if (z > 0) rule.push_back({static_cast<double>((1 - z) / 2), weight});
    }
    std::ranges::sort(rule, {}, &RulePoint::t);
    return rule;
}

}  // namespace

const Rule& gauss_rule(int points) {
    static const std::vector<Rule> rules = [] {
        std::vector<Rule> all;
        for (int count = 1; count <= full_gauss_points; ++count) all.push_back(make_gauss_rule(count));
        return all;
    }();
    return rules.at(points - 1);
}

double integrate(const std::function<double(double)>& function, std::span<const double> cuts) {
    double sum = 0;
    for (int i = 0; i + 1 < length(cuts); ++i) {
        const Interval piece{cuts[i], cuts[i + 1]};
        for (const auto [t, weight] : gauss_rule(full_gauss_points)) {
            sum += weight * piece.width() * function(piece.inside(t));
        }
    }
    return sum;
}

double integrate(const Formula& formula, Interval interval) {
    return integrate(formula, formula.survey(interval).cuts);
}

std::optional<double> divergent_pole(const Formula& formula, Interval interval, std::span<const double> zeros) {
    const Survey& survey = formula.survey(interval);
    if (std::isfinite(survey.largest_size())) return std::nullopt;
    for (const double x : partition(survey.breakpoints, interval)) {
        const double limit = std::ranges::count(zeros, x) > 0 ? 1.98 : 0.98;
        for (const Side side : both_sides) {
            if (x != interval.end(side) && !(pole_order(formula, x, side, interval) < limit)) return x;
        }
    }
    return std::nullopt;
}

}  // namespace bvp
