// A formula as text: in our own notation, or in that of a programming language.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "common/formula/evaluate/tape.hpp"

namespace bvp {

inline std::string as_they_are(const std::string& digits) { return digits; }

/// A pattern has a {} for each operand. The defaults are our own notation.
struct Dialect {
    int digits = 0;  ///< 0 for as many as it takes to read the same number back
    /// Turns the digits of a number into a literal.
    std::string (*literal)(const std::string&) = as_they_are;
    std::string_view pi = "pi";
    std::string_view times = "*";
    std::string_view over = "/";
    std::string_view power = "{}^{}";
    std::string_view choice = "if({}, {}, {})";
    std::string_view as_number = "{}";  ///< a test, as 1 or 0
    std::string_view as_test = "{}";    ///< a number, as a test
    std::string_view both = {};         ///< two tests; without it they are multiplied
    std::string_view prefix = {};       ///< of each function that has no pattern
    std::map<std::string_view, std::string_view> functions{};
};

/// Shared steps are written out each time, so a derivative can grow without bound; one that outgrows the limit on
/// formulas is printed as `too_long`.
std::string print(const Tape& tape, const Dialect& dialect = {});

inline constexpr std::string_view too_long = "(a long formula)";

}  // namespace bvp
