#include "common/io/words.hpp"

#include <fmt/format.h>

#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {

std::size_t index_of_word(const Source& typed, const std::vector<std::string>& texts) {
    const std::string word = lower_case(trim(typed.text));
    const auto found = std::ranges::find(texts, word);
    if (found != texts.end()) return found - texts.begin();
    throw PlacedError(typed, fmt::format("{} is not one of {}; did you mean '{}'?", in_quotes(word), join(texts, ", "),
                                         nearest_name(word, texts)));
}

std::string describe(const Scheme& scheme) {
    const std::string rules = fmt::format(", {} load, {} mass, {} coefficients", label(scheme.load), label(scheme.mass),
                                          label(scheme.coefficients));
    return label(scheme.method) + (scheme.method == Method::fd ? "" : rules) +
           (scheme.convection == Convection::centred ? "" : ", " + label(scheme.convection) + " convection");
}

}  // namespace bvp
