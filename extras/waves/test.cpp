#include "common/testing/self_check_tally.hpp"

using namespace bvp;
using namespace bvp::testing;
using std::numbers::pi;

namespace {

/// The largest distance of solution.dat from a function.
template <class Exact>
double gap(const std::string& options, const Exact& exact) {
    const Scratch here;
    here.json("waves solve --no-plot --out . " + options);
    std::vector<double> expected = here.column("solution.dat", 0);
    for (double& value : expected) value = exact(value);
    return largest_gap(here.column("solution.dat", 1), expected);
}

}  // namespace

TEST_CASE("the demonstration shows the orders and the CFL limit") {
    const auto tables = run_exercise("waves", {"solution", "channel", "schemes", "string", "string_energy"})["tables"];
    CHECK(tables["schemes"].back()["upwind_order"] == within(1, 0.05));
    CHECK(tables["schemes"].back()["leapfrog_order"] == within(2, 0.01));
    for (const auto& row : tables["cfl"]) CHECK((row["Lax-Wendroff"] > 1) == (row["c dt/h"] > 1));
}

TEST_CASE("the two known answers of transport") {
    CHECK(gap("--b 5 --speed 10 --f 'sin(x)' --u0 'cos(x)' --t-end 0.7 --steps 1",
              [](double x) { return 1.1 * std::cos(x - 7) - 0.1 * std::cos(x); }) < 1e-13);
    const std::string fed = "--b 5 --n 4 --speed 3 --u0 'cos(x)' --inflow 1 --t-end ";
    CHECK(gap(fed + "4", [](double /*x*/) { return 1.0; }) == 0);
    CHECK(gap(fed + "1", [](double x) { return x < 3 ? 1 : std::cos(x - 3); }) < 1e-15);
}

TEST_CASE("characteristics follow a speed of either sign that varies in x and t") {
    CHECK(gap("--speed -2 --u0 x --inflow '1+2t' --t-end 0.3", [](double x) { return x + 0.6; }) < 1e-14);
    CHECK(gap("--a -1 --speed 'x*t' --u0 'sin(x)' --f t", [](double x) { return std::sin(x * std::exp(-0.5)) + 0.5; }) <
          1e-10);
    CHECK(gap("--speed 1+x --u0 0 --inflow t --t-end 0.5",
              [](double x) { return std::max(0.5 - std::log(1 + x), 0.0); }) < 1e-10);
    CHECK(gap("--speed 'if(x<0.5,1,2)' --u0 0 --inflow t --t-end 2",
              [](double x) { return 2 - std::min(x, 0.25 + x / 2); }) < 1e-9);
}

TEST_CASE("each difference scheme has its order, whichever way the flow runs") {
    for (const auto& [scheme, order] : {std::pair("upwind", 1.0), {"lax-wendroff", 2.0}, {"leapfrog", 2.0}}) {
        for (const std::string speed : {"1+x*t", "-1-x"}) {
            const auto study = Scratch().json(
                fmt::format("waves study --scheme {} --speed {} --exact 'sin(3x+t)' --no-files", scheme, speed));
            CHECK(study["warnings"].empty());
            CHECK(study["rows"].back()["orders"]["l2"] == within(order, 0.04));
        }
    }
}

TEST_CASE("d'Alembert's formula reflects the displacement, the velocity and the load") {
    const std::string string = "--equation wave --a 1 --b 3 --speed 1.5 --n 19 --t-end 4.3 ";
    const double w = 1.5 * pi / 2;
    const auto mode = [](double x) { return std::sin(pi * (x - 1) / 2); };
    CHECK(gap(string + "--u0 'sin(pi*(x-1)/2)' --u1 'sin(pi*(x-1))'", [&](double x) {
              return mode(x) * std::cos(4.3 * w) + mode(2 * x - 1) * std::sin(8.6 * w) / (2 * w);
          }) < 1e-13);
    CHECK(gap(string + "--f 't*sin(pi*(x-1)/2)'",
              [&](double x) { return mode(x) * (4.3 - std::sin(4.3 * w) / w) / (w * w); }) < 1e-12);
    // Under a steady, symmetric load, the string is at twice its static shape after half a period.
    CHECK(gap("--equation wave --f '0.4<x<0.6' --n 19",
              [](double x) { return std::abs(x - 0.5) < 0.1 ? x - x * x - 0.16 : std::min(x, 1 - x) / 5; }) < 1e-13);
    CHECK(gap("--equation wave --f 1 --n 19", [](double x) { return x * (1 - x); }) < 1e-13);
}

TEST_CASE("the string's energy is conserved, and leapfrog converges to d'Alembert's solution") {
    const Scratch here;
    for (const std::string scheme : {"characteristics", "leapfrog"}) {
        const auto energy =
            here.json("waves solve --equation wave --u0 'sin(pi*x)' --u1 1 --speed 2 --t-end 3.3 --no-files --scheme " +
                      scheme)["energy"];
        CHECK(energy["first"] == within(pi * pi + 0.5, 0.001));
        CHECK(energy["last"] == within(energy["first"], 1e-11));
    }
    CHECK(here.json("waves study --equation wave --u0 'sin(pi*x)^3' --f 't*sin(2pi*x)' --scheme leapfrog --n 19 "
                    "--t-end 0.7 --no-files")["rows"]
              .back()["orders"]["l2"] == within(2, 0.02));
}

TEST_CASE("d'Alembert's energy does not depend on the mesh, and grows by the work of the load") {
    const Scratch here;
    CHECK(here.json("waves solve --case plucked --n 3 --no-files")["energy"]["last"] ==
          within((1 / 0.3 + 1 / 0.7) / 2, 1e-12));
    // u = x (1 - x) at t = 1, and the work is the integral of f u.
    CHECK(here.json("waves solve --equation wave --f 1 --n 3 --no-files")["energy"]["last"] == within(1.0 / 6, 1e-12));
}

TEST_CASE("a step past the CFL limit gets a warning, and bad input is refused") {
    const Scratch here;
    check_mentions(here.run("waves solve --scheme upwind --steps 99 --no-files").err, "--steps 100 or more");
    CHECK(here.run("waves solve --scheme upwind --steps 100 --no-files").err.empty());
    check_refused(here, "waves solve --u1 x", "--equation wave");
    check_refused(here, "waves solve --case plucked --inflow 1", "string");
    check_refused(here, "waves solve --case plucked --speed 1+x", "constant speed");
    check_refused(here, "waves solve --case plucked --scheme upwind", "leapfrog");
    check_refused(here, "waves solve --u0 'sqrt(x)'", "--inflow");
}

TEST_CASE("a blow lifts the infinite string by 1/(2c) inside its cone, and nowhere else") {
    const Scratch here;
    here.json("waves solve --ends none --a -1 --speed 2 --u1 '3*delta(x-0.1)' --t-end 0.2025 --out .");
    const std::vector<double> x = here.column("solution.dat", 0);
    const std::vector<double> u = here.column("solution.dat", 1);
    for (int i = 0; i < length(x); ++i) CHECK(u[i] == (std::abs(x[i] - 0.1) < 0.405 ? 0.75 : 0));
    check_ticks(here, "./influence.gp");
    // Between fixed ends it comes back upside down.
    CHECK(here.json("waves solve --equation wave --u1 'delta(x-0.5)' --t-end 1.25 --no-files")["min"] ==
          within(-0.5, 1e-14));
    check_refused(here, "waves solve --equation wave --u1 'delta(x)'", "--ends none");
    check_refused(here, "waves solve --equation transport --ends none", "string");
}

TEST_CASE("on the infinite string, waves come in from outside and none is reflected") {
    const Scratch here;
    const std::string data =
        " --ends none --u0 'sin(x)' --u1 x --f t --t-end 3 --exact 'sin(x)*cos(t) + x*t + t^3/6' --no-files";
    CHECK(here.json("waves solve" + data)["errors"]["nodal"] < 1e-12);
    CHECK(here.json("waves study --scheme leapfrog --n 19" + data)["rows"].back()["orders"]["nodal"] ==
          within(2, 0.02));
    CHECK(here.json("waves solve --ends none --u0 'exp(-400*(x-0.5)^2)' --scheme leapfrog --no-files")["max"] < 1e-9);
}

TEST_CASE("a load is found however brief it is, and followed if it moves") {
    const auto top = [](const std::string& options) {
        const auto result = Scratch().json("waves solve --no-files --n 19 " + options);
        CHECK(result["warnings"].empty());
        return result["max"].get<double>();
    };
    // Once the domain of dependence holds all of the load, u is half its integral.
    const std::string endless = "--ends none --a -2 --b 2 ";
    CHECK(top(endless + "--f '(|x|<1)*(t<1)' --t-end 50") == within(1, 1e-10));
    CHECK(top(endless + "--f 'exp(-x^2)*(t<0.1)' --t-end 50") == within(std::sqrt(pi) / 20, 1e-10));
    CHECK(top("--ends fixed --f '(0.4<x<0.6)*(t<0.01)' --t-end 0.5") == within(0.001, 1e-10));
    CHECK(top(endless + "--f 'exp(-1e4*((x-0.3)^2+(t-0.4)^2))' --t-end 5") == within(pi / 2e4, 1e-4));
    CHECK(top(endless + "--f '(x-0.3)^2+(t-0.4)^2<1e-4' --t-end 5") == within(pi / 2e4, 5e-3));
    // A point force that runs at half the speed of the waves, and stands at x = 0.6 in the end.
    CHECK(top(endless + "--f 'exp(-1e6*(x-0.5t)^2)*1e3/sqrt(pi)' --t-end 1.2") == within(0.6, 2e-3));
    // The front of this load leaves a third of the triangle below x = 0, t = 1 to its right.
    CHECK(gap(endless + "--f 'x>0.5t' --n 3", [](double x) { return x < -0.5 ? 0 : x > 0.5 ? 0.5 : 1.0 / 6; }) < 1e-6);
}

TEST_CASE("the infinite string needs its data only where they are heard from, and they may grow") {
    CHECK(Scratch().json("waves solve --ends none --a -40 --b 20 --u1 'exp(-x)' --no-files")["min"] ==
          within(std::exp(-20) * std::sinh(1), 1e-10));
    CHECK(gap("--ends none --a 1 --b 2 --t-end 0.5 --u0 'log(x)'",
              [](double x) { return std::log(x * x - 0.25) / 2; }) < 1e-14);
}

TEST_CASE("a jump is named where it matters") {
    const Scratch here;
    const std::string endless = "waves solve --no-files --ends none --a -2 --b 2 ";
    for (const std::string exact : {"(|x|<t)/2", "max(t-|x|,0)/2", "|x-2t|<0.5"})
        check_mentions(here.run(endless + fmt::format("--exact '{}'", exact)).err, "the data lead to");
    CHECK(here.json(endless + "--u1 'delta(x)' --exact '(|x|<t)/2' --t-end 0.77")["warnings"].empty());
    check_mentions(here.run(endless + "--u1 'delta(x)' --scheme leapfrog").err, "Use --scheme characteristics");
    check_mentions(here.run(endless + "--u0 '|x|<1'").out, "may be infinite");
    CHECK(here.json(endless + "--u0 'sin(x)/x'")["energy"]["last"] > 0);
}

TEST_CASE("a flow may graze an end, a pulse between the nodes is flagged, and endless reflections are refused") {
    const Scratch here;
    CHECK(here.json(
              "waves solve --speed '0.5*sin(2pi*t)' --u0 'exp(-200*(x-0.25)^2)' --inflow 0 --n 39 --no-files")["max"] ==
          within(1, 1e-9));
    check_mentions(here.run("waves solve --u0 '0.1001<x<0.1002' --t-end 0.5 --no-files").err, "between the nodes");
    check_refused(here, "waves solve --equation wave --f 1 --speed 3e8", "reflections");
}

TEST_CASE("the self-check neither misses a wrong answer nor cries wolf, on random pulses") {
    auto uniform = uniform_from(6);
    SelfCheckTally tally;
    const std::array schemes{"--scheme upwind", "--scheme lax-wendroff", "--scheme leapfrog",
                             "--ends none --scheme leapfrog"};
    for (int k = 0; k < 60; ++k) {
        const double centre = uniform(0.3, 0.5);
        const double width = std::pow(10, uniform(-2.5, -0.7));
        const double end = uniform(0.05, 0.4);
        const auto pulse = [&](double x) { return std::exp(-std::pow((x - centre) / width, 2)); };
        tally.solve(fmt::format("waves solve --u0 'exp(-((x-{})/{})^2)' --t-end {} --n {} {}", centre, width, end,
                                static_cast<int>(uniform(20, 300)), schemes.at(k % 4)),
                    [&](double x) { return k % 4 == 3 ? (pulse(x - end) + pulse(x + end)) / 2 : pulse(x - end); });
    }
    tally.check(10);
}

TEST_CASE("a study warns of a pulse that none of its meshes sees") {
    check_mentions(Scratch().run("waves study --u0 '0.1001<x<0.1002' --t-end 0.5 --no-files").err, "estimated error");
}

TEST_CASE("a load with no integral is refused, whether its pole stands, moves or strikes everywhere at once") {
    const Scratch here;
    const std::string string = "waves solve --no-files --ends fixed --n 3 --f ";
    for (const std::string f : {"'1/(x-0.3)'", "'1/(x-0.5t)'", "'1/(t-0.3)^2'", "1/x^2"})
        check_refused(here, string + f, "diverges");
    check_refused(here, string + "'sqrt(x-0.5t)'", ", t = ");
    // u = 4/3 t^1.5 until the ends are heard of.
    CHECK(here.json(string + "'1/sqrt(t)' --t-end 0.25")["max"] == within(1.0 / 6, 1e-6));
}

TEST_CASE("a load may be 0/0 along a line, or have a pole that can be integrated") {
    const auto middle = [](const std::string& f) {
        const auto result =
            Scratch().json("waves solve --no-files --ends none --a 0.2 --b 0.4 --n 9 --t-end 0.25 --f " + f);
        CHECK(result["warnings"].empty());
        return result["max"].get<double>();
    };
    CHECK(middle("'(x-t)/(x-t)'") == within(1.0 / 32, 1e-6));
    // Half the integral over the triangle with its tip on the pole.
    CHECK(middle("'-log(abs(x-0.3))'") == within((1.5 - std::log(0.25)) / 32, 1e-8));
}
