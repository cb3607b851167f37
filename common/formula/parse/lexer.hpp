// Text to tokens. All the ways in which people spell numbers, signs and names end here.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bvp {

enum class Kind {
    number,
    name,
    superscript,  ///< the exponent in x², with its value
    plus,
    minus,
    times,
    slash,
    caret,
    less,
    less_equal,
    greater,
    greater_equal,
    equal,
    not_equal,
    both,    ///< & or &&
    equals,  ///< the single = of a condition or an equation
    prime,
    open,
    close,
    open_bar,
    close_bar,
    comma,
    end,
};

struct Token {
    Kind kind = Kind::end;
    int begin = 0;  ///< in bytes of the text
    int end = 0;
    double value = 0;
    std::string name{};
};

/// The last token is always Kind::end. `takes_arguments` tells which names are functions: directly inside their
/// brackets a comma separates arguments, and elsewhere it is a decimal comma.
std::vector<Token> tokenize(std::string_view text, bool (*takes_arguments)(std::string_view));

/// Throws an InputError that shows the text with a caret under the byte at `position`.
[[noreturn]] void refuse_at(std::string_view text, int position, const std::string& cause);

}  // namespace bvp
