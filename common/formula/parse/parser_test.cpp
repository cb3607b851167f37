#include "common/formula/parse/parser.hpp"

#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;
using std::numbers::pi;

namespace {

std::string repeated(const std::string& text, int count) {
    std::string result;
    for (int i = 0; i < count; ++i) result += text;
    return result;
}

}  // namespace

TEST_CASE("formulas mean what they do on paper") {
    const double x = 0.7;
    const std::vector<std::pair<std::string, double>> examples{{"1+2*3", 7},
                                                               {"-x^2", -x * x},
                                                               {"2^3^2", 512},
                                                               {"2^-1", 0.5},
                                                               {"8/4/2", 1},
                                                               {"1-2-3", -4},
                                                               {"--x", x},
                                                               {"x**2", x * x},
                                                               {"x.^2.*3./2", 1.5 * x * x},
                                                               {"2x", 2 * x},
                                                               {"2 sin(x)", 2 * std::sin(x)},
                                                               {"2pi", 2 * pi},
                                                               {"2x^2", 2 * x * x},
                                                               {"x(1-x)", x * (1 - x)},
                                                               {"(x+1)(x-1)", x * x - 1},
                                                               {"x^2(1-x)", x * x * (1 - x)},
                                                               {"|x-1|", 1 - x},
                                                               {"||x|-1|", 1 - x},
                                                               {"2|x||-x|", 2 * x * x},
                                                               {"ln(x)", std::log(x)},
                                                               {"sen(X)", std::sin(x)},
                                                               {"SIN(PI*x)", std::sin(pi * x)},
                                                               {"1d-3", 1e-3},
                                                               {"2e-1", 0.2},
                                                               {"2e^x", 2 * std::exp(x)},
                                                               {"2exp(x)", 2 * std::exp(x)},
                                                               {"π", pi},
                                                               {"πx", pi * x},
                                                               {"3−x", 3 - x},
                                                               {"x²", x * x},
                                                               {"x⁻¹", 1 / x},
                                                               {"0,5*x", x / 2},
                                                               {".5", 0.5},
                                                               {"e^{-x}", std::exp(-x)},
                                                               {"max(0,5)", 5},
                                                               {"min(x,1)", x},
                                                               {"floor(3x)", 2},
                                                               {"sign(-x)", -1},
                                                               {"erf(x)", std::erf(x)},
                                                               {"0.4<x<0.6", 0},
                                                               {"0.6<x<0.8", 1},
                                                               {"0<x<1<0.5", 0},
                                                               {"1>x>=0.7", 1},
                                                               {"x!=1", 1},
                                                               {"(0<x)<0.5", 0},
                                                               {"(x>0)&(x<1)", 1},
                                                               {"if(x<1, 2, 3)", 2},
                                                               {"if(x-0.7, 2, 3)", 3},
                                                               {"mod(5,3)", 2},
                                                               {"(x>1)*sqrt(x-1)", 0},
                                                               {"3*(x>1)*log(x-1) + 1", 1}};
    for (const auto& example : examples) {
        INFO(example.first);
        CHECK(parse_formula(example.first)(x) == doctest::Approx(example.second).epsilon(1e-14));
    }
    CHECK(parse_formula("E*k + ε", {{"E", 3}, {"k", 2}, {"eps", 1}})(0) == 7);
}

TEST_CASE("an error has a caret under the spot, counted in characters") {
    CHECK(error_of([] { parse_formula("π*sinn(x)"); }) ==
          "unknown name 'sinn'; the nearest known function is 'sin'\n    π*sinn(x)\n      ^");
    CHECK(error_of([] { parse_formula("x+*2"); }).ends_with("\n    x+*2\n      ^"));
}

TEST_CASE("what cannot be read, or reads two ways, is refused with the cure") {
    const std::vector<std::pair<std::string, std::string>> faults{{"1/2x", "(1/2)*x or 1/(2*x)"},
                                                                  {"1/2 sin(x)", "(1/2)*sin(x) or 1/(2*sin(x))"},
                                                                  {"e^2x", "(e^2)*x or e^(2*x)"},
                                                                  {"1,000", "reads two ways"},
                                                                  {"", "empty"},
                                                                  {"(x", "never closed"},
                                                                  {"x)", "closes nothing"},
                                                                  {"(x]", "does not match"},
                                                                  {"2 3", "operator is missing"},
                                                                  {"sin x", "sin(x)"},
                                                                  {"sin^2(x)", "sin(x)^2"},
                                                                  {"sin(0,5)", "with a point"},
                                                                  {"max(0,5,x)", "takes 2"},
                                                                  {"xsin(x)", "x*sin"},
                                                                  {"cosx", "cos(x)"},
                                                                  {"epz", "'eps'"},
                                                                  {"x$", "no meaning"},
                                                                  {"1e999", "fits a double"},
                                                                  {"f=x", "unknown name"},
                                                                  {"x=1", "=="},
                                                                  {"u", "linear"},
                                                                  {"delta(x)", "cannot have a delta"},
                                                                  {"1.2.3", "operator is missing"},
                                                                  {"x\xFF", "no meaning"}};
    for (const auto& fault : faults)
        check_mentions(error_of([&] { parse_formula(fault.first, {{"eps", 1}}); }), fault.second);
    for (const char* load : {"delta(x)^2", "1/delta(x)", "sin(delta(x))", "delta(x)*delta(x-1)", "delta(x)<1"}) {
        check_mentions(error_of([&] { parse(load, Role::load); }), "a term of the load");
    }
    check_mentions(error_of([] { parse_constant("2x"); }), "must be a constant");
    check_mentions(error_of([] { parse_constant("1/0"); }), "not finite");
    check_mentions(error_of([] { parse_parameter_name("sin"); }), "already has a meaning");
}

TEST_CASE("the limits on length and nesting are reached, and not passed") {
    CHECK(parse_formula(repeated("(", 200) + "x" + repeated(")", 200))(3) == 3);
    CHECK(parse_formula(repeated("-(", 200) + "x" + repeated(")", 200))(3) == 3);
    const Formula longest = parse_formula(repeated("x*", 4999) + "x");
    CHECK(longest.derivative().derivative()(1) == 5000.0 * 4999);

    check_mentions(error_of([] { parse_formula(repeated("(", 201) + "x" + repeated(")", 201)); }), "limit of 200");
    check_mentions(error_of([] { parse_formula(repeated("-", 5000) + "x"); }), "nested deeper");
    check_mentions(error_of([] { parse_formula(repeated("x^", 4000) + "x"); }), "nested deeper");
    check_mentions(error_of([] { parse_formula(repeated("x+", 5000) + "x"); }), "limit is 10000");
}

TEST_CASE("parts that overflow do not spoil a finite result") {
    CHECK(parse_formula("cosh(x/1e-6)/cosh(1/1e-6)")(1 - 2e-6) == within(std::exp(-2), 1e-8));
    CHECK(parse_formula("1 - cosh(x)/cosh(712)")(709) == within(1 - std::exp(-3), 1e-12));
    CHECK(parse_formula("1/(1+exp(-x/1e-6))").derivative().derivative()(-0.5) == 0);
    CHECK(std::isnan(parse_formula("max(sqrt(x), 0)")(-1)));
}
