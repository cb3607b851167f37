#include "extras/waves/plane.hpp"

#include <cmath>

#include "common/error.hpp"
#include "extras/waves/characteristics.hpp"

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

}  // namespace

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
                add_zigzag(family, wave.interval, {.x = wave.interval.at(k / 8.0), .t = end}, speed);
            add_zigzag(domain, wave.interval, chosen, speed);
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
