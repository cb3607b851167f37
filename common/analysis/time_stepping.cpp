#include "common/analysis/time_stepping.hpp"

#include <map>
#include <memory>
#include <random>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/interval.hpp"

namespace bvp {
namespace {

using Vector = Evolution::Vector;

constexpr int fewest_steps = 6;

/// The same system, which factorises each matrix only once.
Evolution keeping_factors(Evolution evolution) {
    const auto known = std::make_shared<std::map<std::pair<double, double>, Evolution::Map>>();
    evolution.factorise = [known, factorise = evolution.factorise](double m, double a) -> Evolution::Map {
        Evolution::Map& solve = (*known)[{m, a}];
        if (!solve) solve = factorise(m, a);
        return [known, &solve](const Vector& right) { return solve(right); };
    };
    return evolution;
}

/// By bisection: sigma I - T has only positive pivots once sigma is past the largest eigenvalue of T.
double largest_of_tridiagonal(const Vector& diagonal, const Vector& beside) {
    const double bound = max_norm(diagonal) + 2 * max_norm(beside);
    Interval range{-bound, bound};
    for (int round = 0; round < 60; ++round) {
        const double sigma = range.at(0.5);
        double pivot = 1;
        for (int i = 0; i < length(diagonal) && pivot > 0; ++i)
            pivot = sigma - diagonal[i] - beside[i] * beside[i] / pivot;
        (pivot > 0 ? range.b : range.a) = sigma;
    }
    return range.b;
}

}  // namespace

void require_bounded(const Vector& u, int k, Clock clock) {
    if (max_norm(u) < 1e150) return;
    throw ComputationError(fmt::format(
        "the solution blew up at step {} of {} (t = {:.6g}); if the step is past its stability limit, use more steps, "
        "and if u is meant to pass 1e150, rescale it",
        k, clock.steps, clock.time(k)));
}

Vector Advance::change(const Vector& u, Vector right, double next_time) const {
    Vector given = u;
    evolution_->fix(next_time, given);
    for (int i = 0; i < length(u); ++i) given[i] -= u[i];
    if (max_norm(given) > 0) {  // their columns move to the right-hand side
        const Vector mass = evolution_->mass(given);
        const Vector stiffness = evolution_->stiffness(given);
        for (int i = 0; i < length(u); ++i) right[i] -= mass[i] + a_ * stiffness[i];
    }
    Vector result = solve_(right);
    for (int i = 0; i < length(u); ++i) result[i] += given[i];
    return result;
}

// (M + theta dt A) (U_new - U) = dt (theta F_new + (1 - theta) F - A U)
Vector theta_method(const Evolution& evolution, Vector u, double theta, Clock clock, const Watcher& watch) {
    const double dt = clock.step();
    const Advance advance(evolution, theta * dt);
    evolution.fix(0, u);
    if (watch) watch(0, u);
    Vector load = theta < 1 ? evolution.load(0) : Vector(u.size());
    for (int k = 1; k <= clock.steps; ++k) {
        Vector new_load = evolution.load(clock.time(k));
        Vector right = evolution.stiffness(u);
        for (int i = 0; i < length(u); ++i) right[i] = dt * (theta * new_load[i] + (1 - theta) * load[i] - right[i]);
        const Vector change = advance.change(u, std::move(right), clock.time(k));
        for (int i = 0; i < length(u); ++i) u[i] += change[i];
        require_bounded(u, k, clock);
        load = std::move(new_load);
        if (watch) watch(k, u);
    }
    return u;
}

// Lanczos's method: it builds a small tridiagonal matrix whose extreme eigenvalues are those of the large one.
double largest_eigenvalue(const Evolution& evolution, int size) {
    const Evolution::Map divide_by_mass = evolution.factorise(1, 0);
    std::minstd_rand random(1);
    Vector next(size);
    for (double& value : next) value = static_cast<double>(random() % 2001) - 1000;
    next = divide_by_mass(evolution.mass(next));  // zero at the fixed nodes
    Vector v(size);
    Vector diagonal;
    Vector beside;
    for (int k = 0; k < std::min(size, 150); ++k) {
        const double norm = std::sqrt(dot(next, evolution.mass(next)));
        if (!(norm > 1e-10 * max_norm(diagonal))) break;
        beside.push_back(k == 0 ? 0 : norm);
        const Vector before = v;
        for (int i = 0; i < size; ++i) v[i] = next[i] / norm;
        const Vector image = evolution.stiffness(v);
        diagonal.push_back(dot(v, image));
        next = divide_by_mass(image);
        for (int i = 0; i < size; ++i) next[i] -= diagonal.back() * v[i] + beside.back() * before[i];
    }
    return largest_of_tridiagonal(diagonal, beside);
}

// A step multiplies a mode by (1 - (1 - theta) dt lambda)/(1 + theta dt lambda), which must not fall below -1.
double longest_stable_step(double theta, double largest_eigenvalue) {
    return theta >= 0.5 || largest_eigenvalue <= 0 ? infinity : 2 / ((1 - 2 * theta) * largest_eigenvalue);
}

Evolution during(Evolution evolution, Interval stretch) {
    const auto inside = [=](double t) { return stretch.at(std::clamp(t / stretch.width(), 1e-9, 1 - 1e-9)); };
    evolution.load = [=, load = evolution.load](double t) { return load(inside(t)); };
    evolution.fix = [=, fix = evolution.fix](double t, Evolution::Vector& u) { fix(inside(t), u); };
    return evolution;
}

Clock clock_for(Interval stretch, double end, int steps) {
    return {stretch.width(), std::max(fewest_steps, static_cast<int>(std::ceil(stretch.width() / end * steps)))};
}

// Over a long time, implicit Euler damps a travelling wave too much for extrapolation to restore it. So that is done
// every few steps.
Evolution::Vector accurately(const Evolution& evolution, Evolution::Vector u, std::span<const double> cuts, int steps,
                             const std::function<void(double)>& on_time) {
    for (int k = 1; k < length(cuts); ++k) {
        const Interval stretch{cuts[k - 1], cuts[k]};
        const int windows = clock_for(stretch, cuts.back(), steps).steps / fewest_steps;
        const Evolution stepping = keeping_factors(evolution);
        for (int w = 0; w < windows; ++w) {
            const Interval window{stretch.at(1.0 * w / windows), stretch.at((w + 1.0) / windows)};
            const auto run = [&](int times) {
                return theta_method(during(stepping, window), u, 1, {stretch.width() / windows, times * fewest_steps});
            };
            const std::array runs{run(1), run(2), run(4)};
            for (int i = 0; i < length(u); ++i) u[i] = (runs[0][i] - 6 * runs[1][i] + 8 * runs[2][i]) / 3;
            if (on_time) on_time(window.b);
        }
    }
    return u;
}

}  // namespace bvp
