#include "extras/waves/plane.hpp"

#include <cmath>

#include "common/error.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/formula/inspect/survey.hpp"
#include "extras/waves/characteristics.hpp"
#include "extras/waves/dalembert.hpp"

namespace bvp::waves {
namespace {

constexpr Point pen_up{0, not_a_number};

/// The part inside the interval.
void add_characteristic(std::vector<Point>& points, Wave wave, Place through) {
    wave.f = 0;
    wave.inflow = 0;
    for (const Place& place : trace_back(wave, through).path) points.push_back({place.x, place.t});
    points.push_back(pen_up);
}

/// Back from a place at a speed, turning round at each end.
void add_zigzag(std::vector<Point>& points, Interval string, Place from, double speed) {
    points.push_back({from.x, from.t});
    for (int turns = 0; from.t > 0 && turns < 50; ++turns) {
        const double duration = std::min(from.t, (from.x - (speed > 0 ? string.a : string.b)) / speed);
        from = {.x = from.x - speed * duration, .t = from.t - duration};
        points.push_back({from.x, from.t});
        speed = -speed;
    }
    points.push_back(pen_up);
}

/// The smallest interval outside of which u0 and u1 are negligible.
Interval support_of(const Wave& wave, Interval whole) {
    Interval support{infinity, -infinity};
    const auto include = [&](double x) { support = {std::min(support.a, x), std::max(support.b, x)}; };
    for (const PointLoad& blow : wave.blows) include(blow.position);
    for (const Formula& datum : {wave.u0, wave.u1}) {
        const Survey& survey = datum.survey(whole);
        for (const double x : samples_between(survey.cuts)) {
            if (std::abs(datum(x)) > 1e-4 * survey.largest_size()) include(x);
        }
    }
    return support;
}

}  // namespace

Figure influence_figure(const std::string& name, const Wave& wave, double end) {
    const Dalembert u(wave, end);
    const int pixels = wave.f.is_zero() ? 240 : 40;
    Shading shading{wave.interval, {0, end}, pixels, std::vector<double>(pixels * pixels), "u"};
    for (int k = 0; k < pixels * pixels; ++k) {
        const auto [x, t] = shading.centre(k % pixels, k / pixels);
        shading.values[k] = u({.x = x, .t = t});
    }
    Figure figure = Figure::plot(name, "x", "t")
                        .title("The domain of influence")
                        .shade(std::move(shading))
                        .caption(
                            "u at all times. Outside the two characteristics that leave the ends of their stretch, u0 "
                            "and u1 have had no effect.");
    const auto [left, right] = support_of(wave, wave.up_to(end).interval);
    const double reach = wave.speed(0) * end;
    if (left > right) return figure;
    return figure.add("edge of the domain of influence",
                      {{left - reach, end}, {left, 0}, {right, 0}, {right + reach, end}}, Stroke::on_shade);
}

Figure characteristic_plane(const std::string& name, const Wave& wave, double end) {
    const Place chosen{.x = wave.interval.at(0.7), .t = end};
    std::vector<Point> family;
    std::vector<Point> domain;
    if (wave.equation == Equation::transport) {
        for (int k = 1; k < 12; ++k) {
            add_characteristic(family, wave, {.x = wave.interval.at(k / 12.0), .t = end});
            for (const Side side : both_sides)
                add_characteristic(family, wave, {.x = wave.interval.end(side), .t = end * k / 11});
        }
        add_characteristic(domain, wave, chosen);
    } else {
        for (const double speed : {wave.speed(0), -wave.speed(0)}) {
            for (int k = 1; k < 8; k += 2)
                add_zigzag(family, wave.up_to(end).interval, {.x = wave.interval.at(k / 8.0), .t = end}, speed);
            add_zigzag(domain, wave.up_to(end).interval, chosen, speed);
        }
    }
    return Figure::plot(name, "x", "t")
        .title("The characteristics")
        .zoom(wave.interval)
        .add("characteristics", family, Stroke::thin)
        .add(wave.equation == Equation::transport ? "domain of dependence" : "edge of the domain of dependence", domain,
             Stroke::curve);
}

}  // namespace bvp::waves
