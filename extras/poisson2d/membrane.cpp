#include "extras/poisson2d/membrane.hpp"

#include <cmath>

#include "common/arrays.hpp"
#include "common/formula/interval.hpp"

namespace bvp::plane {

// (M + dt^2/4 A) (U_new - U) = dt M V + dt^2/2 ((F + F_new)/2 - A U), and the change is dt (V + V_new)/2.
Motion vibrate(const Evolution& evolution, Motion motion, Clock clock,
               const std::function<void(int k, const Motion&)>& watch) {
    using Vector = Evolution::Vector;
    const double dt = clock.step();
    const Advance advance(evolution, dt * dt / 4);
    auto& [u, velocity] = motion;
    evolution.fix(0, u);
    // A fixed node moves as its data do.
    Vector early(u.size(), not_a_number);
    Vector later = early;
    evolution.fix(1e-3 * dt, early);
    evolution.fix(2e-3 * dt, later);
    for (int i = 0; i < length(u); ++i) {
        if (!std::isnan(early[i])) velocity[i] = (4 * (early[i] - u[i]) - (later[i] - u[i])) / (2e-3 * dt);
    }
    watch(0, motion);
    Vector load = evolution.load(0);
    for (int k = 1; k <= clock.steps; ++k) {
        Vector new_load = evolution.load(clock.time(k));
        const Vector force = evolution.stiffness(u);
        Vector right = evolution.mass(velocity);
        for (int i = 0; i < length(u); ++i)
            right[i] = dt * right[i] + dt * dt / 2 * ((load[i] + new_load[i]) / 2 - force[i]);
        const Vector change = advance.change(u, std::move(right), clock.time(k));
        for (int i = 0; i < length(u); ++i) {
            u[i] += change[i];
            velocity[i] = 2 * change[i] / dt - velocity[i];
        }
        require_bounded(u, k, clock);
        load = std::move(new_load);
        watch(k, motion);
    }
    return motion;
}

double energy_of(const Evolution& evolution, const Motion& motion) {
    return (dot(motion.velocity, evolution.mass(motion.velocity)) + dot(motion.u, evolution.stiffness(motion.u))) / 2;
}

}  // namespace bvp::plane
