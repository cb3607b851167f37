#include "common/cli/extras/input.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

Arguments with_example(Arguments arguments, const Example* example) {
    refuse_idle_bc(arguments);
    if (example == nullptr) return arguments;
    for (const auto& [option, text] : example->options) {
        if (!arguments.has(option) || option.name == option::param.name)
            arguments.add(option, {{text, "the built-in problem"}, Rank::built_in});
    }
    return arguments;
}

}  // namespace

Input::Input(Arguments typed, const Example* example)
    : arguments_(with_example(std::move(typed), example)),
      text_(read_problem_text(arguments_)),
      scope_(arguments_.sources(option::param, Rank::built_in, Rank::built_in),
             arguments_.sources(option::param, Rank::file)) {}

std::optional<Formula> Input::formula(const Option& option, const Variables& more, Role role) {
    const auto source = arguments_.source(option);
    return source ? std::optional(scope_.parse(*source, role, more).formula) : std::nullopt;
}

std::optional<double> Input::number(const Option& option) {
    const auto source = arguments_.source(option);
    return source ? std::optional(scope_.constant(*source)) : std::nullopt;
}

bool Input::keeps_exact(const std::optional<std::string>& disagreement) const {
    if (disagreement && is_typed(option::exact))
        warn(*disagreement + "; check both for a misprint, as the errors are measured against it");
    return !disagreement || is_typed(option::exact);
}

std::vector<std::string> Input::finish() {
    scope_.refuse_unused();
    std::vector<std::string> values;
    for (const auto& [name, value] : scope_.parameters()) values.push_back(fmt::format("{} = {}", name, value));
    if (values.empty()) return {};
    return {"with " + join(values, ", ")};
}

std::optional<std::string> find_imbalance(std::string_view equation, const std::vector<Formula>& terms,
                                          std::span<const Place> places) {
    std::vector<double> sums(places.size());
    double size = 0;
    for (const Formula& term : terms) {
        const std::vector<double> values = values_at(term, places);
        for (int i = 0; i < length(places); ++i) sums[i] += values[i];
        size = std::max(size, max_norm(values));
    }
    for (int i = 0; i < length(places); ++i) {
        if (std::abs(sums[i]) <= 1e-7 * size + 1e-11) continue;
        const Place& place = places[i];
        return fmt::format("the exact solution misses {} by {:.3g} at x = {:.6g}{}{}", equation, std::abs(sums[i]),
                           place.x, place.y == 0 ? "" : fmt::format(", y = {:.6g}", place.y),
                           place.t == 0 ? "" : fmt::format(", t = {:.6g}", place.t));
    }
    return std::nullopt;
}

std::vector<Place> scattered(Interval x, Interval t) {
    std::vector<Place> places(200);
    for (int i = 0; i < length(places); ++i)
        places[i] = {.x = x.at((i + 0.4142) / length(places)), .t = t.at(std::fmod((i + 1) * 0.6180339, 1))};
    return places;
}

}  // namespace bvp
