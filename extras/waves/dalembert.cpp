#include "extras/waves/dalembert.hpp"

#include <cmath>

#include "common/arrays.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/formula/inspect/survey.hpp"

namespace bvp::waves {
namespace {

void append(std::vector<double>& points, const std::vector<double>& more) {
    points.insert(points.end(), more.begin(), more.end());
}

}  // namespace

Dalembert::Dalembert(const Wave& wave, double end)
    : wave_(wave.up_to(end)),
      shown_(wave.interval),
      c_(wave_.speed(0)),
      u1_cuts_(wave_.u1.survey(wave_.interval).cuts),
      u1_integrals_{0} {
    for (int k = 1; k < length(u1_cuts_); ++k)
        u1_integrals_.push_back(u1_integrals_.back() + integrate(wave_.u1, std::array{u1_cuts_[k - 1], u1_cuts_[k]}));

    // Where f is rough, seen on a few lines across the plane.
    const Interval string = wave_.interval;
    std::vector<double> first_breakpoints;
    for (int k = 0; k < 16; ++k) {
        const double fraction = (k + 0.437) / 16;
        const Formula at_a_time = substitute(wave_.f, Variable::t, fraction * end);
        const Survey& survey = at_a_time.survey(string);
        append(f_cuts_, survey.cuts);
        append(f_breakpoints_, survey.breakpoints);
        if (first_breakpoints.empty()) first_breakpoints = survey.breakpoints;
        append(time_cuts_, in_time_along(wave_.f, {string.at(fraction)}, 0).survey({0, end}).cuts);
    }
    f_cuts_ = partition(std::move(f_cuts_), string);
    f_breakpoints_ = partition(std::move(f_breakpoints_), string);
    time_cuts_ = partition(std::move(time_cuts_), {0, end});
    is_accurate_ = f_breakpoints_.size() <= first_breakpoints.size() + 4;
}

double Dalembert::folded(double x) const {
    return wave_.interval.a + std::abs(std::remainder(x - wave_.interval.a, 2 * wave_.interval.width()));
}

double Dalembert::mirrored_u0(double x) const {
    const double offset = std::remainder(x - wave_.interval.a, 2 * wave_.interval.width());
    if (offset == 0 || std::abs(offset) == wave_.interval.width()) return 0;
    return std::copysign(1, offset) * finite_value("u0", wave_.u0, {folded(x)});
}

// The integral of an odd function is even, so it is enough to fold its limits.
double Dalembert::integral_of_u1(double x) const {
    const double to = folded(x);
    const auto piece = std::max<std::ptrdiff_t>(std::ranges::lower_bound(u1_cuts_, to) - u1_cuts_.begin() - 1, 0);
    double blows = 0;  // on a front itself, u has the mean of its two sides
    for (const auto [position, strength] : wave_.blows) {
        const bool is_front = std::abs(to - position) <= 1e-13 * wave_.interval.width();
        if (is_front || to > position) blows += is_front ? strength / 2 : strength;
    }
    return blows + u1_integrals_[piece] +
           (to > u1_cuts_[piece] ? integrate(wave_.u1, std::array{u1_cuts_[piece], to}) : 0);
}

double Dalembert::integral_of_f(double from, double to, double t) const {
    std::vector<Place> places;
    std::vector<double> weights;
    for (int k = 1; k < length(f_cuts_); ++k) {
        const Interval part{std::max(f_cuts_[k - 1], std::min(from, to)), std::min(f_cuts_[k], std::max(from, to))};
        if (part.width() <= 0) continue;
        for (const auto [fraction, weight] : gauss_rule(full_gauss_points)) {
            places.push_back({.x = part.inside(fraction), .t = t});
            weights.push_back(std::copysign(weight * part.width(), to - from));
        }
    }
    const std::vector<double> values = finite_values("f", wave_.f, places);
    double sum = 0;
    for (int i = 0; i < length(values); ++i) sum += weights[i] * values[i];
    return sum;
}

// They end wherever a side of the domain of dependence is reflected, or crosses a cut of f.
std::vector<double> Dalembert::slice_times(Place place) const {
    const double period = 2 * wave_.interval.width();
    std::vector<double> times = time_cuts_;
    for (const double cut : is_accurate_ ? f_cuts_ : std::vector{wave_.interval.a, wave_.interval.b}) {
        for (const double offset : {cut - place.x, 2 * wave_.interval.a - cut - place.x}) {
            const double nearest = std::abs(std::remainder(offset, period));
            for (int k = 0; k * period - nearest < c_ * place.t; ++k)
                append(times, {place.t - (k * period + nearest) / c_, place.t - (k * period - nearest) / c_});
        }
    }
    return partition(std::move(times), {0, place.t});
}

// Duhamel: the load of each moment acts from then on as an initial velocity. So f is integrated over the domain of
// dependence, slice by slice.
double Dalembert::response_to_f(Place place) const {
    if (wave_.f.is_zero() || place.t == 0) return 0;
    const auto slice = [&](double s) {
        return integral_of_f(folded(place.x - c_ * (place.t - s)), folded(place.x + c_ * (place.t - s)), s);
    };
    return integrate(slice, slice_times(place));
}

double Dalembert::energy(double t) const {
    const Interval string = wave_.interval;
    std::vector<double> cuts = f_cuts_;
    for (const auto* own : {&wave_.u0.survey(string).cuts, &u1_cuts_, &f_cuts_}) {
        for (const double x : *own) append(cuts, {folded(x - c_ * t), folded(x + c_ * t)});
    }
    const Formula slope = wave_.u0.derivative();
    const auto density = [&](double x) {
        // u_t - c u_x keeps its value on its way to the right, and u_t + c u_x on its way to the left, but for f.
        double sum = 0;
        for (const double speed : {c_, -c_}) {
            const double foot = x - speed * t;
            const double sign = std::copysign(1, std::remainder(foot - string.a, 2 * string.width()));
            const double carried =
                sign * wave_.u1(folded(foot)) - speed * slope(folded(foot)) + load_along({.x = x, .t = t}, speed);
            sum += carried * carried / 4;
        }
        return sum;
    };
    return integrate(density, partition(std::move(cuts), shown_));
}

double Dalembert::load_along(Place place, double speed) const {
    if (wave_.f.is_zero() || place.t == 0) return 0;
    const auto mirrored_f = [&](double s) {
        const double x = place.x - speed * (place.t - s);
        return std::copysign(1, std::remainder(x - wave_.interval.a, 2 * wave_.interval.width())) *
               value_at(wave_.f, {.x = folded(x), .t = s});
    };
    return integrate(mirrored_f, slice_times(place));
}

double Dalembert::operator()(Place place) const {
    if (place.x <= wave_.interval.a || place.x >= wave_.interval.b) return 0;
    const double left = place.x - c_ * place.t;
    const double right = place.x + c_ * place.t;
    const double velocity =
        wave_.u1.is_zero() && wave_.blows.empty() ? 0 : integral_of_u1(right) - integral_of_u1(left);
    return (mirrored_u0(left) + mirrored_u0(right)) / 2 + (velocity + response_to_f(place)) / (2 * c_);
}

}  // namespace bvp::waves
