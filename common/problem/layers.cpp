#include "common/problem/layers.hpp"

#include <cmath>

#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/problem/properties.hpp"

namespace bvp {
namespace {

/// With frozen coefficients, exp(-rate * distance) solves the homogeneous equation if
/// alpha rate^2 + flow * rate - c = 0, where `flow` is beta in the direction of the distance.
double decay_rate(const Problem& problem, double x, Side side) {
    const double alpha = problem.alpha(x);
    const double flow = direction(side) * problem.beta(x);
    const double c = std::max(problem.c(x), 0.0);
    const double root = std::sqrt(flow * flow + 4 * alpha * c);
    return flow > 0 ? 2 * c / (root + flow) : (root - flow) / (2 * alpha);
}

/// The width is the least distance d with d * rate(d) = 1. Unlike 1/rate(0), this also serves where beta or c vanishes.
Layer layer_at(const Problem& problem, double x, Side side) {
    const Interval interval = problem.interval();
    const auto has_decayed = [&](double d) { return d * decay_rate(problem, x + direction(side) * d, side) >= 1; };
    const double room = std::abs(interval.end(side) - x);
    double far = std::max(interval.grain(x), 1e-30 * interval.width());
    while (far < room && !has_decayed(far)) far *= 2;
    if (far >= room) return {x, side, interval.width()};

    Interval bracket{far / 2, far};
    while (bracket.surrounds(bracket.at(0.5))) (has_decayed(bracket.at(0.5)) ? bracket.b : bracket.a) = bracket.at(0.5);
    return {x, side, bracket.b};
}

}  // namespace

Layer end_layer(const Problem& problem, Side end) {
    return layer_at(problem, problem.interval().end(end), opposite(end));
}

std::vector<Layer> possible_layers(const Problem& problem) {
    const Interval interval = problem.interval();
    std::vector<double> sites = breakpoints(problem);
    for (const Formula& coefficient : {problem.beta, problem.c}) {
        const std::vector<double>& cuts = coefficient.survey(interval).cuts;
        const std::vector<double> zeros = sign_changes(coefficient, samples_between(cuts));
        sites.insert(sites.end(), zeros.begin(), zeros.end());
    }
    std::vector<Layer> layers;
    for (const double x : partition(sites, interval)) {
        for (const Side side : both_sides) {
            if (x != interval.end(side)) layers.push_back(layer_at(problem, x, side));
        }
    }
    return layers;
}

}  // namespace bvp
