#include "extras/beam/posing.hpp"

#include <cmath>

#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/problem/pose.hpp"
#include "common/problem/properties.hpp"
#include "common/problem/validate.hpp"

namespace bvp::beam {

const Example propped{"propped",
                      "clamped at the left and pinned at the right, under its own weight",
                      {{option::f, "1"}, {option::exact, "x^2*(1 - x)*(3 - 2x)/48"}}};
const Example rail{"rail",
                   "a long free beam on a foundation, under one wheel",
                   {{option::a, "-10"},
                    {option::b, "10"},
                    {k_option, "4"},
                    {option::f, "delta(x)"},
                    {left_option, "free"},
                    {right_option, "free"}}};
const Example cantilever{"cantilever",
                         "clamped at the left, with a point load on its free end",
                         {{option::f, "delta(x - 1)"}, {right_option, "free"}, {option::exact, "x^2*(3 - x)/6"}}};

// NOLINTNEXTLINE(misc-use-internal-linkage): it is looked up in the namespace of its enum
constexpr auto words_for(Support /*choice*/) {
    return std::to_array<Word<Support>>({{"clamped", Support::clamped},
                                         {"pinned", Support::pinned},
                                         {"free", Support::free},
                                         {"fixed", Support::clamped},
                                         {"supported", Support::pinned}});
}

namespace {

/// The beam whose load makes `exact` its solution. The shear jumps by each point load, and is 0 beyond a free end.
Beam loaded_for(Beam beam, const Formula& exact) {
    const Formula shear = (beam.stiffness * exact.derivative().derivative()).derivative();
    beam.f = shear.derivative() + beam.foundation * exact;
    beam.point_loads.clear();
    for (const double x : shear.survey(beam.interval).breakpoints)
        beam.point_loads.push_back({x, jump(shear, x, beam.interval)});
    for (const Side end : both_sides) {
        const double force = -direction(end) * end_value(shear, beam.interval, end);
        if (beam.support(end) == Support::free && std::abs(force) > 1e-10 * shear.survey(beam.interval).largest_size())
            beam.point_loads.push_back({beam.interval.end(end), force});
    }
    beam.point_loads = combined(beam.point_loads, beam.interval);
    return beam;
}

std::optional<std::string> disagreement(const Beam& beam, const Formula& exact) {
    const Beam needed = loaded_for(beam, exact);
    if (auto found = find_imbalance("the equation", {needed.f, -1 * beam.f}, scattered(beam.interval))) return found;
    std::vector<PointLoad> difference = needed.point_loads;
    for (const auto [x, strength] : beam.point_loads) difference.push_back({x, -strength});
    const Formula slope = exact.derivative();
    const Formula moment = beam.stiffness * slope.derivative();
    const auto size = [&](const Formula& formula) { return formula.survey(beam.interval).largest_size(); };
    for (const auto [x, strength] : combined(difference, beam.interval)) {
        const bool is_supported = (x == beam.interval.a && beam.left != Support::free) ||
                                  (x == beam.interval.b && beam.right != Support::free);
        if (!is_supported && std::abs(strength) > 1e-7 * size(moment.derivative()))
            return fmt::format("the exact solution misses the balance of forces by {:.3g} at x = {:.6g}",
                               std::abs(strength), x);
    }
    for (const Formula& formula : {slope, moment}) {
        for (const double x : formula.survey(beam.interval).breakpoints) {
            if (std::abs(jump(formula, x, beam.interval)) > 1e-7 * size(formula))
                return fmt::format("the slope or the moment of the exact solution jumps at x = {:.6g}", x);
        }
    }
    for (const Side end : both_sides) {
        const Support support = beam.support(end);
        const auto vanishes = [&](const Formula& formula) {
            return std::abs(end_value(formula, beam.interval, end)) <= 1e-7 * size(formula);
        };
        if ((support == Support::free || vanishes(exact)) && vanishes(support == Support::clamped ? slope : moment))
            continue;
        return fmt::format("the exact solution does not fit the {} end at x = {:.6g}", word_for(support),
                           beam.interval.end(end));
    }
    return std::nullopt;
}

}  // namespace

Beam read_beam(Input& input) {
    Beam beam{input.interval(), input.formula(ei_option).value_or(1), input.formula(k_option).value_or(0)};
    beam.left = input.arguments().choice<Support>(left_option).value_or(beam.left);
    beam.right = input.arguments().choice<Support>(right_option).value_or(beam.right);
    const Load load = split_load(input.formula(option::f, {}, Role::load).value_or(0));
    beam.f = load.density;
    beam.point_loads = combined(load.points, beam.interval);
    validate(beam);
    const std::optional<Formula> exact = input.formula(exact_option);
    if (!exact) return beam;
    validate_exact(*exact, beam.interval);
    if (input.is_typed(exact_option) && !input.is_typed(option::f)) beam = loaded_for(beam, *exact);
    validate(beam);
    if (input.keeps_exact(disagreement(beam, *exact))) beam.exact = exact;
    return beam;
}

std::vector<std::string> show_beam(Input& input, Report& report, const Beam& beam) {
    std::vector<std::string> lines{fmt::format("(EI u'')'' + k u = f on ({}, {})", Formula(beam.interval.a).text(),
                                               Formula(beam.interval.b).text()),
                                   fmt::format("EI = {}, k = {}", beam.stiffness.text(), beam.foundation.text()),
                                   "f = " + describe_load(beam.f, beam.point_loads),
                                   fmt::format("left: {}, right: {}", word_for(beam.left), word_for(beam.right))};
    if (beam.exact) lines.push_back("exact u = " + beam.exact->text());
    for (const std::string& line : input.finish()) lines.push_back(line);
    report.listing(lines);
    return lines;
}

}  // namespace bvp::beam
