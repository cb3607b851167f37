#include "common/grading/tasks/variants.hpp"

#include <cmath>
#include <cstdint>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// FNV-1a, then the finaliser of SplitMix64, which spreads a change in the last letter over all the bits.
std::uint64_t hash(std::string_view text) {
    std::uint64_t bits = 0xCBF29CE484222325;
    for (const char c : text) bits = (bits ^ static_cast<unsigned char>(c)) * 0x100000001B3;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EB;
    return bits ^ (bits >> 31U);
}

bool is_part_of_a_number(char c) { return (c >= '0' && c <= '9') || c == '}' || c == '{'; }

Variation parse_words(const std::vector<std::string>& words) {
    constexpr const char* form = "write NAME from LOW to HIGH, then by STEP and default VALUE if you wish";
    if (words.size() % 2 == 0) throw InputError(form);
    std::map<std::string, double> parts;
    for (int i = 1; i < length(words); i += 2) {
        const std::string key = lower_case(words[i]);
        const bool is_known = key == "from" || key == "to" || key == "by" || key == "default";
        if (!is_known || !parts.emplace(key, parse_constant(words[i + 1])).second) throw InputError(form);
    }
    if (!parts.contains("from") || !parts.contains("to")) throw InputError(form);
    parts.emplace("by", Variation().step);
    parts.emplace("default", parts["from"]);
    const double steps = (parts["to"] - parts["from"]) / parts["by"];
    if (parts["by"] <= 0 || steps < 0.999 || steps >= 1e9)
        throw InputError("from LOW to HIGH there must be between 1 and 1e9 steps upwards");
    return {words[0], parts["from"], parts["to"], parts["by"], parts["default"]};
}

}  // namespace

Variation parse_variation(const Source& source) {
    return from_source(source, [&] { return parse_words(wrap(printable(source.text), 1)); });
}

std::string value_for(const Variation& variation, const Student& student) {
    if (!student) return fmt::format("{:.12g}", variation.common);
    const auto count = static_cast<std::uint64_t>((variation.high - variation.low) / variation.step + 1e-6) + 1;
    const std::uint64_t index = hash(fmt::format("{}/{}", lower_case(trim(*student)), variation.name)) % count;
    const double value = variation.low + static_cast<double>(index) * variation.step;
    return fmt::format("{:.12g}", std::abs(value) < 1e-9 * variation.step ? 0 : value);
}

std::string fill_in(const Source& source, const VariedNumbers& values) {
    const auto refuse = [&](const std::string& reason) { throw PlacedError(source, reason); };
    std::string result;
    std::string_view rest = source.text;
    for (auto open = rest.find('{'); open != std::string_view::npos; open = rest.find('{')) {
        const auto close = rest.find('}', open);
        if (close == std::string_view::npos) refuse("a { has no }");
        const std::string_view name = trim(rest.substr(open + 1, close - open - 1));
        const auto value = values.find(name);
        if (value == values.end()) refuse(fmt::format("no line 'vary = ...' defines {}", in_quotes(name)));
        if ((open > 0 && is_part_of_a_number(rest[open - 1])) ||
            (close + 1 < rest.size() && is_part_of_a_number(rest[close + 1])))
            refuse(fmt::format("the value of {} would run into the number beside it; put a * between them",
                               in_quotes(name)));
        result += rest.substr(0, open);
        result += value->second.starts_with('-') ? fmt::format("({})", value->second) : value->second;
        rest.remove_prefix(close + 1);
    }
    return result.append(rest);
}

}  // namespace bvp
