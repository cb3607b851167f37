#include "common/io/words.hpp"

#include <fmt/format.h>

#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {

std::size_t index_of_word(const Source& typed, const std::vector<std::string>& texts) {
    const std::string word = lower_case(trim(typed.text));
    const auto found = std::ranges::find(texts, word);
    if (found != texts.end()) return found - texts.begin();
    const std::string nearest = nearest_name(word, texts);
    throw PlacedError(typed, fmt::format("{} is not one of {}{}", in_quotes(word), join(texts, ", "),
                                         are_alike(word, nearest) ? fmt::format("; did you mean '{}'?", nearest) : ""));
}

std::string describe(const Scheme& scheme) {
    std::string text = label(scheme.method);
    for_each_choice([&]<class Value>(SchemeChoice<Value> choice) {
        if (choice.is_rule ? choice.applies_to(scheme.method) : scheme.*choice.member != Value())
            text += fmt::format(", {} {}", label(scheme.*choice.member), choice.name);
    });
    return text;
}

}  // namespace bvp
