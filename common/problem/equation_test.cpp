#include "common/problem/pose.hpp"
#include "common/testing/checks.hpp"
#include "common/text/strings.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

PosedProblem on_one_two(const char* ode) { return pose({}, {.a = Source{"1"}, .b = Source{"2"}, .ode = Source{ode}}); }

/// alpha, beta, c and f, as they are shown.
std::string form_of(const char* ode) {
    const PosedProblem posed = on_one_two(ode);
    const Problem& problem = posed.problem;
    return join({problem.alpha.text(), problem.beta.text(), problem.c.text(), posed.typed_load.value_or("")}, " | ");
}

void check_solves(const char* ode, const char* exact, const char* left, const char* right) {
    const ProblemText text{.left = Source{left}, .right = Source{right}, .exact = Source{exact}, .ode = Source{ode}};
    const std::string warnings = join(pose({}, text).warnings, "\n");
    INFO(std::string(ode), ": ", warnings);
    CHECK(!contains(warnings, "misprint"));
}

}  // namespace

TEST_CASE("an equation as on paper gets its signs flipped, and stays tidy") {
    CHECK(form_of("y'' + 2y' - x*y = sin(x)") == "1 | -2 | x | -sin(x)");
    CHECK(form_of("-((1+x)u')' + u = 1") == "1 + x | 0 | 1 | 1");
    CHECK(form_of("x^2 y'' + x y' = 0") == "x^2 | x | 0 | 0");
    CHECK(form_of("x^2y'' + 2xy' = 0") == "x^2 | 0 | 0 | 0");
    CHECK(form_of("1 - x = 3u - 2u''") == "2 | 0 | 3 | 1 - x");
    CHECK(form_of("-u'' + (x*u)' = (x^2)'") == "1 | x | 1 | 2*x");
    CHECK(form_of("-(x*u)'' = 0") == "x | -1 | 0 | 0");
    CHECK(form_of("-(x u')'/x = 4") == "x | 0 | 0 | 4*x");
    CHECK(form_of("-(1/x)*(x u')' = 4") == "x | 0 | 0 | 4*x");
    CHECK(form_of("u'' = -2delta(x-1.5)") == "1 | 0 | 0 | 2*delta(x - 1.5)");
    for (const char* ode : {"y''(x) = y'(x) + 1", "y\" = y' + 1", "y″ − y′ = 1", "Y’’ = Y’ + 1", "d2y/dx2 = dy/dx + 1",
                            "d^2u/dx^2 - du/dx = 1", "d²y/dx² = dy/dx + 1", "d/dx(dy/dx - y) = 1", "(u' - u - x)' = 0"})
        CHECK(form_of(ode) == "1 | 1 | 0 | -1");
}

TEST_CASE("a jump under the prime keeps the flux continuous, and one in front of u'' the slope") {
    check_solves("(if(x<0.5, 1, 2)*u')' = 0", "if(x<0.5, 2x, x + 0.5)", "u=0", "u=1.5");
    check_solves("if(x<0.5, 1, 2)*y'' = 4", "if(x<0.5, 2x^2, x^2 + x - 0.25)", "y(0)=0", "y'(1)+y(1)=4.75");
    check_solves("if(x<0.5, y'', 2y'') = 4", "if(x<0.5, 2x^2, x^2 + x - 0.25)", "y=0", "dy/dx=3");
    check_solves("(x>0.5)*u'' + ((1+x)u')' = 1", "x", "u=0", "u=1");
    check_solves("(1+x)*u'' = 3delta(x-0.5)", "|x-0.5|", "u=0.5", "u=0.5");
    check_solves("(1+x)*((2+x)*u')' = (1+x)*(4+4x)", "x^2", "u=0", "u=1");
}

TEST_CASE("an equation that the labs cannot take is refused with the cause") {
    const std::vector<std::pair<const char*, const char*>> causes{
        {"y' + y = 1", "no second derivative"},
        {"y'' - y'' + y = 1", "no second derivative"},
        {"(x-1.5)y'' = 1", "changes sign"},
        {"(x>1.5)*y'' + y = 1", "is zero from"},
        {"y'''' = 1", "order 4"},
        {"y'' + y", "add = 0"},
        {"y'' + u = 0", "both u and y"},
        {"y'' = y(1)", "only x"},
        {"y'' = 0, y(1) = 0", "apart"},
        {"u'' + delta(x-1.5)*u = 1", "delta multiplies"},
        {"u'' + ((x>1.5)*u)' = 1", "jumps at x = 1.5"},
        {"u'' = (sign(x-1.5))'", "jumps at x = 1.5"},
        {"if(x<1.5, 1, 2)*u'' = delta(x-1.5)", "no one meaning"},
        {"y'' + exp(y) = 0", "nonlinear solve --rhs \"-exp(u)\""},
        {"y*y'' = y'", "--rhs \"du/u\""},
        {"u'' = floor(u)", "--rhs \"floor(u)\""},
        {"u'' + floor(u'') = 1", "give it F"},
    };
    for (const auto& cause : causes) check_mentions(error_of([&] { on_one_two(cause.first); }), cause.second);
    check_mentions(error_of([] { pose({}, {.ode = Source{"-(k(x)u')' = 1"}, .parameters = {{"k=2"}}}); }),
                   "a constant");
}

TEST_CASE("an equation inherits the interval and the conditions, and nothing else") {
    const ProblemText lab{.b = Source{"2"},
                          .beta = Source{"1"},
                          .c = Source{"1"},
                          .f = Source{"1"},
                          .left = Source{"u=0"},
                          .exact = Source{"0"}};
    const PosedProblem posed = pose(lab, {.ode = Source{"y'' = 0"}});
    CHECK((posed.problem.beta.is_zero() && posed.problem.c.is_zero() && posed.problem.f.is_zero()));
    CHECK(!posed.problem.exact);
    check_mentions(join(posed.notes, " "), "problem: b = 2, u = 0 on the left.");
    check_mentions(join(pose({}, {.exact = Source{"x*(1-x)"}, .ode = Source{"y'' = 2"}}).warnings, " "), "disagree");
}

TEST_CASE("a parameter that is called y is no unknown") {
    const Problem problem =
        pose({}, {.left = Source{"u = y"}, .ode = Source{"-u'' = y"}, .parameters = {{"y=2"}}}).problem;
    CHECK(problem.left.g == 2);
    CHECK(problem.f.constant() == 2.0);
}
