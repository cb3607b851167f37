#pragma once

#include <string>
#include <string_view>

namespace bvp {

/// A line of formulas and words, such as "left: u' = x^2/2, right: u = 0", as HTML with MathML in it. Browsers set
/// that with no script. A line that is no such thing stays as it was typed.
std::string typeset(std::string_view line);

}  // namespace bvp
