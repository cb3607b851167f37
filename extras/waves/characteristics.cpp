#include "extras/waves/characteristics.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/problem/validate.hpp"

namespace bvp::waves {
namespace {

bool has_entered(const Wave& wave, double x) { return wave.inflow && (x < wave.interval.a || x > wave.interval.b); }

Trace straight(const Wave& wave, Place from, double speed) {
    Place foot{.x = from.x - speed * from.t};
    if (has_entered(wave, foot.x)) {
        foot.x = std::clamp(foot.x, wave.interval.a, wave.interval.b);
        foot.t = std::max(from.t - (from.x - foot.x) / speed, std::numeric_limits<double>::min());
    }
    Trace trace{{from, foot}};
    if (const auto f = wave.f.constant(); f || from.t - foot.t <= 1e-13 * from.t) {
        trace.gain = f.value_or(0) * (from.t - foot.t);
        return trace;
    }
    const Formula along = in_time_along(wave.f, from, speed);
    if (along.survey({foot.t, from.t}).undefined_at || !std::isfinite(along.survey({foot.t, from.t}).largest_size()))
        throw InputError(
            fmt::format("f is not finite on the characteristic through x = {:.6g}, t = {:.6g}", from.x, from.t));
    trace.gain = integrate(along, {foot.t, from.t});
    return trace;
}

/// One step of Runge and Kutta back in time, for x and (in the place of u) the integral of f.
Place step_back(const Wave& wave, Place from, double dt) {
    const auto rates = [&](double x, double t) {
        // A trial step may reach past the inflow end, where the formulas need not hold.
        const Place place{.x = wave.inflow ? std::clamp(x, wave.interval.a, wave.interval.b) : x, .t = t};
        const std::array values{value_at(wave.speed, place), value_at(wave.f, place)};
        return std::isfinite(values[0] + values[1])
                   ? values
                   : std::array{finite_value("the speed", wave.speed, place), finite_value("f", wave.f, place)};
    };
    const auto k1 = rates(from.x, from.t);
    const auto k2 = rates(from.x - dt / 2 * k1[0], from.t - dt / 2);
    const auto k3 = rates(from.x - dt / 2 * k2[0], from.t - dt / 2);
    const auto k4 = rates(from.x - dt * k3[0], from.t - dt);
    const auto mean = [&](int i) { return (k1.at(i) + 2 * k2.at(i) + 2 * k3.at(i) + k4.at(i)) / 6; };
    return {.x = from.x - dt * mean(0), .t = from.t - dt, .u = from.u + dt * mean(1)};
}

/// Each step is taken in three ways, and is shortened until they agree. At a jump, two might agree by chance.
Trace curved(const Wave& wave, Place from) {
    const double width = wave.interval.width();
    Trace trace{{from}};
    double dt = from.t / 64;
    for (int tries = 0; trace.path.back().t > 0; ++tries) {
        const Place here = trace.path.back();
        if (tries > 200'000 || std::abs(here.x - from.x) > 1e6 * width)
            throw ComputationError(
                fmt::format("the characteristic through x = {:.6g}, t = {:.6g} cannot be followed back past t = "
                            "{:.6g}: it runs away, or the speed changes its sign in a jump",
                            from.x, from.t, here.t));
        dt = std::min({dt, here.t, from.t / 64});
        const auto in_two = [&](double share) {
            return step_back(wave, step_back(wave, here, share * dt), (1 - share) * dt);
        };
        Place next = in_two(0.5);
        double error = 0;
        for (const Place other : {step_back(wave, here, dt), in_two(0.3)})
            error = std::max({error, std::abs(next.x - other.x) / (width + std::abs(next.x)),
                              std::abs(next.u - other.u) / (std::abs(next.u) + 1e-3)});
        // Where the flow only grazes an end, no step is short enough to stop exactly on it.
        const bool is_at_end =
            has_entered(wave, next.x) && std::abs(next.x - here.x) <= 1e-14 * (width + std::abs(here.x));
        const bool is_shortest = dt <= 1e-13 * from.t || is_at_end;
        if ((error > 1e-12 || has_entered(wave, next.x)) && !is_shortest) {
            dt /= 2;
            continue;
        }
        if (has_entered(wave, next.x)) {
            trace.path.back().x = std::clamp(next.x, wave.interval.a, wave.interval.b);
            break;
        }
        if (dt == here.t) next.t = 0;
        trace.path.push_back(next);
        if (error < 3e-14) dt *= 2;
    }
    trace.gain = trace.path.back().u;
    return trace;
}

}  // namespace

Trace trace_back(const Wave& wave, Place from) {
    const auto speed = wave.speed.constant();
    return speed ? straight(wave, from, *speed) : curved(wave, from);
}

double transported(const Wave& wave, Place place) {
    const Trace trace = trace_back(wave, place);
    const Place foot = trace.path.back();
    if (foot.t > 0 && wave.inflow) return finite_value("the inflow", *wave.inflow, foot) + trace.gain;
    try {
        return finite_value("u0", wave.u0, foot) + trace.gain;
    } catch (const InputError& error) {
        if (foot.x >= wave.interval.a && foot.x <= wave.interval.b) throw;
        throw InputError(fmt::format("{}, outside the interval; say what flows in with --inflow", error.what()));
    }
}

}  // namespace bvp::waves
