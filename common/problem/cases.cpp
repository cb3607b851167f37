// The built-in problems.
#include <fmt/format.h>

#include "common/error.hpp"
#include "common/problem/pose.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

Source is(const char* text) { return {text, "the built-in problem"}; }

}  // namespace

std::span<const Case> cases() {
    // What is not given is as in Problem: the interval (0, 1), alpha = 1, beta = c = f = 0, and u = 0 at both ends.
    // clang-format off
    static const std::vector<Case> all{
        {"constant", "a constant load between fixed ends",
         {.c = is("1"), .f = is("1"), .exact = is("1 - (exp(x) + exp(1-x))/(1 + e)")}},
        {"sine", "a smooth load between fixed ends",
         {.b = is("pi"), .c = is("1"), .f = is("2*sin(x)"), .exact = is("sin(x)")}},
        {"dirac", "a point load, which puts a kink into u",
         {.a = is("-1"), .c = is("1"), .f = is("1 - abs(x) + 2*delta(x)"), .exact = is("1 - abs(x)")}},
        {"neumann", "no flux through either end",
         {.a = is("-pi/2"), .b = is("pi/2"), .c = is("1"), .f = is("2*sin(x)"), .exact = is("sin(x)"),
          .ends = Ends::neumann}},
        {"mixed", "fixed on the left, free on the right",
         {.a = is("-1"), .b = is("0"), .c = is("1"), .f = is("x^3 - 6*x + 1"), .exact = is("x^3 + 1"),
          .ends = Ends::mixed}},
        {"patch", "a string pulled down over a short stretch",
         {.f = is("-(0.4<x<0.6)"), .exact = is("if(x<0.4, -x/10, if(x<0.6, x^2/2 - x/2 + 2/25, -(1-x)/10))")}},
        {"varcoef", "smoothly varying coefficients",
         {.alpha = is("1 + x^2"), .c = is("exp(x)"),
          .f = is("(pi^2*(1 + x^2) + exp(x))*sin(pi*x) - 2*pi*x*cos(pi*x)"), .exact = is("sin(pi*x)")}},
        {"bar", "two materials in series, the second k times as conductive from x0 on",
         {.alpha = is("if(x<x0, 1, k)"), .f = is("0"), .right = is("u=1"),
          .exact = is("if(x<x0, x, x0 + (x-x0)/k)/(x0 + (1-x0)/k)"), .parameters = {is("k=10"), is("x0=0.5")}}},
        {"layer", "boundary layers of width sqrt(eps) at both ends",
         {.alpha = is("eps"), .c = is("1"), .f = is("1"),
          .exact = is("1 - (exp(-x/sqrt(eps)) + exp(-(1-x)/sqrt(eps)))/(1 + exp(-1/sqrt(eps)))"),
          .parameters = {is("eps=1e-4")}}},
        {"convection", "a flow to the right, with a layer of width eps where it leaves",
         {.alpha = is("eps"), .beta = is("1"), .f = is("1"),
          .exact = is("x - (exp((x-1)/eps) - exp(-1/eps))/(1 - exp(-1/eps))"), .parameters = {is("eps=1e-2")}}},
        {"shock", "two flows that meet in an interior layer",
         {.a = is("-1"), .alpha = is("eps"), .beta = is("-x"), .f = is("0"), .left = is("u=-1"), .right = is("u=1"),
          .exact = is("erf(x/sqrt(2*eps))/erf(1/sqrt(2*eps))"), .parameters = {is("eps=1e-5")}}},
    };
    // clang-format on
    return all;
}

const Case& find_case(std::string_view name) {
    std::vector<std::string> names;
    for (const Case& known : cases()) {
        if (known.name == lower_case(name)) return known;
        names.emplace_back(known.name);
    }
    throw InputError(fmt::format("there is no built-in problem {}; did you mean '{}'? They are: {}", in_quotes(name),
                                 nearest_name(name, names), join(names, ", ")));
}

Problem built_in_problem(std::string_view name, const Parameters& parameters) {
    ProblemText changes;
    for (const auto& [key, value] : parameters)
        changes.parameters.push_back({fmt::format("{}={}", key, value), "parameter"});
    return pose(find_case(name).text, changes).problem;
}

}  // namespace bvp
