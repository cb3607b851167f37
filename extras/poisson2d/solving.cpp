#include "extras/poisson2d/solving.hpp"

#include <cmath>

#include "common/formula/evaluate/tape.hpp"
#include "extras/poisson2d/membrane.hpp"

namespace bvp::plane {
namespace {

void warn_of_imbalance(const Input& input, const std::vector<double>& load) {
    const double excess = dot(load, std::vector<double>(load.size(), 1));
    if (std::abs(excess) > 1e-4 * max_norm(load) * std::sqrt(length(load)))
        input.warn(
            fmt::format("the integrals of f and of the flux add up to {:.3g}, not 0, on this mesh; that much was taken "
                        "off f, spread evenly",
                        excess));
}

}  // namespace

std::vector<double> solve_steady(Field field, const Space& space, const Discrete& discrete) {
    if (discrete.hold == Hold::none && field.exact && !field.mean) {
        const std::vector<double> ones(space.size(), 1);
        const std::vector<double> areas = discrete.evolution.mass(ones);
        field.mean = dot(at_nodes(space.drawn(), {"the exact solution", *field.exact}), areas) / dot(ones, areas);
    }
    return solve_stationary(field, space, discrete);
}

std::vector<double> projected(const Space& space, const Evolution& evolution, const Datum& datum) {
    std::vector<double> u = at_nodes(space.drawn(), datum);
    evolution.fix(0, u);
    std::vector<double> rest = moments_of(space, datum);
    const std::vector<double> held = evolution.mass(u);
    for (int i = 0; i < length(u); ++i) rest[i] -= held[i];
    rest = evolution.factorise(1, 0)(rest);
    for (int i = 0; i < length(u); ++i) u[i] += rest[i];
    return u;
}

std::vector<double> initial_values(const Space& space, const Evolution& evolution, const Datum& datum) {
    if (std::ranges::none_of(datum.formula.tape(), is_switch)) return at_nodes(space.drawn(), datum);
    if (space.per_triangle() > 3) return projected(space, evolution, datum);
    std::vector<double> means = moments_of(space, datum);
    const std::vector<double> weights = moments_of(space, {"", 1});
    for (int i = 0; i < length(means); ++i) means[i] /= weights[i];
    return means;
}

Outcome solve(const Input& input, const Posed& posed, const Space& space, Clock clock) {
    const Discrete discrete = discretise(posed.field, space, posed.rules);
    const Evolution& evolution = discrete.evolution;
    Outcome outcome{.unknowns = discrete.unknowns};
    const Watcher watch = with_progress(clock, [&](int /*k*/, const std::vector<double>& u) {
        outcome.largest = std::max(outcome.largest, posed.equation == Equation::heat ? bulk_size(u) : max_norm(u));
    });
    if (posed.equation == Equation::poisson) {
        outcome.u = solve_steady(posed.field, space, discrete);
        if (discrete.hold == Hold::none) warn_of_imbalance(input, evolution.load(0));
    } else if (posed.equation == Equation::heat) {
        if (posed.theta < 0.5)
            warn_if_unstable(input, clock,
                             longest_stable_step(posed.theta, largest_eigenvalue(evolution, space.size())));
        outcome.u = theta_method(evolution, initial_values(space, evolution, {"u0", posed.u0}), posed.theta, clock,
                                 [&](int k, const std::vector<double>& u) {
                                     watch(k, u);
                                     if (is_sampled(k, clock, 200))
                                         outcome.history.push_back({clock.time(k), dot(u, evolution.mass(u))});
                                 });
    } else {
        const Motion start{initial_values(space, evolution, {"u0", posed.u0}),
                           initial_values(space, evolution, {"u1", posed.u1})};
        outcome.u = vibrate(evolution, start, clock, [&](int k, const Motion& motion) {
                        watch(k, motion.u);
                        if (is_sampled(k, clock, 200))
                            outcome.history.push_back({clock.time(k), energy_of(evolution, motion)});
                    }).u;
    }
    return outcome;
}

}  // namespace bvp::plane
