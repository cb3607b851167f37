#include "common/io/words.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/text/strings.hpp"

namespace bvp {

std::size_t index_of_word(const Source& typed, const std::vector<std::string>& texts) {
    const std::string word = lower_case(trim(typed.text));
    const auto found = std::ranges::find(texts, word);
    if (found != texts.end()) return found - texts.begin();
    throw InputError(fmt::format("{}: {} is not one of {}; did you mean '{}'?", typed.origin, in_quotes(word),
                                 join(texts, ", "), nearest_name(word, texts)));
}

std::string label(MeshKind kind) {
    return std::array{"uniform", "Shishkin", "Bakhvalov", "adaptive", "given"}.at(static_cast<int>(kind));
}

std::string label(Method method) { return std::array{"FD", "P1", "P2"}.at(static_cast<int>(method)); }

std::string label(Norm norm) { return ByNorm<const char*>{"nodal", "max", "L2", "H1"}[norm]; }

std::string describe(const Scheme& scheme) {
    if (scheme.method == Method::fd) return label(scheme.method);
    return fmt::format("{}, {} load, {} mass, {} coefficients", label(scheme.method), word_for(scheme.load),
                       word_for(scheme.mass), word_for(scheme.coefficients));
}

}  // namespace bvp
