// A problem in words, for the screen and for the head of a data file.
#include <cmath>

#include <fmt/format.h>

#include "common/problem/pose.hpp"
#include "common/problem/properties.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// Appends factor * name to a sum, with the sign and the 1 as one writes them.
void add_term(std::string& sum, double factor, std::string_view name) {
    if (factor == 0) return;
    if (!sum.empty()) sum += factor < 0 ? " - " : " + ";
    if (sum.empty() && factor < 0) sum += '-';
    sum += std::abs(factor) == 1 ? std::string(name) : fmt::format("{}*{}", std::abs(factor), name);
}

}  // namespace

std::string describe_load(const Formula& density, const std::vector<PointLoad>& points) {
    std::string sum = density.is_zero() && !points.empty() ? "" : density.text();
    if (!points.empty() && sum.find_first_of("<=>&") != std::string::npos) sum = fmt::format("({})", sum);
    for (const auto [x, strength] : points) {
        add_term(sum, strength, x == 0 ? "delta(x)" : fmt::format("delta(x {} {})", x < 0 ? '+' : '-', std::abs(x)));
    }
    return sum;
}

std::string describe(const Condition& condition) {
    std::string sum;
    add_term(sum, condition.q, "u'");
    add_term(sum, condition.p, "u");
    return fmt::format("{} = {}", sum, condition.g + 0.0);
}

std::vector<std::string> describe(const PosedProblem& posed) {
    const Problem& problem = posed.problem;
    const bool convects = !problem.beta.is_zero();
    std::vector<std::string> lines{
        fmt::format("-(alpha u')' + {}c u = f on ({}, {})", convects ? "beta u' + " : "", Formula(problem.a).text(),
                    Formula(problem.b).text()),
        fmt::format("alpha = {}, {}c = {}", problem.alpha.text(),
                    convects ? "beta = " + problem.beta.text() + ", " : "", problem.c.text()),
        "f = " + (posed.typed_load ? *posed.typed_load : describe_load(problem.f, problem.point_loads)),
        fmt::format("left: {}, right: {}", describe(problem.left), describe(problem.right))};
    if (problem.mean) lines.back() += fmt::format(", mean: {}", *problem.mean);
    if (problem.exact) lines.push_back("exact u = " + problem.exact->text());
    std::vector<std::string> values;
    for (const auto& [name, value] : posed.parameters) values.push_back(fmt::format("{} = {}", name, value));
    if (!values.empty()) lines.push_back("with " + join(values, ", "));
    for (std::string& line : lines) line = printable(line);
    return lines;
}

}  // namespace bvp
