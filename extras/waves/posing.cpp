#include "extras/waves/posing.hpp"

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/problem/pose.hpp"
#include "common/problem/properties.hpp"
#include "common/problem/validate.hpp"
#include "extras/waves/characteristics.hpp"
#include "extras/waves/dalembert.hpp"

namespace bvp::waves {

const Example pulse{"pulse",
                    "a bump that is carried along unchanged",
                    {{option::u0, "exp(-200*(x - 0.25)^2)"}, {option::t_end, "0.5"}}};
const Example channel{
    "channel",
    "a flow that speeds up, fed at its left end",
    {{speed_option, "0.5 + x"}, {option::u0, "0"}, {inflow_option, "sin(6t)^2"}, {option::t_end, "0.8"}}};
const Example plucked{"plucked",
                      "a string, pulled aside at one point and let go",
                      {{equation_option, "wave"}, {option::u0, "min(x/0.3, (1 - x)/0.7)"}, {option::t_end, "0.9"}}};
const Example struck{"struck",
                     "an infinite string after a blow at one point: the fundamental solution",
                     {{ends_option, "none"}, {option::a, "-1"}, {option::u1, "delta(x)"}, {option::t_end, "0.6"}}};

// NOLINTNEXTLINE(misc-use-internal-linkage): it is looked up in the namespace of its enum
constexpr auto words_for(Equation /*choice*/) {
    return std::to_array<Word<Equation>>({{"transport", Equation::transport}, {"wave", Equation::string}});
}

// NOLINTNEXTLINE(misc-use-internal-linkage): it is looked up in the namespace of its enum
constexpr auto words_for(StringEnds /*choice*/) {
    return std::to_array<Word<StringEnds>>({{"fixed", StringEnds::fixed}, {"none", StringEnds::none}});
}

namespace {

const Variables time{Variable::t};

/// The terms of the equation's left side, for this u.
std::vector<Formula> terms_for(const Wave& wave, const Formula& u) {
    if (wave.equation == Equation::transport) return {u.derivative(Variable::t), wave.speed * u.derivative()};
    return {u.derivative(Variable::t).derivative(Variable::t),
            -1 * wave.speed * wave.speed * u.derivative().derivative()};
}

/// Derivatives do not see a jump or a kink that runs at the wrong speed, or that no data start.
std::optional<std::string> wrong_front(const Wave& wave, const Formula& exact, double end) {
    if (wave.blows.empty() && std::ranges::none_of(exact.tape(), is_switch)) return std::nullopt;
    const auto string = wave.equation == Equation::string ? std::optional(Dalembert(wave, end)) : std::nullopt;
    const std::vector<Place> places = scattered(wave.interval, {0, end});
    const std::vector<double> claimed = values_at(exact, places);
    for (int i = 0; i < length(places); ++i) {
        const double u = string ? (*string)(places[i]) : transported(wave, places[i]);
        if (std::abs(u - claimed[i]) > 1e-3 * max_norm(claimed))
            return fmt::format("the exact solution is {:.4g} at x = {:.4g}, t = {:.4g}, where the data lead to {:.4g}",
                               claimed[i], places[i].x, places[i].t, u);
    }
    return std::nullopt;
}

std::optional<std::string> disagreement(const Wave& wave, const Formula& exact, double end) {
    std::vector<Formula> terms = terms_for(wave, exact);
    terms.push_back(-1 * wave.f);
    if (auto found = find_imbalance("the equation", terms, scattered(wave.interval, {0, end}))) return found;
    if (auto found = find_imbalance("u0", {exact, -1 * wave.u0}, scattered(wave.interval))) return found;
    for (const Side side : both_sides) {
        std::vector<Place> places = scattered({wave.interval.end(side), wave.interval.end(side)}, {0, end});
        if (wave.ends == StringEnds::none) places.clear();
        if (wave.equation == Equation::transport)
            std::erase_if(places, [&](Place place) {
                return !wave.inflow || direction(side) * value_at(wave.speed, place) >= 0;
            });
        if (auto found = find_imbalance("its value at the end", {exact, -1 * wave.inflow.value_or(0)}, places))
            return found;
    }
    if (wave.equation == Equation::string) {
        if (auto found = find_imbalance("u1", {exact.derivative(Variable::t), -1 * wave.u1}, scattered(wave.interval)))
            return found;
    }
    return wrong_front(wave, exact, end);
}

void check_string(const Input& input, Wave& wave, double end) {
    input.arguments().refuse(inflow_option, "nothing flows into a string; it applies to --equation transport");
    const double c = std::abs(wave.speed.constant().value_or(0));
    if (!(c > 0 && std::isfinite(c)))
        input.arguments().refuse(speed_option, "d'Alembert's formula needs a constant speed that is not 0");
    wave.speed = c;
    const Interval whole = wave.up_to(end).interval;
    for (const Datum& datum : {Datum{"u0", wave.u0}, {"u1", wave.u1}}) require_defined(datum, whole);
    if (!std::isfinite(wave.u1.survey(whole).largest_size()))
        throw InputError("u1 is not finite everywhere on the string");
    if (wave.ends == StringEnds::none) return;

    if (const double reflections = c * end / whole.width(); reflections > 1e5 && !wave.f.is_zero())
        throw InputError(
            fmt::format("the load would be followed through {:.3g} reflections, and the limit is 100000: time and "
                        "memory go with those, whatever --n is. Use a smaller --t-end, or rescale",
                        reflections));
    for (const PointLoad& blow : wave.blows) {
        if (!whole.surrounds(blow.position))
            throw InputError(fmt::format(
                "the blow at x = {:.6g} is not between the fixed ends; move it, or use --ends none", blow.position));
    }
    for (const Side side : both_sides) {
        if (std::abs(end_value(wave.u0, wave.interval, side)) > 1e-3 * wave.u0.survey(wave.interval).largest_size())
            input.warn(fmt::format("u0 is not 0 at the fixed end x = {:.6g}, so a jump will travel along the string",
                                   wave.interval.end(side)));
    }
}

}  // namespace

Wave read_wave(Input& input, double end) {
    const Equation usual = input.has(ends_option) ? Equation::string : Equation::transport;
    Wave wave{input.arguments().choice<Equation>(equation_option).value_or(usual), input.interval()};
    wave.ends = input.arguments().choice<StringEnds>(ends_option).value_or(wave.ends);
    if (wave.equation == Equation::transport)
        input.arguments().refuse(ends_option, "it applies to the string, --equation wave");
    if (wave.equation == Equation::transport)
        input.arguments().refuse(option::u1,
                                 "transport is of first order in t, and takes only u0; it applies to --equation wave");
    wave.speed = input.formula(speed_option, time).value_or(1);
    wave.inflow = input.formula(inflow_option, time);
    wave.exact = input.formula(exact_option, time);
    const Formula exact = wave.exact.value_or(0);
    const std::vector<Formula> terms = terms_for(wave, exact);
    wave.f = input.formula(f_option, time).value_or(terms[0] + terms[1]);
    wave.u0 = input.formula(option::u0).value_or(substitute(exact, Variable::t, 0));
    const Load velocity = split_load(
        input.formula(option::u1, {}, Role::load).value_or(substitute(exact.derivative(Variable::t), Variable::t, 0)));
    wave.u1 = velocity.density;
    wave.blows = velocity.points;
    if (wave.exact && !input.has(f_option) && !find_imbalance("", terms, scattered(wave.interval, {0, end})))
        wave.f = 0;
    if (wave.exact && !wave.inflow && wave.equation == Equation::transport) wave.inflow = exact;

    require_defined({"u0", wave.u0}, wave.interval);
    if (wave.equation == Equation::string) check_string(input, wave, end);
    if (const auto speed = wave.speed.constant(); speed && !std::isfinite(*speed + wave.f.constant().value_or(0)))
        throw InputError("the speed or f is not finite");
    if (wave.exact && !input.keeps_exact(disagreement(wave, exact, end))) wave.exact.reset();
    return wave;
}

std::vector<std::string> describe(const Wave& wave) {
    const bool is_string = wave.equation == Equation::string;
    std::vector<std::string> lines{fmt::format("{} on ({}, {})", is_string ? "u_tt = c^2 u_xx + f" : "u_t + c u_x = f",
                                               Formula(wave.interval.a).text(), Formula(wave.interval.b).text()),
                                   fmt::format("c = {}, f = {}", wave.speed.text(), wave.f.text()),
                                   "u0 = " + wave.u0.text()};
    if (is_string)
        lines.push_back(fmt::format("u1 = {}, and {}", describe_load(wave.u1, wave.blows),
                                    wave.has_fixed_ends() ? "u = 0 at both ends" : "the string goes on for ever"));
    if (!is_string)
        lines.push_back(wave.inflow ? "inflow u = " + wave.inflow->text()
                                    : "no inflow is given, so these formulas hold beyond the interval");
    if (wave.exact) lines.push_back("exact u = " + wave.exact->text());
    return lines;
}

}  // namespace bvp::waves
