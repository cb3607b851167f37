#include "common/formula/parse/names.hpp"

#include <numbers>

#include <fmt/format.h>

#include "common/formula/evaluate/functions.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

using Arguments = std::span<const Term>;

Term choose(Term test, Term yes, Term no) {
    Builder& builder = *test.builder;
    if (is_comparison(builder.step(test).op)) return builder.apply(Op::select, test, yes, no);
    // Any other test becomes a comparison, which is where the search for breakpoints looks.
    return builder.apply(Op::select, builder.apply(Op::equal, test, builder.constant(0)), no, yes);
}

Term less(Term a, Term b) { return a.builder->apply(Op::less, a, b); }

/// The angle of the point (x, y), from -pi to pi; 0 for the origin.
Term angle(Term y, Term x) {
    const Term zero = x.builder->constant(0);
    const Term half_turn = std::numbers::pi * (1 - 2 * less(y, zero));
    const Term flat = choose(x, call("atan", y / x) + less(x, zero) * half_turn, zero);
    return choose(less(square(x), square(y)), 0.5 * half_turn - call("atan", x / y), flat);
}

const std::map<std::string, Callable>& special_forms() {
    const auto delta = [](Arguments g) { return g[0].builder->apply(Op::delta, g[0]); };
    static const std::map<std::string, Callable> forms{
        {"if", {3, [](Arguments g) { return choose(g[0], g[1], g[2]); }}},
        {"min", {2, [](Arguments g) { return choose(less(g[0], g[1]), g[0], g[1]); }}},
        {"max", {2, [](Arguments g) { return choose(less(g[0], g[1]), g[1], g[0]); }}},
        {"pow", {2, [](Arguments g) { return power(g[0], g[1]); }}},
        {"mod", {2, [](Arguments g) { return g[0] - g[1] * call("floor", g[0] / g[1]); }}},
        {"atan2", {2, [](Arguments g) { return angle(g[0], g[1]); }}},
        {"hypot", {2, [](Arguments g) { return call("sqrt", square(g[0]) + square(g[1])); }}},
        {"delta", {1, delta, true}},
        {"dirac", {1, delta, true}},
    };
    return forms;
}

}  // namespace

std::optional<Callable> find_callable(std::string_view name) {
    const std::string lower = lower_case(name);
    if (const Function* function = find_function(lower)) {
        return Callable{1, [function](Arguments g) { return g[0].builder->call(*function, g[0]); }};
    }
    const auto form = special_forms().find(lower);
    if (form == special_forms().end()) return std::nullopt;
    return form->second;
}

bool is_callable(std::string_view name) { return find_callable(name).has_value(); }

std::optional<double> find_constant(std::string_view name) {
    if (lower_case(name) == "pi") return std::numbers::pi;
    if (lower_case(name) == "e") return std::numbers::e;
    return std::nullopt;
}

std::optional<Variable> find_variable(std::string_view name) {
    for (const Variable variable : {Variable::x, Variable::u, Variable::du, Variable::t, Variable::y}) {
        if (lower_case(name) == name_of(variable)) return variable;
    }
    return std::nullopt;
}

std::string_view name_of(Variable variable) {
    return std::array{"x", "u", "du", "t", "y"}.at(static_cast<int>(variable));
}

std::string advice_on_unknown(const std::string& name, bool is_called, const Parameters& parameters) {
    std::vector<std::string> values{"x"};
    for (const auto& parameter : parameters) values.push_back(parameter.first);
    values.insert(values.end(), {"pi", "e"});
    std::vector<std::string> callables;
    for (const Function& function : functions()) callables.emplace_back(function.name);
    for (const auto& form : special_forms()) callables.push_back(form.first);

    const auto is_value = [&](const std::string& word) { return std::ranges::find(values, word) != values.end(); };
    for (std::size_t cut = 1; cut < name.size(); ++cut) {
        const std::string head = name.substr(0, cut);
        const std::string rest = name.substr(cut);
        if (is_value(head) && (is_called ? is_callable(rest) : is_value(rest))) {
            return fmt::format("did you mean '{}*{}'?", head, rest);
        }
        if (is_callable(head) && is_value(rest) && !is_called) return fmt::format("did you mean '{}({})'?", head, rest);
    }
    if (is_called) return fmt::format("the nearest known function is '{}'", nearest_name(name, callables));
    if (name.size() > 2) values.insert(values.end(), callables.begin(), callables.end());
    return fmt::format("the nearest known name is '{}' (a constant of your own needs a param {}=VALUE)",
                       nearest_name(name, values), first_characters(name, 20));
}

}  // namespace bvp
