#include "common/formula/evaluate/overflow_rescue.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "common/formula/evaluate/functions.hpp"

namespace bvp {
namespace {

/// mantissa * 2^exponent, with an exponent that cannot overflow.
struct Wide {
    double mantissa = 0;
    double exponent = 0;
    bool switched_off = false;  ///< zero over a whole stretch, so that it cancels any factor
};

constexpr Wide off{.switched_off = true};

Wide widen(double value, double exponent = 0) {
    if (value == 0 || !std::isfinite(value)) return {.mantissa = value};
    int shift = 0;
    const double mantissa = std::frexp(value, &shift);
    return {.mantissa = mantissa, .exponent = exponent + shift};
}

double scaled(double mantissa, double exponent) {
    if (std::isnan(exponent)) return exponent;
    return std::ldexp(mantissa, static_cast<int>(std::clamp(exponent, -4000.0, 4000.0)));
}

double narrow(Wide a) { return scaled(a.mantissa, a.exponent); }

Wide negated(Wide a) { return {-a.mantissa, a.exponent, a.switched_off}; }

Wide sum(Wide a, Wide b) {
    if (a.switched_off) return b;
    if (b.mantissa == 0) return a;
    if (a.mantissa == 0) return b;
    const double top = std::max(a.exponent, b.exponent);
    return widen(scaled(a.mantissa, a.exponent - top) + scaled(b.mantissa, b.exponent - top), top);
}

Wide exponential(double g, double factor = 1) {
    if (!std::isfinite(g)) return widen(factor * std::exp(g));
    const double bits = g * std::numbers::log2e;
    return widen(factor * std::exp2(bits - std::floor(bits)), std::floor(bits));
}

double logarithm(Wide a) { return std::log(a.mantissa) + a.exponent * std::numbers::ln2; }

Wide raised(Wide a, double b) {
    if (std::isunordered(a.mantissa, b)) return widen(not_a_number);
    const double plain = std::pow(narrow(a), b);
    if (a.mantissa == 0 || (std::isnormal(narrow(a)) && std::isnormal(plain))) return widen(plain);
    const double sign = std::pow(std::copysign(1.0, a.mantissa), b);
    return exponential(b * logarithm({std::abs(a.mantissa), a.exponent}), sign);
}

Wide called(const Function& function, Wide a) {
    const std::string_view name = function.name;
    const double g = narrow(a);
    if (std::abs(g) > 700) {
        if (name == "exp" || (name == "expm1" && g > 0)) return exponential(g);
        if (name == "cosh") return exponential(std::abs(g), 0.5);
        if (name == "sinh") return exponential(std::abs(g), std::copysign(0.5, g));
        if (name == "sech") return exponential(-std::abs(g), 2);
    }
    if (!std::isnormal(g)) {
        if (name == "log" || (name == "log1p" && std::isinf(g))) return widen(logarithm(a));
        if (name == "sqrt") return raised(a, 0.5);
        if (name == "abs") return {std::abs(a.mantissa), a.exponent};
    }
    return widen(function.value(g));
}

Wide compute_wide(const Step& step, Wide a, Wide b, Wide c) {
    switch (step.op) {
        case Op::negate: return negated(a);
        case Op::add: return sum(a, b);
        case Op::subtract: return sum(a, negated(b));
        case Op::multiply:
            return a.switched_off || b.switched_off ? off : widen(a.mantissa * b.mantissa, a.exponent + b.exponent);
        case Op::divide:
            return a.switched_off && !b.switched_off ? off : widen(a.mantissa / b.mantissa, a.exponent - b.exponent);
        case Op::power: return a.switched_off && b.mantissa > 0 ? off : raised(a, narrow(b));
        case Op::function: return called(*step.function, a);
        case Op::select:
            if (std::isnan(a.mantissa)) return a;
            return a.mantissa != 0 ? b : c;
        default: return widen(compute(step, narrow(a), narrow(b), 0));
    }
}

}  // namespace

double evaluate_carefully(const Tape& tape, double x, unsigned jitter) {
    return evaluate_carefully(tape, {x, x, x, x, x}, jitter);
}

double evaluate_carefully(const Tape& tape, const Place& place, unsigned jitter) {
    std::minstd_rand random(jitter);
    std::vector<Wide> values(tape.size());
    for (std::size_t i = 0; i < tape.size(); ++i) {
        const Step& step = tape[i];
        const auto [a, b, c] = step.operands;
        const double given = step.op == Op::variable ? place[step.variable] : step.value;
        values[i] = arity(step.op) == 0 ? widen(given) : compute_wide(step, values[a], values[b], values[c]);
        if (step.op == Op::constant || is_switch(step)) {
            if (values[i].mantissa == 0) values[i] = off;
        } else if (jitter != 0) {
            values[i].mantissa *= 1 + machine_epsilon * (static_cast<int>(random() % 5) - 2);
        }
    }
    return narrow(values.back());
}

}  // namespace bvp
