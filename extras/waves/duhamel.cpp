#include "extras/waves/duhamel.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/formula/inspect/survey.hpp"

namespace bvp::waves {
namespace {

void append(std::vector<double>& points, const std::vector<double>& more) {
    points.insert(points.end(), more.begin(), more.end());
}

/// Values of x or t at which to look across the plane: even ones, those at which a part of f in that variable alone
/// peaks or breaks, and some between the cuts that are known.
std::vector<double> lines_for(const Formula& f, Variable variable, const std::vector<double>& cuts, int count) {
    const Interval range{cuts.front(), cuts.back()};
    std::vector<double> marks;
    for (const Formula& part : parts_in(variable, f)) {
        const Survey& survey = part.survey(range);
        append(marks, survey.breakpoints);
        append(marks, sign_changes(part.derivative(), samples_between(survey.cuts)));
    }
    std::vector<double> inside;
    for (int k = 1; k < length(cuts); ++k) inside.push_back(std::lerp(cuts[k - 1], cuts[k], 0.437));
    std::vector<double> lines(count);
    for (int k = 0; k < count; ++k) lines[k] = range.at((k + 0.437) / count);
    for (const auto* points : {&marks, &inside}) {
        for (int k = 0; k < length(*points); k += 1 + length(*points) / count)
            lines.push_back((*points)[k] + 1e-9 * (range.b - (*points)[k]));
    }
    return lines;
}

[[noreturn]] void refuse_pole(Place place) {
    throw InputError(
        fmt::format("f is not finite at x = {:.6g}, t = {:.6g}, and its integral there diverges", place.x, place.t));
}

/// Surveys the load of one moment, and refuses it if it has no integral.
const Survey& survey_at(const Wave& wave, const Formula& f, double t) {
    const Survey& survey = f.survey(wave.interval);
    if (const auto x = survey.undefined_at) finite_value("f", wave.f, {.x = *x, .t = t});
    if (const auto x = divergent_pole(f, wave.interval, std::array{wave.interval.a, wave.interval.b}))
        refuse_pole({.x = *x, .t = t});
    return survey;
}

}  // namespace

Duhamel::Duhamel(const Wave& wave, double end, Care care)
    : wave_(wave),
      c_(wave.speed(0)),
      cuts_(cuts_along(Variable::x, std::array{wave.f}, wave.interval)),
      time_cuts_(cuts_along(Variable::t, std::array{wave.f}, {0, end})) {
    if (wave.f.constant()) return;
    const int lines = care == Care::usual ? 16 : 27;
    for (const double x : lines_for(wave.f, Variable::x, cuts_, lines)) {
        const Formula at_a_point = in_time_along(wave.f, {x}, 0);
        const Survey& survey = at_a_point.survey({0, end});
        if (!survey.undefined_at) {
            if (const auto t = divergent_pole(at_a_point, {0, end})) refuse_pole({.x = x, .t = *t});
        }
        append(time_cuts_, survey.cuts);
    }
    time_cuts_ = partition(std::move(time_cuts_), {0, end});

    std::vector<double> breakpoints = cuts_;
    const int fixed = length(cuts_);
    int most_on_a_line = fixed;
    for (const double t : lines_for(wave.f, Variable::t, time_cuts_, lines)) {
        const Formula at_a_time = substitute(wave.f, Variable::t, t);
        const Survey& survey = survey_at(wave, at_a_time, t);
        append(cuts_, survey.cuts);
        append(breakpoints, survey.breakpoints);
        most_on_a_line = std::max(most_on_a_line, length(survey.cuts));
    }
    cuts_ = partition(std::move(cuts_), wave.interval);
    if (length(partition(std::move(breakpoints), wave.interval)) > fixed || length(cuts_) > 3 * most_on_a_line) {
        const double crossings = c_ * end / wave.interval.width();
        slice_evenly(end, lines * static_cast<int>(std::min(40 + 3 * crossings, 300.0)));
    }
}

void Duhamel::slice_evenly(double end, int count) {
    for (int k = 1; k < length(time_cuts_); ++k) {
        const Interval piece{time_cuts_[k - 1], time_cuts_[k]};
        const int parts = 1 + static_cast<int>(count * (piece.width() / end + 0.25 / length(time_cuts_)));
        for (int i = 0; i < parts; ++i) {
            const Interval times{piece.at(1.0 * i / parts), piece.at((i + 1.0) / parts)};
            const Formula f = substitute(wave_.f, Variable::t, times.at(0.5));
            survey_at(wave_, f, times.at(0.5));
            slices_.push_back({times, Antiderivative(f, wave_.interval)});
        }
    }
    cuts_.resize(201);
    for (int k = 0; k <= 200; ++k) cuts_[k] = wave_.interval.at(k / 200.0);
}

// They end wherever a side of the domain of dependence is reflected, or crosses a cut of f.
std::vector<double> Duhamel::slice_times(Place place) const {
    const double period = 2 * wave_.interval.width();
    std::vector<double> times = time_cuts_;
    for (const double cut : cuts_) {
        for (const double offset : {cut - place.x, 2 * wave_.interval.a - cut - place.x}) {
            const double nearest = std::abs(std::remainder(offset, period));
            for (int k = 0; k * period - nearest < c_ * place.t; ++k)
                append(times, {place.t - (k * period + nearest) / c_, place.t - (k * period - nearest) / c_});
        }
    }
    return partition(std::move(times), {0, place.t});
}

double Duhamel::across(double from, double to, double t) const {
    std::vector<Place> places;
    std::vector<double> weights;
    for (int k = 1; k < length(cuts_); ++k) {
        const Interval part{std::max(cuts_[k - 1], std::min(from, to)), std::min(cuts_[k], std::max(from, to))};
        if (part.width() <= part.grain(part.a)) continue;
        for (const auto [fraction, weight] : gauss_rule(full_gauss_points)) {
            places.push_back({.x = part.inside(fraction), .t = t});
            weights.push_back(std::copysign(weight * part.width(), to - from));
        }
    }
    return dot(weights, finite_values("f", wave_.f, places));
}

// The integral of an odd function is even, so it is enough to fold its limits.
double Duhamel::over_domain(Place place) const {
    if (wave_.f.is_zero() || place.t == 0) return 0;
    const auto side = [&](double speed, double s) { return wave_.folded(place.x - speed * (place.t - s)); };
    if (!moves()) return integrate([&](double s) { return across(side(c_, s), side(-c_, s), s); }, slice_times(place));
    double sum = 0;
    for (const auto& [times, f] : slices_) {
        const Interval past{times.a, std::min(times.b, place.t)};
        if (past.width() > 0) sum += past.width() * f.between(side(c_, past.at(0.5)), side(-c_, past.at(0.5)));
    }
    return sum;
}

double Duhamel::along(Place place, double speed) const {
    if (wave_.f.is_zero() || place.t == 0) return 0;
    const auto mirrored_f = [&](double s) {
        const double x = place.x - speed * (place.t - s);
        return wave_.mirror_sign(x) * value_at(wave_.f, {.x = wave_.folded(x), .t = s});
    };
    if (!moves()) return integrate(mirrored_f, slice_times(place));
    double sum = 0;
    for (const Slice& slice : slices_) {
        const Interval past{slice.times.a, std::min(slice.times.b, place.t)};
        if (past.width() > 0) sum += past.width() * mirrored_f(past.at(0.5));
    }
    return sum;
}

}  // namespace bvp::waves
