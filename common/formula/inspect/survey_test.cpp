#include "common/formula/inspect/survey.hpp"

#include "common/formula/inspect/integral.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;
using std::numbers::pi;

namespace {

constexpr Interval unit{0, 1};

std::vector<double> breakpoints_of(const char* text) { return parse_formula(text).survey(unit).breakpoints; }

}  // namespace

TEST_CASE("breakpoints are found, however close together") {
    CHECK(breakpoints_of("exp(x)*sin(9x)").empty());
    CHECK(breakpoints_of("3*(0.4<x<0.6)") == std::vector{0.4, 0.6});
    CHECK(breakpoints_of("sqrt((x-0.3)^2)") == std::vector{0.3});
    CHECK(largest_gap(breakpoints_of("(x-0.3)^2 < 1e-18"), {0.3 - 1e-9, 0.3 + 1e-9}) < 1e-15);
    CHECK(largest_gap(breakpoints_of("max(sin(pi x), 0.5)"), {1.0 / 6, 5.0 / 6}) < 1e-15);
    CHECK(breakpoints_of("floor(100x)").size() == 99);
    CHECK(breakpoints_of("sign(sin(3000x))").size() == 954);  // floor(3000/pi)
}

TEST_CASE("integrals are exact across jumps, spikes, swings and singularities") {
    const std::vector<std::pair<const char*, double>> integrals{
        {"exp(x)", std::numbers::e - 1},
        {"|x-0.3|", 0.29},
        {"floor(10x)", 4.5},
        {"sin(1000x)", (1 - std::cos(1000)) / 1000},
        {"exp(-((x-0.31)/1e-6)^2)", 1e-6 * std::sqrt(pi)},
        {"exp(-x/1e-9)", 1e-9},
        {"sech((x-0.7)/1e-6)^2", 2e-6},
        {"1e-7/(1e-14+(x-0.4)^2)", std::atan(6e6) + std::atan(4e6)},
        {"x^100000", 1 / 100001.0},
        {"1/sqrt(x)", 2},
        {"log(x)", -1},
        {"sqrt(1-x^2)", pi / 4},
        {"(x-0.2)^2*exp(-((x-0.2)/1e-5)^2)", 1e-15 * std::sqrt(pi) / 2}};
    for (const auto& integral : integrals) {
        INFO(std::string(integral.first));
        CHECK(integrate(parse_formula(integral.first), unit) == within(integral.second, 1e-9));
    }
}

TEST_CASE("the range finds a narrow dip, and ignores round-off") {
    const Survey dip = parse_formula("(x-0.3)^2 - 1e-12").survey(unit);
    CHECK(dip.lowest.value == within(-1e-12, 1e-6));
    CHECK(dip.lowest.x == within(0.3, 1e-9));
    CHECK(parse_formula("sin(x)^2 + cos(x)^2 - 1").survey(unit).is_zero());
    CHECK(parse_formula("max(x-0.3, 0)^2.5").survey(unit).highest.value == within(std::pow(0.7, 2.5), 1e-12));
    CHECK(parse_formula("sqrt(0.5-x)").survey(unit).undefined_at.value_or(0) > 0.5);
    check_mentions(error_of([] { parse_formula("floor(1e9x)").survey(unit); }), "too often");
}

TEST_CASE("limits, jumps and poles") {
    CHECK(jump(parse_formula("|x-0.3|").derivative(), 0.3, unit) == 2);
    CHECK(jump(parse_formula("if(x<0.1, x^2, 0.2x-0.01)").derivative(), 0.1, unit) == 0);
    CHECK(end_value(parse_formula("sin(x)/x"), unit, Side::left) == within(1, 1e-14));
    CHECK(end_value(parse_formula("(1-cos(x))/x^2"), unit, Side::left) == within(0.5, 1e-6));
    CHECK(end_value(parse_formula("x>0"), unit, Side::left) == 1);
    CHECK(end_value(parse_formula("log(1-x)"), unit, Side::right) == -infinity);
    CHECK(pole_order(parse_formula("tan(x)"), pi / 2, Side::left, {0, 2}) == within(1, 0.01));
}

TEST_CASE("a tail that underflows is followed in a few pieces") {
    CHECK(parse_formula("exp(-3000*(x-0.51)^2)").survey({0, 0.02}).cuts.size() < 200);
}
