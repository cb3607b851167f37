// Reading formulas in each of the places where one can stand.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "common/formula/formula.hpp"

namespace bvp {

/// What a text stands for. This decides the names that it may use.
enum class Role {
    constant,   ///< no x
    function,   ///< x
    load,       ///< x and delta
    condition,  ///< x, u, u' and one '='; the formula is the left side minus the right
    equation,   ///< the same with delta, and with primes on u and on brackets
};

struct Parsed {
    Formula formula;
    std::set<std::string> parameters_used{};
    std::vector<double> points{};  ///< the numbers in the brackets of u(...) and u'(...)
    std::set<Side> named_ends{};   ///< those that u(a) and u(b) name
};

/// Variables that a text may use besides those of its role.
using Variables = std::vector<Variable>;

/// Formulas that stand for some of the parameters, in place of their values.
using Definitions = std::map<std::string, Formula>;

Parsed parse(std::string_view text, Role role, const Parameters& parameters = {}, const Variables& more = {},
             const Definitions& definitions = {});

/// Reads a formula without x, and refuses a value that is not finite.
double parse_constant(std::string_view text, const Parameters& parameters = {});

/// The name in its plain spelling (ε is eps). Refuses a text that is no name, and a name that formulas have already.
std::string parse_parameter_name(std::string_view text);

}  // namespace bvp
