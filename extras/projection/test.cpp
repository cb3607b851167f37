#include "common/testing/self_check_tally.hpp"

using namespace bvp;
using namespace bvp::testing;

TEST_CASE("the demonstration draws its figures, and the energy falls") {
    const auto report =
        run_exercise("projection", {"solution", "six_schemes", "galerkin_matrices", "collocation_matrices", "energy"});
    const auto& energies = report["tables"]["energy"];
    for (int i = 1; i < length(energies); ++i) {
        for (const char* basis : {"polynomial", "trigonometric", "spline"}) {
            CHECK(energies[i][basis].get<double>() <= energies[i - 1][basis].get<double>() + 1e-15);
            CHECK(energies[i][basis].get<double>() >= -1e-15);
        }
    }
}

TEST_CASE("with one function, both schemes give what a hand calculation does") {
    // -u'' + u = 1 and u = C x (1 - x). Collocation at 1/2: C (2 + 1/4) = 1. Galerkin: C (1/3 + 1/30) = 1/6.
    const Scratch here;
    CHECK(here.json("projection solve --n 1 --scheme collocation --no-files")["max"] == within(1.0 / 9, 1e-13));
    const auto ritz = here.json("projection solve --n 1 --no-plot --out .");
    CHECK(ritz["max"] == within(5.0 / 44, 1e-13));
    CHECK(ritz["energy"] == within(-5.0 / 132, 1e-13));
    CHECK(here.column("solution.dat", 0).size() > 1000);
}

TEST_CASE("all terms and all kinds of end: polynomials are spectral, and splines have the orders 2 and 4") {
    const Scratch here;
    for (const std::string ends : {"--bc D", "--bc N", "--bc M", R"x(--left "u'-2u=3cos(3)+2sin(3)-exp(-1)")x"}) {
        const std::string problem =
            R"x( --a -1 --b 2 --alpha "2+sin(x)" --beta x --c "1+x^2" --exact "exp(x)+sin(3x)" --no-files )x" + ends;
        INFO(ends);
        for (const auto& [scheme, order] : {std::pair("collocation", 2.0), {"galerkin", 4.0}}) {
            const auto result = here.json(fmt::format("projection solve --scheme {} --n 30{}", scheme, problem));
            CHECK(result["warnings"].empty());
            CHECK(result["errors"]["max"] < 1e-11);
            CHECK(
                here.json(fmt::format("projection study --scheme {} --basis spline --n 12{}", scheme, problem))["rows"]
                    .back()["orders"]["l2"] == within(order, 0.025));
            CHECK(here.json(fmt::format("projection solve --scheme {} --basis trigonometric --n 200{}", scheme,
                                        problem))["errors"]["max"] < 0.2);
        }
    }
}

TEST_CASE("a solution in the span is found exactly, and a large basis stays well conditioned") {
    const Scratch here;
    for (const std::string scheme : {"collocation", "galerkin"}) {
        const std::string solve = "projection solve --no-files --scheme " + scheme;
        CHECK(here.json(solve + " --basis trigonometric --n 3 --exact '2-x+sin(3pi*x)'")["errors"]["max"] < 1e-13);
        CHECK(here.json(solve + " --basis spline --n 5 --exact 'x^3+1'")["errors"]["max"] < 1e-13);
        CHECK(here.json(solve + " --n 200")["errors"]["max"] < 1e-13);
        CHECK(here.json(solve + " --n 20 --c 0 --bc N --exact 'exp(x)'")["errors"]["max"] < 1e-12);
    }
}

TEST_CASE("what needs a weak form is refused by collocation, and solved by Galerkin") {
    const Scratch here;
    check_refused(here, "projection solve --case dirac --scheme collocation", "point load");
    check_refused(here, "projection solve --case bar --scheme collocation", "jumps at x = 0.5");
    check_refused(here, "projection solve --basis spline --n 1", "from 2 to");
    check_refused(here, "projection solve --c -pi^2", "singular");
    CHECK(here.json("projection solve --case dirac --basis trigonometric --n 99 --no-files")["errors"]["max"] < 0.005);
    check_mentions(here.run("projection solve --case layer --param eps=1e-8 --no-files").err, "do not resolve");
}

TEST_CASE("the self-check neither misses a wrong answer nor cries wolf, on random layers") {
    auto uniform = uniform_from(8);
    SelfCheckTally tally;
    const std::array bases{"polynomial", "trigonometric", "spline"};
    for (int k = 0; k < 36; ++k) {
        const double rate = std::pow(10, uniform(0.5, 2.5));
        tally.solve(
            fmt::format("projection solve --c {0} --f {0} --basis {1} --scheme {2} --n {3}", rate * rate,
                        bases.at(k % 3), k % 2 == 0 ? "galerkin" : "collocation", static_cast<int>(uniform(4, 40))),
            [&](double x) { return 1 - std::cosh(rate * (x - 0.5)) / std::cosh(rate / 2); });
    }
    tally.check(10);
}

TEST_CASE("a misprinted exact solution is not blamed on the basis, nor is a sound problem called singular") {
    const Scratch here;
    const auto result = here.json("projection solve --f 1 --exact 'sin(pi*x)' --no-files");
    CHECK(result["warnings"].size() == 1);
    CHECK(result["self_check"]["max"] < 1e-9);
    check_refused(here, "projection solve --bc N --c 1e-14", "ill-conditioned");
}
