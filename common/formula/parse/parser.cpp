#include "common/formula/parse/parser.hpp"

#include <cmath>

#include "common/error.hpp"
#include "common/formula/parse/lexer.hpp"
#include "common/formula/parse/names.hpp"
#include "common/text/strings.hpp"

namespace bvp {

Formula parse_formula(std::string_view text, const Parameters& parameters) {
    return parse(text, Role::function, parameters).formula;
}

double parse_constant(std::string_view text, const Parameters& parameters) {
    const double value = parse(text, Role::constant, parameters).formula(0);
    if (!std::isfinite(value)) throw InputError(in_quotes(text) + " is not finite");
    return value;
}

std::string parse_parameter_name(std::string_view text) {
    const std::vector<Token> tokens = tokenize(text, is_callable);
    if (tokens.size() != 2 || tokens[0].kind != Kind::name) {
        throw InputError(in_quotes(text) + " is not a name; use letters, digits and _, starting with a letter");
    }
    const std::string& name = tokens[0].name;
    // E is free, for Young's modulus: a parameter is looked up before the constant e.
    // So are t and y, except in a formula that has them as variables.
    const bool is_variable = find_variable(name).value_or(Variable::t) < Variable::t;
    if (is_callable(name) || is_variable || (find_constant(name) && name != "E")) {
        throw InputError(in_quotes(name) + " already has a meaning in formulas; choose another name");
    }
    return name;
}

}  // namespace bvp
