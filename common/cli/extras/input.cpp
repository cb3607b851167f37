#include "common/cli/extras/input.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/problem/validate.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

Source from_example(const char* text) { return {text, "the built-in problem"}; }

std::vector<Source> parameters_of(const Example* example) {
    std::vector<Source> parameters;
    for (int i = 0; example != nullptr && i < length(example->options); ++i) {
        if (example->options[i].first.name == option::param.name)
            parameters.push_back(from_example(example->options[i].second));
    }
    return parameters;
}

}  // namespace

Input::Input(Arguments typed, const Example* example)
    : typed_(std::move(typed)), arguments_(typed_), scope_(parameters_of(example), typed_.sources(option::param)) {
    if (is_typed(option::left) && is_typed(option::right))
        typed_.refuse(option::bc, "both ends have their own condition, so it has nothing to set; leave it out");
    if (example == nullptr) return;
    for (const auto& [option, text] : example->options) {
        const bool is_an_end = option.name == option::left.name || option.name == option::right.name;
        if (!is_typed(option) && !(is_an_end && is_typed(option::bc))) arguments_.add(option, from_example(text));
    }
}

std::optional<Formula> Input::formula(const Option& option, const Variables& more, Role role) {
    const auto source = arguments_.source(option);
    return source ? std::optional(scope_.parse(*source, role, more).formula) : std::nullopt;
}

std::optional<double> Input::number(const Option& option) {
    const auto source = arguments_.source(option);
    return source ? std::optional(scope_.constant(*source)) : std::nullopt;
}

Interval Input::interval() {
    const Interval result{number(option::a).value_or(0), number(option::b).value_or(1)};
    validate(result);
    return result;
}

MovingCondition Input::condition(Side end, Interval interval, const Variables& more) {
    if (const auto source = arguments_.source(end == Side::left ? option::left : option::right))
        return read_moving_condition(*source, end, interval, scope_, more);
    const Condition plain = condition_of(arguments_.choice(option::bc, ends_words).value_or(Ends::dirichlet), end);
    return {plain.p, plain.q, 0};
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
