#include "common/starter/language.hpp"

#include <algorithm>
#include <numbers>

#include "common/error.hpp"
#include "common/formula/evaluate/functions.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// 1e-05 as 1e-5.
std::string plain_exponent(const std::string& digits) {
    const auto e = digits.find('e');
    return e == std::string::npos ? digits : digits.substr(0, e + 1) + std::to_string(std::stoi(digits.substr(e + 1)));
}

/// Between two whole numbers, C++ and Fortran would divide without a remainder.
std::string cpp_literal(const std::string& digits) {
    return digits.find_first_of(".e") == std::string::npos ? digits + ".0" : plain_exponent(digits);
}

std::string fortran_literal(const std::string& digits) {
    std::string text = digits.find('e') == std::string::npos ? digits + "e0" : plain_exponent(digits);
    std::ranges::replace(text, 'e', 'd');
    return text;
}

Syntax cpp_syntax() {
    return {.language = Language::cpp,
            .program_ending = ".cpp",
            .part_ending = ".hpp",
            .comment = "//",
            .continuation = "",
            .end_of_statement = ";",
            .first_index = 0,
            .dialect = {.digits = 15,
                        .literal = cpp_literal,
                        .power = "std::pow({}, {})",
                        .choice = "({} ? {} : {})",
                        .as_number = "({} ? 1.0 : 0.0)",
                        .as_test = "({}) != 0",
                        .both = "{} && {}",
                        .prefix = "std::"},
            .quoted = "\"{}\"",
            .truth = {"false", "true"},
            .vector = "{{{}}}",
            .between = ", ",
            .empty_vector = "{}",
            .sequence = "{{{}}}",
            .function_of_x = "[=](double{1}) {{ return {0}; }}",
            .to_whole = "static_cast<int>(std::lround({}))",
            .zeros_like = "Vector({}.size())",
            .append = "row.insert(row.end(), {{{}}})"};
}

Syntax matlab_syntax() {
    return {.language = Language::matlab,
            .program_ending = ".m",
            .part_ending = ".m",
            .comment = "%",
            .continuation = " ...",
            .end_of_statement = ";",
            .first_index = 1,
            .dialect = {.digits = 15,
                        .literal = plain_exponent,
                        .times = ".*",
                        .over = "./",
                        .power = "{}.^{}",
                        .choice = "choose({}, {}, {})",
                        .as_number = "({})",
                        .both = "{} & {}"},
            .quoted = "'{}'",
            .truth = {"false", "true"},
            .vector = "[{}]",
            .between = "; ",
            .empty_vector = "zeros(0, 1)",
            .sequence = "[{}]",
            .handle = "@{}",
            .change = "{0} = {1}",
            .function_of_x = "@(x) {0}",
            .to_whole = "round({})",
            .append = "row = [row, {}]",
            .system = "sys"};
}

Syntax python_syntax() {
    return {.language = Language::python,
            .program_ending = ".py",
            .part_ending = ".py",
            .comment = "#",
            .continuation = "",
            .end_of_statement = "",
            .first_index = 0,
            .dialect = {.digits = 15,
                        .literal = plain_exponent,
                        .pi = "np.pi",
                        .power = "{}**{}",
                        .choice = "np.where({}, {}, {})",
                        .as_number = "np.where({}, 1.0, 0.0)",
                        .both = "({}) & ({})",
                        .prefix = "np.",
                        .functions = {{"asin", "np.arcsin({})"},
                                      {"acos", "np.arccos({})"},
                                      {"atan", "np.arctan({})"},
                                      {"asinh", "np.arcsinh({})"},
                                      {"acosh", "np.arccosh({})"},
                                      {"atanh", "np.arctanh({})"},
                                      {"erf", "np.vectorize(math.erf)({})"},
                                      {"erfc", "np.vectorize(math.erfc)({})"}}},
            .quoted = "\"{}\"",
            .truth = {"False", "True"},
            .vector = "np.array([{}], float)",
            .between = ", ",
            .empty_vector = "np.array([])",
            .sequence = "[{}]",
            .name_in_part = "{}.{}",
            .function_of_x = "lambda x: {0}",
            .to_whole = "round({})",
            .append = "row += [{}]"};
}

Syntax fortran_syntax() {
    return {.language = Language::fortran,
            .program_ending = ".f90",
            .part_ending = ".f90",
            .comment = "!",
            .continuation = " &",
            .end_of_statement = "",
            .first_index = 1,
            .dialect = {.digits = 15,
                        .literal = fortran_literal,
                        .power = "{}**{}",
                        .choice = "merge({1}, {2}, {0})",
                        .as_number = "merge(1d0, 0d0, {})",
                        .as_test = "abs({}) > 0",
                        .both = "{} .and. {}",
                        .functions = {{"floor", "real(floor({}), dp)"}}},
            .quoted = "'{}'",
            .truth = {".false.", ".true."},
            .vector = "[{}]",
            .between = ", ",
            .empty_vector = "[real(dp) ::]",
            .sequence = "[real(dp) :: {}]",
            .member = "{}%{}",
            .given = "{}",
            .invocation = "call {}",
            .binds = "=>",
            .to_whole = "nint({})",
            .append = "row = [row, {}]",
            .as_rows = "as_rows({})"};
}

/// The functions that one of the languages lacks, by those that all have.
Term in_common_functions(const Step& step, Term g) {
    Builder& builder = *g.builder;
    const Term zero = builder.constant(0);
    const auto sign = [&] { return builder.apply(Op::less, zero, g) - builder.apply(Op::less, g, zero); };
    const std::string_view name = step.function->name;
    if (name == "cot") return 1 / call("tan", g);
    if (name == "sec") return 1 / call("cos", g);
    if (name == "csc") return 1 / call("sin", g);
    if (name == "sech") return 1 / call("cosh", g);
    if (name == "expm1") return -1 + call("exp", g);
    if (name == "log1p") return call("log", 1 + g);
    if (name == "log2") return 1 / std::numbers::ln2 * call("log", g);
    if (name == "cbrt") return sign() * power(call("abs", g), builder.constant(1.0 / 3));
    if (name == "sign") return sign();
    if (name == "heaviside") return 0.5 * (1 + sign());
    return name == "ceil" ? -call("floor", -g) : builder.repeat(step, {g});
}

}  // namespace

const Syntax& syntax_of(Language language) {
    static const std::array all{cpp_syntax(), matlab_syntax(), python_syntax(), fortran_syntax()};
    return all.at(static_cast<int>(language));
}

Code Syntax::formula(const Formula& formula) const {
    Builder builder;
    const Term plain = builder.insert(formula, [&](const Step& step, const std::array<Term, 3>& operands) {
        return step.op == Op::function ? in_common_functions(step, operands[0]) : builder.repeat(step, operands);
    });
    Code code = print(builder.finish(plain).tape(), dialect);
    if (code == too_long) throw InputError("a formula of the tasks is too long for a starter");
    return code;
}

Code Syntax::body(const Formula& formula) const {
    if (language == Language::cpp || depends_on_x(formula)) return this->formula(formula);
    return formula.is_zero() ? "0*x" : this->formula(formula) + " + 0*x";
}

Code Syntax::list(const std::vector<Code>& entries) const {
    return entries.empty() ? Code(empty_vector) : spelt(vector, join(entries, between));
}

Code Syntax::reals(const std::vector<double>& entries) const {
    std::vector<Code> codes(entries.size());
    std::ranges::transform(entries, codes.begin(), [&](double value) { return real(value); });
    return list(codes);
}

Code Syntax::words(const std::vector<std::string>& words) const {
    // Fortran's lines have a limit, so there a long string is joined from parts.
    std::vector<Code> parts = wrap(join(words, " "), language == Language::fortran ? 60 : 10'000);
    for (Code& part : parts) {
        if (&part != &parts.back()) part += ' ';
        part = spelt(quoted, part);
    }
    return join(parts, "// ");
}

Code Syntax::matrix(const Rows& rows) const {
    std::vector<Code> lines;
    for (const std::vector<double>& row : rows) {
        std::vector<Code> codes(row.size());
        std::ranges::transform(row, codes.begin(), [&](double value) { return real(value); });
        const bool is_nested = language == Language::cpp || language == Language::python;
        lines.push_back(spelt(is_nested ? sequence : "{}", join(codes, ", ")));
    }
    return language == Language::fortran ? fmt::format("by_rows({}, {})", rows.size(), list(lines)) : list(lines);
}

}  // namespace bvp
