#include "extras/waves/dalembert.hpp"

#include <cmath>

#include "common/formula/inspect/integral.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/formula/inspect/survey.hpp"

namespace bvp::waves {

Dalembert::Dalembert(const Wave& wave, double end, Care care)
    : wave_(wave.up_to(end)),
      shown_(wave.interval),
      c_(wave_.speed(0)),
      u1_(wave_.u1, wave_.interval),
      load_(wave_, end, care) {}

double Dalembert::mirrored_u0(double x) const {
    const double sign = wave_.mirror_sign(x);
    return sign == 0 ? 0 : sign * finite_value("u0", wave_.u0, {wave_.folded(x)});
}

// On a front itself, u has the mean of its two sides.
double Dalembert::blows_up_to(double x) const {
    double sum = 0;
    for (const auto [position, strength] : wave_.blows) {
        const bool is_front = std::abs(x - position) <= 1e-13 * wave_.interval.width();
        if (is_front || x > position) sum += is_front ? strength / 2 : strength;
    }
    return sum;
}

double Dalembert::energy(double t) const {
    const Interval string = wave_.interval;
    std::vector<double> cuts = load_.cuts();
    for (const auto* own : {&wave_.u0.survey(string).cuts, &wave_.u1.survey(string).cuts, &load_.cuts()}) {
        for (const double x : *own) cuts.insert(cuts.end(), {wave_.folded(x - c_ * t), wave_.folded(x + c_ * t)});
    }
    const Formula slope = wave_.u0.derivative();
    const auto density = [&](double x) {
        // u_t - c u_x keeps its value on its way to the right, and u_t + c u_x on its way to the left, but for f.
        double sum = 0;
        for (const double speed : {c_, -c_}) {
            const double image = x - speed * t;
            const double foot = wave_.folded(image);
            const double carried = wave_.mirror_sign(image) * value_or_limit(wave_.u1, foot, string) -
                                   speed * value_or_limit(slope, foot, string) + load_.along({.x = x, .t = t}, speed);
            sum += carried * carried / 4;
        }
        return sum;
    };
    return integrate(density, partition(std::move(cuts), shown_));
}

double Dalembert::operator()(Place place) const {
    if (place.x <= wave_.interval.a || place.x >= wave_.interval.b) return 0;
    const double left = place.x - c_ * place.t;
    const double right = place.x + c_ * place.t;
    // The integral of an odd function is even, so it is enough to fold its limits.
    const double from = wave_.folded(left);
    const double to = wave_.folded(right);
    const double velocity = (wave_.u1.is_zero() ? 0 : u1_.between(from, to)) + (blows_up_to(to) - blows_up_to(from));
    return (mirrored_u0(left) + mirrored_u0(right)) / 2 + (velocity + load_.over_domain(place)) / (2 * c_);
}

}  // namespace bvp::waves
