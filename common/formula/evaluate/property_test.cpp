// Properties of random formulas.

#include <numbers>

#include "common/formula/evaluate/functions.hpp"
#include "common/formula/evaluate/print.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

std::string random_text(Random& random, int depth) {
    if (depth == 0) return random.below(3) > 0 ? "x" : fmt::format("({:.3})", random.between(-3, 3));
    const std::string a = random_text(random, depth - 1);
    const std::string b = random_text(random, random.below(depth));
    switch (random.below(10)) {
        case 0: return fmt::format("({}+{})", a, b);
        case 1: return fmt::format("({}-{})", a, b);
        case 2: return fmt::format("({}*{})", a, b);
        case 3: return fmt::format("({}/{})", a, b);
        case 4: return random.below(2) == 0 ? fmt::format("({}^3)", a) : fmt::format("(abs({})^{})", a, b);
        case 5: return fmt::format("(-{})", a);
        case 6: return fmt::format("if(0.1<x<={}, {}, max({}, 1))", b, a, b);
        default: return fmt::format("{}({})", functions()[random.below(length(functions()))].name, a);
    }
}

}  // namespace

TEST_CASE("a printed formula parses back to the same values, one at a time and in blocks") {
    Random random(1);
    int compared = 0;
    for (int trial = 0; trial < 500; ++trial) {
        const Formula formula = parse_formula(random_text(random, 4));
        const std::string printed = print(formula.tape());
        INFO(formula.text(), " printed as ", printed);
        std::vector<double> x(5);
        for (double& point : x) point = random.between(-2, 2);
        std::vector<double> again(x.size());
        parse_formula(printed).evaluate(x, again);
        for (int i = 0; i < length(x); ++i) {
            if (!std::isfinite(formula(x[i]))) continue;
            CHECK(again[i] == formula(x[i]));
            ++compared;
        }
    }
    CHECK(compared > 1000);
}

TEST_CASE("derivatives agree with differences") {
    Random random(2);
    int compared = 0;
    for (int trial = 0; trial < 1500; ++trial) {
        const Formula formula = parse_formula(random_text(random, 1 + trial % 3));
        const double x = random.between(-2, 2);
        const auto difference = [&](double h) { return (formula(x + h) - formula(x - h)) / (2 * h); };
        // Judge only where the differences themselves have settled.
        const double estimate = difference(1e-5);
        const bool has_settled = std::abs(difference(1e-4) - estimate) < 1e-5 * (1 + std::abs(estimate));
        if (!has_settled || !(rounded_value(formula, x).noise < 1e-12)) continue;
        INFO(formula.text(), " at ", x);
        CHECK(formula.derivative()(x) == doctest::Approx(estimate).epsilon(1e-5));
        ++compared;
    }
    CHECK(compared > 700);
}

TEST_CASE("the sine and the cosine are within a unit in the last place of the C library's, also next to their zeros") {
    std::vector<double> x{0, 1e-300, -1e5, 1.1e5, 1e22};
    for (int k = -30'000; k <= 30'000; ++k)
        x.insert(x.end(), {k * std::numbers::pi / 2, k * 1e-3 * std::numbers::sqrt2, std::exp(k * 4e-4)});
    for (const std::string name : {"sin", "cos"}) {
        const Formula formula = parse_formula(name + "(x)");
        std::vector<double> values(x.size());
        formula.evaluate(x, values);
        int faults = 0;
        for (std::size_t i = 0; i < x.size(); ++i) {
            const double expected = name == "sin" ? std::sin(x[i]) : std::cos(x[i]);
            faults += std::nextafter(expected, values[i]) == values[i] && formula(x[i]) == values[i] ? 0 : 1;
        }
        CHECK(faults == 0);
        CHECK(std::isnan(formula(infinity)));
    }
}
