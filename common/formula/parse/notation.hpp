// The ways in which books write the unknown and its derivatives.
#pragma once

#include "common/formula/formula.hpp"
#include "common/formula/parse/lexer.hpp"

namespace bvp {

/// The tokens of a condition or an equation, with u for y, x u for xy, and primes for dy/dx, d^2y/dx^2 and d/dx(...).
/// The name of a parameter keeps its meaning. Refuses a text that has both u and y.
std::vector<Token> in_plain_notation(std::string_view text, const std::vector<Token>& tokens,
                                     const Parameters& parameters);

}  // namespace bvp
