#include "common/formula/inspect/one_sided_limits.hpp"

#include <cmath>

#include "common/arrays.hpp"
#include "common/formula/evaluate/overflow_rescue.hpp"
#include "common/formula/evaluate/tape.hpp"

namespace bvp {
namespace {

/// Runs the tape with a running error analysis: each step rounds once, and passes on the noise of its operands.
/// If `branches` holds an earlier run, every switch stays as it was there.
std::vector<Rounded> run(const Tape& tape, double x, std::span<const Rounded> branches = {}) {
    std::vector<Rounded> steps(tape.size());
    for (int i = 0; i < length(tape); ++i) {
        const Step& step = tape[i];
        std::array<double, 3> operands{};
        for (int k = 0; k < arity(step.op); ++k) operands[k] = steps[step.operands[k]].value;
        const double value = step.op == Op::variable ? x : compute(step, operands[0], operands[1], operands[2]);
        if (is_switch(step)) {
            steps[i] = branches.empty() ? Rounded{value, 0} : branches[i];
            continue;
        }
        double noise = machine_epsilon * std::abs(value);
        for (int k = 0; k < arity(step.op); ++k) {
            const double shift = steps[step.operands[k]].noise;
            const bool is_fixed_exponent = step.op == Op::power && k == 1 && tape[step.operands[k]].op == Op::constant;
            if (shift == 0 || is_fixed_exponent) continue;
            const auto change = [&](double by) {
                auto moved = operands;
                moved[k] += by;
                return std::abs(compute(step, moved[0], moved[1], moved[2]) - value);
            };
            const double upwards = change(shift);
            noise += std::isnan(upwards) ? change(-shift) : upwards;
        }
        steps[i] = {value, noise};
    }
    return steps;
}

bool is_finite(Rounded number) { return std::isfinite(number.value) && std::isfinite(number.noise); }

/// The limit where the formula has no value at x itself: go as near to x as round-off lets us.
Rounded approach(const Formula& formula, double x, Side side, Interval interval) {
    const auto at = [&](double distance) { return rounded_value(formula, x + direction(side) * distance); };
    double distance = std::exp2(std::ceil(std::log2(4 * interval.grain(x))));
    while (true) {
        const Rounded nearest = at(distance);
        const double next = at(8 * distance).value;
        const double change = std::abs(nearest.value - next);
        const bool is_trustworthy = nearest.noise <= std::max(change / 4, 1e-9 * std::abs(nearest.value));
        if (is_trustworthy || distance > 1e-4 * interval.width()) {
            const bool keeps_growing = std::abs(nearest.value) > std::abs(next) &&
                                       change > 0.9 * std::abs(next - at(64 * distance).value) &&
                                       change > 4 * nearest.noise && change > 1e-6 * std::abs(nearest.value);
            if (keeps_growing) return {std::copysign(infinity, nearest.value), 0};
            return {nearest.value, nearest.noise + change};
        }
        distance *= 8;
    }
}

}  // namespace

Rounded rounded_value(const Formula& formula, double x) {
    const std::vector<Rounded> steps = run(formula.tape(), x);
    if (std::ranges::all_of(steps, is_finite)) return steps.back();
    Rounded result{formula(x), 0};
    for (const unsigned jitter : {1U, 2U, 3U, 4U}) {
        const double change = std::abs(evaluate_carefully(formula.tape(), x, jitter) - result.value);
        if (std::isfinite(change))
            result.noise = std::max(result.noise, 2 * change + machine_epsilon * std::abs(result.value));
    }
    return result;
}

Rounded limit(const Formula& formula, double x, Side side, Interval interval) {
    // Take the branches that hold just beside x, and follow them to x itself.
    const double beside = x + direction(side) * 64 * machine_epsilon * std::max(std::abs(x), interval.width());
    const std::vector<Rounded> steps = run(formula.tape(), x, run(formula.tape(), beside));
    const Rounded followed = steps.back();
    const auto lost_to_overflow = [&](const Step& step) {
        return step.op == Op::divide && std::isinf(steps[step.operands[1]].value);
    };
    // A pole that falls between two doubles, as that of tan at pi/2, leaves a finite value that is mostly noise.
    const bool is_sound = is_finite(followed) && std::ranges::none_of(formula.tape(), lost_to_overflow) &&
                          (followed.noise <= 0.25 * std::abs(followed.value) ||
                           std::abs(followed.value) <= std::abs(formula(beside)) * 2);
    return is_sound ? followed : approach(formula, x, side, interval);
}

double end_value(const Formula& formula, Interval interval, Side end) {
    return limit(formula, interval.end(end), opposite(end), interval).value;
}

double value_or_limit(const Formula& formula, double x, Interval interval) {
    const double value = formula(x);
    if (std::isfinite(value)) return value;
    return limit(formula, x, x < interval.b ? Side::right : Side::left, interval).value;
}

double jump(const Formula& formula, double x, Interval interval) {
    const Rounded left = limit(formula, x, Side::left, interval);
    const Rounded right = limit(formula, x, Side::right, interval);
    const double difference = right.value - left.value;
    return std::abs(difference) <= 16 * (left.noise + right.noise) ? 0 : difference;
}

double pole_order(const Formula& formula, double x, Side side, Interval interval) {
    if (!std::isinf(limit(formula, x, side, interval).value)) return 0;
    const double step = direction(side) * 256 * interval.grain(x);
    const double order = std::log2(std::abs(formula(x + step) / formula(x + 2 * step)));
    return std::isnan(order) ? infinity : order;
}

}  // namespace bvp
