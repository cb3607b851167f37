#include "common/io/words.hpp"

#include <fmt/core.h>

namespace bvp {

std::string label(Method method) { return std::array{"FD", "P1", "P2"}.at(static_cast<int>(method)); }

std::string label(Norm norm) { return ByNorm<const char*>{"nodal", "max", "L2", "H1"}[norm]; }

std::string describe(const Scheme& scheme) {
    if (scheme.method == Method::fd) return label(scheme.method);
    return fmt::format("{}, {} load, {} mass, {} coefficients", label(scheme.method), word_for(scheme.load),
                       word_for(scheme.mass), word_for(scheme.coefficients));
}

}  // namespace bvp
