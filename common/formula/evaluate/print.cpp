#include "common/formula/evaluate/print.hpp"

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
    std::optional<int> whole{};  ///< its value, if it is a small count

    std::string at_least(Binding needed) const { return binding < needed ? fmt::format("({})", text) : text; }
    bool is_test() const { return binding == Binding::comparison; }
};

std::string filled(std::string_view pattern, const auto&... operands) {
    return fmt::format(fmt::runtime(pattern), operands...);
}

Printed print_constant(double value, const Dialect& dialect) {
    const std::string sign = value < 0 ? "-" : "";
    const double size = std::abs(value);
    if (value == std::numbers::pi) return {std::string(dialect.pi)};
    if (size == std::numbers::pi / 2) return {fmt::format("{}{}/2", sign, dialect.pi), Binding::sum};
    const std::string digits =
        dialect.digits == 0 ? fmt::format("{}", size) : fmt::format("{:.{}g}", size, dialect.digits);
    const bool is_count = value >= 0 && value < 1e3 && value == std::floor(value);
    return {sign + dialect.literal(digits), value < 0 ? Binding::sum : Binding::atom,
            is_count ? std::optional(static_cast<int>(value)) : std::nullopt};
}

Printed as_number(const Printed& part, const Dialect& dialect) {
    return part.is_test() && dialect.as_number != "{}" ? Printed{filled(dialect.as_number, part.text)} : part;
}

Printed print_power(const Printed& base, const Printed& exponent, const Dialect& dialect) {
    const Binding needed = dialect.power.starts_with('{') ? Binding::atom : Binding::comparison;
    // In Fortran, only a whole exponent may have a negative base.
    return {filled(dialect.power, base.at_least(needed),
                   exponent.whole ? std::to_string(*exponent.whole) : exponent.at_least(needed)),
            Binding::power};
}

Printed print_call(std::string_view name, const Printed& argument, const Dialect& dialect) {
    const auto own = dialect.functions.find(name);
    return {own == dialect.functions.end() ? fmt::format("{}{}({})", dialect.prefix, name, argument.text)
                                           : filled(own->second, argument.text)};
}

Printed print_step(const Step& step, const std::vector<Printed>& before, const Dialect& dialect) {
    const Printed& first = before[step.operands[0]];
    const Printed& second = before[step.operands[1]];
    if (step.op == Op::multiply && first.is_test() && second.is_test() && !dialect.both.empty())
        return {filled(dialect.both, first.text, second.text), Binding::comparison};
    const Printed a = as_number(first, dialect);
    const Printed b = as_number(second, dialect);
    const auto infix = [&](Binding left, std::string_view sign, Binding right, Binding result) {
        return Printed{fmt::format("{}{}{}", a.at_least(left), sign, b.at_least(right)), result};
    };
    switch (step.op) {
        case Op::constant: return print_constant(step.value, dialect);
        case Op::variable: return {std::string(name_of(step.variable))};
        case Op::symbol: return {*step.name};
        case Op::negate: return {fmt::format("-{}", a.at_least(Binding::product)), Binding::sum};
        case Op::add: return infix(Binding::sum, " + ", Binding::product, Binding::sum);
        case Op::subtract: return infix(Binding::sum, " - ", Binding::product, Binding::sum);
        case Op::multiply: return infix(Binding::product, dialect.times, Binding::power, Binding::product);
        case Op::divide: return infix(Binding::product, dialect.over, Binding::power, Binding::product);
        case Op::power: return print_power(a, b, dialect);
        case Op::less: return infix(Binding::sum, " < ", Binding::sum, Binding::comparison);
        case Op::less_equal: return infix(Binding::sum, " <= ", Binding::sum, Binding::comparison);
        case Op::equal: return infix(Binding::sum, " == ", Binding::sum, Binding::comparison);
        case Op::select:
            return {filled(dialect.choice, first.is_test() ? first.text : filled(dialect.as_test, first.text), b.text,
                           as_number(before[step.operands[2]], dialect).text)};
        case Op::function: return print_call(step.function->name, a, dialect);
        case Op::delta: return {fmt::format("delta({})", a.text)};
        case Op::prime: return {a.at_least(Binding::atom) + "'"};
    }
    return {};
}

}  // namespace

std::string print(const Tape& tape, const Dialect& dialect) {
    std::vector<Printed> printed(tape.size());
    for (int i = 0; i < length(tape); ++i) {
        printed[i] = print_step(tape[i], printed, dialect);
        if (length(printed[i].text) > limits::formula_characters) return std::string(too_long);
    }
    return as_number(printed.back(), dialect).text;
}

}  // namespace bvp
