#include "extras/waves/differences.hpp"

#include <cmath>
#include <utility>

#include "common/arrays.hpp"
#include "extras/waves/characteristics.hpp"

namespace bvp::waves {
namespace {

using Vector = std::vector<double>;

/// One step, from the time t.
struct Stepper {
    const Wave* wave;
    Mesh mesh;
    double dt;

    int last() const { return mesh.elements(); }
    double h() const { return mesh.interval().width() / mesh.elements(); }

    /// The Courant numbers c dt/h, and dt f.
    std::pair<Vector, Vector> data(std::span<const double> x, double t) const {
        const std::vector<Place> places = places_at(x, t);
        std::pair result{finite_values("the speed", wave->speed, places), finite_values("f", wave->f, places)};
        for (double& value : result.first) value *= dt / h();
        for (double& value : result.second) value *= dt;
        return result;
    }

    /// The difference is taken on the side that the flow comes from. Where that is outside, the end takes its data.
    double upwind_at(const Vector& u, int i, double courant, double gain, double t) const {
        const int behind = courant > 0 ? i - 1 : i + 1;
        if (courant == 0) return u[i] + gain;
        if (behind >= 0 && behind <= last()) return u[i] - std::abs(courant) * (u[i] - u[behind]) + gain;
        const Place end{.x = mesh.x(i), .t = t + dt};
        return wave->inflow ? finite_value("the inflow", *wave->inflow, end) : transported(*wave, end);
    }

    Vector upwind(const Vector& u, double t) const {
        const auto [courant, gain] = data(mesh.vertices(), t);
        Vector next(u.size());
        for (int i = 0; i <= last(); ++i) next[i] = upwind_at(u, i, courant[i], gain[i], t);
        return next;
    }

    /// Half a step gives values between the nodes, and their centred difference makes the whole step.
    Vector lax_wendroff(const Vector& u, double t) const {
        Vector between(last());
        for (int i = 0; i < last(); ++i) between[i] = mesh.element(i).at(0.5);
        const auto [first_courant, first_gain] = data(between, t);
        for (int i = 0; i < last(); ++i)
            between[i] = (u[i] + u[i + 1] - first_courant[i] * (u[i + 1] - u[i]) + first_gain[i]) / 2;
        const auto [courant, gain] = data(mesh.vertices(), t + dt / 2);
        Vector next(u.size());
        for (int i = 1; i < last(); ++i) next[i] = u[i] - courant[i] * (between[i] - between[i - 1]) + gain[i];
        for (const int i : {0, last()}) next[i] = upwind_at(u, i, courant[i], gain[i], t);
        return next;
    }

    /// Centred in time too, so it reaches from the level before.
    Vector leapfrog(const Vector& before, const Vector& u, double t) const {
        if (before.empty()) return lax_wendroff(u, t);
        const auto [courant, gain] = data(mesh.vertices(), t);
        Vector next(u.size());
        for (int i = 1; i < last(); ++i) next[i] = before[i] - courant[i] * (u[i + 1] - u[i - 1]) + 2 * gain[i];
        const auto [end_courant, end_gain] = data(std::array{mesh.x(0), mesh.x(last())}, t + dt / 2);
        for (const int k : {0, 1}) next[k * last()] = upwind_at(u, k * last(), end_courant[k], end_gain[k], t);
        return next;
    }

    /// A blow is spread by a hat four cells wide, so that the odd and the even nodes get half each.
    Vector first_velocity() const {
        Vector velocity = finite_values("u1", wave->u1, places_at(mesh.vertices()));
        for (const auto [x, strength] : wave->blows) {
            for (int i = 0; i <= last(); ++i)
                velocity[i] += strength / (2 * h()) * std::max(1 - std::abs(mesh.x(i) - x) / (2 * h()), 0.0);
        }
        return velocity;
    }

    /// Second differences in x and t. The first step is Taylor's series, with u_tt from the equation.
    Vector string(const Vector& before, const Vector& u, double t) const {
        const auto [courant, gain] = data(mesh.vertices(), t);
        const Vector velocity = before.empty() ? first_velocity() : Vector();
        Vector next(u.size());
        for (int i = 1; i < last(); ++i) {
            const double acceleration = courant[i] * courant[i] * (u[i - 1] - 2 * u[i] + u[i + 1]) + dt * gain[i];
            next[i] = before.empty() ? u[i] + dt * velocity[i] + acceleration / 2 : 2 * u[i] - before[i] + acceleration;
        }
        return next;
    }

    Vector step(Approach approach, const Vector& before, const Vector& u, double t) const {
        if (wave->equation == Equation::string) return string(before, u, t);
        if (approach == Approach::leapfrog) return leapfrog(before, u, t);
        return approach == Approach::upwind ? upwind(u, t) : lax_wendroff(u, t);
    }
};

/// On a longer mesh, from whose ends nothing comes back in time: news travels a cell a step, and hardly faster than c.
Vector march_without_ends(Wave wave, const Mesh& mesh, Clock clock, const Watcher& watch) {
    const double h = mesh.interval().width() / mesh.elements();
    const int extra = static_cast<int>(std::min(clock.steps + 1.0, 1.2 * wave.speed(0) * clock.end / h + 60));
    const auto shown = [&](const Vector& u) { return Vector(u.begin() + extra, u.end() - extra); };
    wave.ends = StringEnds::fixed;
    wave.interval = {wave.interval.a - extra * h, wave.interval.b + extra * h};
    check_mesh_size(mesh.n() + 2.0 * extra);
    return shown(march(wave, Approach::leapfrog, uniform_mesh({wave.interval.a, wave.interval.b}, mesh.n() + 2 * extra),
                       clock, [&](int k, const Vector& u) {
                           if (watch) watch(k, shown(u));
                       }));
}

}  // namespace

Vector march(const Wave& wave, Approach approach, const Mesh& mesh, Clock clock, const Watcher& watch) {
    if (wave.ends == StringEnds::none) return march_without_ends(wave, mesh, clock, watch);
    const Stepper stepper{&wave, mesh, clock.step()};
    Vector before;
    Vector u = finite_values("u0", wave.u0, places_at(mesh.vertices()));
    if (wave.equation == Equation::string) u.front() = u.back() = 0;
    if (watch) watch(0, u);
    for (int k = 1; k <= clock.steps; ++k) {
        Vector next = stepper.step(approach, before, u, clock.time(k - 1));
        before = std::exchange(u, std::move(next));
        require_bounded(u, k, clock);
        if (watch) watch(k, u);
    }
    return u;
}

double top_speed(const Wave& wave, const Mesh& mesh, double end) {
    const int times = depends_on(wave.speed, Variable::t) ? 500 : 0;
    double top = 0;
    for (int k = 0; k <= times; ++k)
        top =
            std::max(top, max_norm(finite_values("the speed", wave.speed, places_at(mesh.vertices(), end * k / 500))));
    return top;
}

Energy energy_between(const Vector& before, const Vector& after, double c, double h, double dt) {
    Energy energy;
    for (int i = 0; i + 1 < length(before); ++i) {
        energy.kinetic += h / 2 * std::pow((after[i] - before[i]) / dt, 2);
        energy.elastic += c * c / (2 * h) * (before[i + 1] - before[i]) * (after[i + 1] - after[i]);
    }
    return energy;
}

}  // namespace bvp::waves
