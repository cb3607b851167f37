#pragma once

#include <span>

#include "common/formula/parse/actions.hpp"
#include "common/formula/parse/lexer.hpp"

namespace bvp {

/// Matches the tokens against the grammar, and tells the reader what it finds, operands before their operator.
void walk_grammar(std::span<const Token> tokens, Reader& reader);

}  // namespace bvp
