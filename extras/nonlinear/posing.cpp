#include "extras/nonlinear/posing.hpp"

#include "common/error.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/problem/pose.hpp"
#include "common/problem/validate.hpp"

namespace bvp::nonlinear {

const Example table_problem{"table",
                            "the problem of the published table",
                            {{option::a, "1"},
                             {option::b, "3"},
                             {rhs_option, "(32 + 2*x^3 - u*du)/8"},
                             {option::left, "u=17"},
                             {option::right, "u=43/3"},
                             {option::exact, "x^2 + 16/x"}}};
const Example bratu{"bratu",
                    "a reacting slab: two solutions for lambda below 3.5138, and none above",
                    {{rhs_option, "-lambda*exp(u)"}, {option::param, "lambda=1"}}};
const Example bent_beam{"beam",
                        "the large deflection of a pinned beam under the tension S and the load q",
                        {{option::b, "l"},
                         {rhs_option, "(1 + du^2)^(3/2)*(S*u + q*x*(x - l)/2)/EI"},
                         {option::param, "l=1"},
                         {option::param, "S=1"},
                         {option::param, "q=20"},
                         {option::param, "EI=1"}}};

namespace {

std::optional<std::string> disagreement(const Equation& equation, const Formula& exact) {
    const Formula slope = exact.derivative();
    std::vector<Place> places = scattered(equation.interval);
    for (Place& place : places) place = {.x = place.x, .u = exact(place.x), .du = slope(place.x)};
    if (auto found = find_imbalance("the equation", {equation.rhs, -1 * slope.derivative()}, places)) return found;
    for (const Side end : both_sides) {
        const auto [p, q, g] = end == Side::left ? equation.left : equation.right;
        const std::vector<Formula> terms{p * end_value(exact, equation.interval, end),
                                         q == 0 ? 0 : q * end_value(slope, equation.interval, end), -g};
        if (auto found = find_imbalance("its condition", terms, places_at(std::array{equation.interval.end(end)})))
            return found;
    }
    return std::nullopt;
}

}  // namespace

Equation read_equation(Input& input) {
    Equation equation{input.interval()};
    equation.rhs = input.formula(rhs_option, {Variable::u, Variable::du}).value_or(0);
    equation.guess = input.formula(guess_option);
    const std::optional<Formula> exact = input.formula(exact_option);
    if (exact && input.is_typed(exact_option)) validate_exact(*exact, equation.interval);
    for (const Side end : both_sides) {
        Condition& condition = end == Side::left ? equation.left : equation.right;
        condition = input.condition(end, equation.interval).at(0);
        if (exact && input.is_typed(exact_option) && !input.has_condition(end))
            condition.g = end_value(condition.is_dirichlet() ? *exact : exact->derivative(), equation.interval, end);
    }
    if (exact && input.keeps_exact(disagreement(equation, *exact))) equation.exact = exact;
    if (resonates(equation))
        throw InputError(
            "the Jacobian is singular: the problem has the eigenvalue 0 (resonance), so it has no solution or "
            "infinitely many, and what a mesh gives is an artefact; change the equation, the interval or an end "
            "condition");
    return equation;
}

std::vector<std::string> show_equation(Input& input, Report& report, const Equation& equation) {
    std::vector<std::string> lines{
        fmt::format("u'' = {} on ({}, {})", equation.rhs.text(), Formula(equation.interval.a).text(),
                    Formula(equation.interval.b).text()),
        fmt::format("left: {}, right: {}", describe(equation.left), describe(equation.right))};
    if (equation.guess) lines.push_back("guess u = " + equation.guess->text());
    if (equation.exact) lines.push_back("exact u = " + equation.exact->text());
    for (const std::string& line : input.finish()) lines.push_back(line);
    report.listing(lines);
    return lines;
}

}  // namespace bvp::nonlinear
