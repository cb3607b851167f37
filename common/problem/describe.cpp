// A problem in words, for the screen and for the head of a data file.
#include <cmath>
#include <functional>

#include <fmt/format.h>

#include "common/problem/pose.hpp"
#include "common/problem/properties.hpp"
#include "common/problem/symbolic.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// Appends factor * name to a sum, with the sign and the 1 as one writes them.
void add_term(std::string& sum, const Formula& factor, std::string_view name, const Dialect& dialect) {
    if (factor.is_zero()) return;
    const std::optional<double> number = factor.constant();
    if (!sum.empty()) sum += number.value_or(1) < 0 ? " - " : " + ";
    if (sum.empty() && number.value_or(1) < 0) sum += '-';
    if (!number) sum += fmt::format("({})*", print(factor.tape(), dialect));
    if (number && std::abs(*number) != 1) sum += print(Formula(std::abs(*number)).tape(), dialect) + "*";
    sum += name;
}

std::string load_text(std::string density, const std::vector<SymbolicProblem::Point>& points, const Dialect& dialect) {
    if (!points.empty() && density == "0") density.clear();
    if (!points.empty() && density.find_first_of("<=>&") != std::string::npos) density = fmt::format("({})", density);
    for (const auto& [x, strength] : points) {
        const Formula argument = parse_formula("x") - x;
        const Formula shown = x.constant().value_or(0) < 0 ? parse_formula("x") + (0 - x) : argument;
        add_term(density, strength, fmt::format("delta({})", print(shown.tape(), dialect)), dialect);
    }
    return density;
}

std::string condition_text(const SymbolicProblem::End& end, const Dialect& dialect) {
    std::string sum;
    add_term(sum, end.q, "u'", dialect);
    add_term(sum, end.p, "u", dialect);
    return fmt::format("{} = {}", sum, print(end.g.tape(), dialect));
}

/// `text` writes the coefficients and the exact solution.
std::vector<std::string> lines_of(const SymbolicProblem& problem, const std::string& load, const Dialect& dialect,
                                  const std::function<std::string(const Formula&)>& text) {
    const bool convects = !problem.beta.is_zero();
    std::vector<std::string> lines{fmt::format("-(alpha u')' + {}c u = f on ({}, {})", convects ? "beta u' + " : "",
                                               text(problem.a), text(problem.b)),
                                   fmt::format("alpha = {}, {}c = {}", text(problem.alpha),
                                               convects ? "beta = " + text(problem.beta) + ", " : "", text(problem.c)),
                                   "f = " + load,
                                   fmt::format("left: {}, right: {}", condition_text(problem.ends[0], dialect),
                                               condition_text(problem.ends[1], dialect))};
    if (problem.mean) lines.back() += ", mean: " + text(*problem.mean);
    if (problem.exact) lines.push_back("exact u = " + text(*problem.exact));
    return lines;
}

}  // namespace

std::string describe_load(const Formula& density, const std::vector<PointLoad>& points) {
    return load_text(density.is_zero() ? "0" : density.text(), as_symbolic({.point_loads = points}).points, {});
}

std::string describe(const Condition& condition) {
    return condition_text({condition.p, condition.q, condition.g + 0.0}, {});
}

std::vector<std::string> describe(const PosedProblem& posed) {
    const Problem& problem = posed.problem;
    std::vector<std::string> lines = lines_of(
        as_symbolic(problem), posed.typed_load ? *posed.typed_load : describe_load(problem.f, problem.point_loads), {},
        &Formula::text);
    std::vector<std::string> values;
    for (const auto& [name, value] : posed.parameters) values.push_back(fmt::format("{} = {}", name, value));
    if (!values.empty()) lines.push_back("with " + join(values, ", "));
    for (std::string& line : lines) line = printable(line);
    return lines;
}

std::vector<std::string> describe(const SymbolicProblem& problem, const Dialect& dialect) {
    const auto text = [&](const Formula& formula) { return print(formula.tape(), dialect); };
    return lines_of(problem, load_text(text(problem.f), problem.points, dialect), dialect, text);
}

}  // namespace bvp
