#include "common/testing/programs.hpp"

using namespace bvp;
using namespace bvp::testing;

TEST_CASE("the demonstration draws its figures") {
    const auto report = run_exercise("nonlinear", {"solution", "newton_steps", "richardson", "bratu", "bent_beam"});
    check_mentions(notes_of(report), "ends at lambda = 3.51.");
    CHECK(report["tables"]["bent_beam"][0]["ratio"] == within(1, 0.005));
}

TEST_CASE("the published table takes 4 iterations, and Richardson leaves 3.7e-10") {
    const Scratch here;
    const std::string problem = R"(nonlinear solve --rhs "(32+2x^3-u*u')/8" --a 1 --b 3 --left u=17 --right u=43/3 )"
                                R"(--exact "x^2+16/x" --n 19 --no-plot --out .)";
    CHECK(here.json(problem)["iterations"] == 4);
    const std::vector<double> u = here.column("solution.dat", 1);
    for (const auto& [i, value] :
         {std::pair(1, 15.754503), {5, 12.914252}, {10, 11.997915}, {15, 12.648944}, {19, 13.927046}})
        CHECK(std::abs(u.at(i) - value) < 5e-7);
    CHECK(here.json(problem + " --richardson")["errors"]["nodal"] == within(3.7e-10, 0.01));
}

TEST_CASE("Bratu's problem has two solutions, and past 3.5138 none") {
    const Scratch here;
    const std::string bratu = "nonlinear solve --rhs '-k*exp(u)' --n 99 --no-plot --param k=";
    CHECK(here.json(bratu + "1 --richardson --no-files")["max"] == within(0.14053921, 1e-7));
    CHECK(here.json(bratu + "1 --richardson --no-files --guess '16x(1-x)'")["max"] == within(4.09146725, 1e-8));
    for (const std::string factor : {"3.52", "4", "100"}) {
        const Run run = here.run(bratu + factor);
        CHECK(run.status == 1);
        check_mentions(run.err, "no solution");
        CHECK(here.list().empty());
    }
}

TEST_CASE("every kind of end is of second order") {
    // u = 1/(1 + x) solves u'' = -2 u u'.
    const Scratch here;
    for (const auto& [left, right] : {std::pair("u'=-1", "u=0.5"), {"u=1", "u'=-0.25"}, {"u'-u=-2", "u'+2u=0.75"}}) {
        const auto study = here.json(fmt::format(
            R"x(nonlinear study --rhs "-2*u*du" --exact "1/(1+x)" --guess 1-x/3 --left "{}" --right "{}" --no-files)x",
            left, right));
        CHECK(study["warnings"].empty());
        CHECK(study["rows"].back()["orders"]["nodal"] == within(2, 0.02));
    }
}

TEST_CASE("an exact solution gives the data of --bc") {
    CHECK(Scratch().json(
              "nonlinear solve --rhs 2u^3 --exact '1/(1+x)' --bc mixed --richardson --no-files")["errors"]["nodal"] <
          1e-9);
}

TEST_CASE("damping saves a start from which full steps fly off") {
    const Scratch here;
    const auto result = here.json("nonlinear solve --rhs 'atan(u-1)' --bc neumann --guess 5 --no-files");
    CHECK(result["min"] == within(1, 1e-10));
    CHECK(result["tables"]["newton"][0]["part taken"] < 1);
    CHECK(here.json("nonlinear solve --rhs 'u^3-8' --bc neumann --no-files")["max"] == within(2, 1e-10));
}

TEST_CASE("a million nodes lose no accuracy to round-off") {
    CHECK(Scratch().json("nonlinear solve --n 999999 --no-files")["errors"]["nodal"] < 1e-10);
}

TEST_CASE("what cannot be trusted is refused, or flagged") {
    const Scratch here;
    check_refused(here, "nonlinear solve --rhs 'log(u)'", "another --guess");
    check_refused(here, "nonlinear solve --rhs 0 --bc neumann", "not unique");
    check_refused(here, "nonlinear solve --rhs 'y*x'", "the unknown is called u");
    check_refused(here, "nonlinear solve --rhs 'u(0)'", "u*(...)");
    check_refused(here, "nonlinear solve --method p2", "--method");
    check_mentions(here.run("nonlinear solve --rhs '1-pi^2*u' --no-files").err, "artefact");
    check_mentions(here.run("nonlinear solve --rhs '1-pi^2*u' --richardson --no-files").err, "artefact");
    check_mentions(here.run("nonlinear solve --rhs '0.51<x<0.52' --no-files").err, "partly missed");
    check_refused(here, "nonlinear solve --rhs '-du/x-1' --bc neumann", "radial");
    check_mentions(here.run("nonlinear solve --rhs 'u^2' --exact x --no-files").err, "misprint");
}
