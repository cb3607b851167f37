#include "common/problem/pose.hpp"

#include "common/problem/validate.hpp"
#include "common/testing/checks.hpp"
#include "common/text/strings.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

Source is(const char* text) { return {text, "typed"}; }
PosedProblem typed(const ProblemText& text) { return pose({}, text); }
std::string refusal(const ProblemText& text) {
    return error_of([&] { typed(text); });
}
std::string warnings(const ProblemText& text) { return join(typed(text).warnings, "\n"); }

std::vector<double> numbers_of(const Condition& condition) { return {condition.p, condition.q, condition.g}; }
std::vector<double> right_condition(const char* text) { return numbers_of(typed({.right = is(text)}).problem.right); }

}  // namespace

TEST_CASE("every built-in exact solution solves its problem") {
    for (const Case& known : cases()) {
        const Problem problem = built_in_problem(known.name);
        INFO(std::string(known.name));
        CHECK(disagreements(problem, problem.exact.value_or(not_a_number)).empty());
    }
    check_mentions(error_of([] { find_case("sin"); }), "'sine'");
}

TEST_CASE("conditions are read as on paper") {
    CHECK(right_condition("u=0") == std::vector<double>{1, 0, 0});
    CHECK(right_condition("du=1") == std::vector<double>{0, 1, 1});
    CHECK(right_condition("u'+2*u=3") == std::vector<double>{2, 1, 3});
    CHECK(right_condition("(2)*u+(-1)*u'=0.5") == std::vector<double>{2, -1, 0.5});
    CHECK(right_condition("U’(1) = 4(5 − u(b)) + x") == std::vector<double>{4, 1, 21});
    check_mentions(refusal({.right = is("u(0)=1")}), "this end is at x = 1");
    check_mentions(refusal({.right = is("u'(b)=u(a)")}), "this end is at x = 1");
    check_mentions(refusal({.left = is("u*u'=1")}), "not linear");
    check_mentions(refusal({.left = is("u+floor(u)=1")}), "not linear");
    check_mentions(refusal({.left = is("u")}), "needs an '='");
    check_mentions(refusal({.left = is("u-u=1")}), "says nothing of u");
}

TEST_CASE("delta terms become point loads, with any factor") {
    const Problem problem = with_load({}, "x + (1+x)*delta(2x-1)/3 - delta(0.25-x) + 3delta(x-0.25)");
    REQUIRE(problem.point_loads.size() == 2);
    CHECK(problem.point_loads[0].position == 0.25);
    CHECK(problem.point_loads[0].strength == 2);
    CHECK(problem.point_loads[1].position == 0.5);
    CHECK(problem.point_loads[1].strength == within(0.25, 1e-15));
    CHECK(problem.f(0.5) == 0.5);
    check_mentions(refusal({.f = is("delta(x^2-0.25)")}), "linear in x");
    check_mentions(refusal({.f = is("delta(x+0.5)")}), "outside the interval");
}

TEST_CASE("an exact solution alone gives the load, the end data and the point loads") {
    const PosedProblem posed = typed({.alpha = is("if(x<0.5, 1+x, 3)"),
                                      .beta = is("2"),
                                      .c = is("5"),
                                      .exact = is("x^2 + |x-0.2|"),
                                      .ends = Ends::mixed});
    const Problem& problem = posed.problem;
    CHECK(posed.warnings.empty());
    CHECK(problem.f(0.3) == within(-(1.6 + 1.3 * 2) + 2 * 1.6 + 5 * 0.19, 1e-14));
    CHECK(problem.left.g == within(0.2, 1e-15));
    CHECK(problem.right.g == 3);
    REQUIRE(problem.point_loads.size() == 2);
    CHECK(problem.point_loads[0].strength == within(-1.2 * 2, 1e-14));        // alpha times the jump of u'
    CHECK(problem.point_loads[1].strength == within(-(3 - 1.5) * 2, 1e-14));  // u' times the jump of alpha

    // The description is a problem that can be typed in again.
    const std::string load = describe(posed).at(2).substr(4);
    CHECK(with_load(problem, load).f(0.3) == problem.f(0.3));
    CHECK(with_load(problem, load).point_loads.size() == 2);
}

TEST_CASE("a load and an exact solution that disagree are reported, with the place") {
    CHECK(warnings({.c = is("pi^2"), .f = is("2pi^2*sin(pi x)"), .exact = is("sin(pi x)")}).empty());
    check_mentions(warnings({.c = is("pi^2"), .f = is("2pi*sin(pi x)"), .exact = is("sin(pi x)")}),
                   "between x = 0 and 1");
    check_mentions(warnings({.f = is("2 + (0.7<x<0.7001)"), .exact = is("x(1-x)")}), "between x = 0.7 and 0.7001");
    check_mentions(warnings({.f = is("0"), .exact = is("0.5-|x-0.5|")}), "at x = 0.5");
    check_mentions(warnings({.right = is("u=2"), .exact = is("x")}), "misses the right condition");
}

TEST_CASE("a changed built-in problem keeps its exact solution only if that still holds") {
    const ProblemText& sine = find_case("sine").text;
    CHECK(pose(sine, {.b = is("2pi")}).problem.exact.has_value());
    CHECK(pose(sine, {.c = is("3"), .f = is("4sin(x)")}).problem.exact.has_value());
    CHECK_FALSE(pose(sine, {.c = is("1.000001")}).problem.exact.has_value());
    CHECK_FALSE(pose(sine, {.b = is("3.14159")}).problem.exact.has_value());
    CHECK_FALSE(pose(sine, {.ends = Ends::mixed}).problem.exact.has_value());
    CHECK(built_in_problem("layer", {{"eps", 1e-12}}).exact.has_value());
}

TEST_CASE("parameters may build on each other, and must be used") {
    CHECK(typed({.f = is("m"), .parameters = {is("m=k^2"), is("k=3")}}).problem.f(0) == 9);
    check_mentions(refusal({.f = is("m"), .parameters = {is("m=k"), is("k=m")}}), "unknown name");
    check_mentions(error_of([] { built_in_problem("layer", {{"esp", 1}}); }), "did you mean 'eps'");
}

TEST_CASE("an ill-posed problem is refused with the cause and the place") {
    check_mentions(refusal({.a = is("1")}), "b > a");
    check_mentions(refusal({.alpha = is("x-0.5")}), "-0.5 at x = 0");
    check_mentions(refusal({.alpha = is("1-2*(|x-0.4|<1e-7)")}), "at x = 0.4");
    check_mentions(refusal({.alpha = is("x>0.3")}), "zero from x = 0 to 0.3");
    check_mentions(refusal({.f = is("1/(x-0.3)")}), "not finite at x = 0.3");
    check_mentions(refusal({.c = is("tan(3x)^2")}), "not finite at x = 0.523599");
    check_mentions(refusal({.f = is("log(x-0.5)")}), "not finite at x = 0.0");
    check_mentions(refusal({.exact = is("x>0.5")}), "jumps by 1 at x = 0.5");
    check_mentions(refusal({.f = is("1"), .ends = Ends::neumann}), "compatibility");
    check_mentions(refusal({.f = is("cos(pi x)"), .ends = Ends::neumann}), "singular");
    check_mentions(refusal({.mean = is("0")}), "leave the mean out");
    check_mentions(warnings({.c = is("-1")}), "c is negative");
    CHECK(warnings({.alpha = is("x"), .left = is("u'=0")}).empty());
}
