#include "common/testing/self_check_tally.hpp"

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
    for (const std::string rest :
         {"solve --rhs '1-pi^2*u'", "solve --rhs '-4*pi^2*u' --richardson", "study --rhs '-u' --b pi"})
        check_refused(here, "nonlinear " + rest, "resonance");
    check_mentions(here.run("nonlinear solve --rhs '1-9.8*u' --no-files").err, "estimated error");
    check_mentions(here.run("nonlinear solve --rhs '-pi^2*sin(u)' --no-files").err,
                   "Jacobian at this solution is singular");
    check_mentions(here.run("nonlinear solve --rhs '0.51<x<0.52' --no-files").err, "partly missed");
    check_mentions(here.run("nonlinear solve --rhs '0.5100001<x<0.5100002' --no-files").err, "too narrow");
    check_refused(here, "nonlinear solve --rhs '-du/x-1' --left du=1", "radial");
    check_mentions(here.run("nonlinear solve --rhs 'u^2' --exact x --no-files").err, "misprint");
}

TEST_CASE("the centre of a ball, a dead core and a viscous shock have their closed forms") {
    const auto run = [](const std::string& options) { return Scratch().json("nonlinear --no-files " + options); };
    for (const std::string ends :
         {"--left du=0 --right 'u=sqrt(3)/2'", "--a -1 --b 0 --right du=0 --left 'u=sqrt(3)/2'"}) {
        const auto emden = run("study --rhs '-2*du/x - u^5' --exact '1/sqrt(1+x^2/3)' " + ends);
        CHECK(emden["rows"].back()["orders"]["nodal"] == within(2, 0.01));
    }
    CHECK(run("solve --rhs '100*sqrt(u)' --left du=0 --right u=1 --n 999 --exact '(100/12)^2*max(x-1+sqrt(0.12),0)^4'")
              ["errors"]["nodal"] < 1e-5);
    const auto shock =
        run("solve --rhs 'u*du/0.02' --a -1 --left u=1 --right u=-1 --n 999 --guess '-tanh(x/0.04)' --exact "
            "'-tanh(x/0.04)'");
    CHECK(shock["errors"]["nodal"] < 1e-3);
    check_mentions(shock["warnings"].back().get<std::string>(), "ill-conditioned");
}

TEST_CASE("where Newton's method cannot leave the straight line, u is first relaxed") {
    const Scratch here;
    const std::string layer = "nonlinear solve --no-files --n 999 --a -1 --left u=1 --right u=-1 ";
    const std::string burgers = layer + "--rhs 'u*du/0.02' --exact '-tanh(x/0.04)'";
    CHECK(here.json(burgers)["errors"]["nodal"] < 1e-3);
    CHECK(here.json(layer + "--rhs '(u^3-u)/0.004' --exact '-tanh(x/sqrt(0.008))'")["errors"]["nodal"] < 1e-3);
    // With w = exp(-u/eps), eps u'' = u'^2 - 1 is linear.
    CHECK(here.json("nonlinear solve --no-files --n 999 --a -1 --rhs '(du^2-1)/0.01'")["max"] ==
          within(1 - 0.01 * std::log(2), 1e-4));

    // A pellet in which a reaction heats itself burns out inside. A guess is taken at its word.
    const std::string pellet =
        "nonlinear solve --no-files --n 999 --left du=0 --right u=1 --rhs '100u*exp(8(1-u)/(1.4-0.4u))'";
    const auto relaxed = here.json(pellet);
    CHECK(std::abs(relaxed["min"].get<double>()) < 1e-12);
    check_mentions(notes_of(relaxed), "comes to rest");
    CHECK(here.run(pellet + " --guess 1").status == 1);
}

TEST_CASE("the self-check neither misses a wrong answer nor cries wolf, on random layers and narrow loads") {
    auto uniform = uniform_from(7);
    SelfCheckTally tally;
    for (int k = 0; k < 30; ++k) {
        const double gap = std::pow(10, uniform(-2.5, -0.3));
        tally.solve(fmt::format("nonlinear solve --rhs 2u^3 --left u={} --right u={} --n {}", 1 / gap, 1 / (1 + gap),
                                static_cast<int>(uniform(4, 100))),
                    [&](double x) { return 1 / (x + gap); });
        const double from = uniform(0.1, 0.5);
        const double to = from + std::pow(10, uniform(-3, -0.4));
        const auto ramps = [&](double x) {
            return (std::pow(std::max(x - from, 0.0), 2) - std::pow(std::max(x - to, 0.0), 2)) / 2;
        };
        tally.solve(fmt::format("nonlinear solve --rhs '{}<x<{}' --n {}", from, to, static_cast<int>(uniform(10, 300))),
                    [&](double x) { return ramps(x) - x * ramps(1); });
    }
    tally.check(10);
}

TEST_CASE("a study warns of a load that none of its meshes sees") {
    check_mentions(Scratch().run("nonlinear study --rhs '0.5101<x<0.5103' --levels 3 --no-files").err, "partly missed");
}

TEST_CASE("where only the mesh is too coarse to have a solution, a finer one is named") {
    const Scratch here;
    // Bratu's problem has solutions up to lambda = 3.5138. The other has u = log(1 + (e^6 - 1) x).
    for (const std::string data : {"--rhs '-3.51*exp(u)'", "--rhs -du^2 --right u=6"})
        check_mentions(here.run("nonlinear solve --no-files " + data).err, "finer mesh have one; use --n");
    check_mentions(here.run("nonlinear solve --no-files --rhs '-3.52*exp(u)'").err, "may have none");
}
