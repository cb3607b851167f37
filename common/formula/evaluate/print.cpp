#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/formula/evaluate/functions.hpp"
#include "common/formula/parse/names.hpp"
#include "common/limits.hpp"

namespace bvp {
namespace {

/// How tightly a piece of text holds together, loosest first.
enum class Binding { comparison, sum, product, power, atom };

struct Printed {
    std::string text;
    Binding binding = Binding::atom;

    std::string at_least(Binding needed) const { return binding < needed ? fmt::format("({})", text) : text; }
};

Printed print_constant(double value) {
    if (value == std::numbers::pi) return {"pi"};
    if (std::abs(value) == std::numbers::pi / 2) return {value < 0 ? "-pi/2" : "pi/2", Binding::sum};
    return {fmt::format("{}", value), value < 0 ? Binding::sum : Binding::atom};
}

Printed print_step(const Step& step, const Printed& a, const Printed& b, const Printed& c) {
    const auto infix = [&](Binding left, const char* sign, Binding right, Binding result) {
        return Printed{a.at_least(left) + sign + b.at_least(right), result};
    };
    switch (step.op) {
        case Op::constant: return print_constant(step.value);
        case Op::variable: return {std::string(name_of(step.variable))};
        case Op::negate: return {fmt::format("-{}", a.at_least(Binding::product)), Binding::sum};
        case Op::add: return infix(Binding::sum, " + ", Binding::product, Binding::sum);
        case Op::subtract: return infix(Binding::sum, " - ", Binding::product, Binding::sum);
        case Op::multiply: return infix(Binding::product, "*", Binding::power, Binding::product);
        case Op::divide: return infix(Binding::product, "/", Binding::power, Binding::product);
        case Op::power: return infix(Binding::atom, "^", Binding::atom, Binding::power);
        case Op::less: return infix(Binding::sum, " < ", Binding::sum, Binding::comparison);
        case Op::less_equal: return infix(Binding::sum, " <= ", Binding::sum, Binding::comparison);
        case Op::equal: return infix(Binding::sum, " == ", Binding::sum, Binding::comparison);
        case Op::select: return {fmt::format("if({}, {}, {})", a.text, b.text, c.text)};
        case Op::function: return {fmt::format("{}({})", step.function->name, a.text)};
        case Op::delta: return {fmt::format("delta({})", a.text)};
        case Op::prime: return {a.at_least(Binding::atom) + "'"};
    }
    return {};
}

}  // namespace

std::string print(const Tape& tape) {
    std::vector<Printed> printed(tape.size());
    for (int i = 0; i < length(tape); ++i) {
        const auto [a, b, c] = tape[i].operands;
        printed[i] = print_step(tape[i], printed[a], printed[b], printed[c]);
        if (length(printed[i].text) > limits::formula_characters) return "(a long formula)";
    }
    return printed.back().text;
}

}  // namespace bvp
