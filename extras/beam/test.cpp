#include <numbers>

#include "common/testing/self_check_tally.hpp"

using namespace bvp;
using namespace bvp::testing;

TEST_CASE("the demonstration is clamped and pinned, and has the orders 4 and 2") {
    const auto report = run_exercise("beam", {"solution", "orders", "supports", "rail"});
    CHECK(report["moment"] == within(1.0 / 8, 1e-12));
    CHECK(report["tables"]["orders"].back()["l2_order"] == within(4, 0.01));
    CHECK(report["tables"]["orders"].back()["energy_order"] == within(2, 0.01));
}

TEST_CASE("deflections and moments are those of the engineers' tables") {
    // L = 2, EI = 3, and a load of 5.
    struct Known {
        const char* options;
        double deflection;
        double moment;
    };
    for (const auto [options, deflection, moment] :
         {Known{"--left pinned --f 5", 5.0 * 5 * 16 / (384 * 3), -5.0 * 4 / 8},
          {"--left pinned --f '5delta(x-1)'", 5.0 * 8 / (48 * 3), -5.0 * 2 / 4},
          {"--right clamped --f 5", 5.0 * 16 / (384 * 3), 5.0 * 4 / 12},
          {"--right free --f 5", 5.0 * 16 / (8 * 3), 5.0 * 4 / 2},
          {"--left free --right clamped --f '5delta(x)'", 5.0 * 8 / (3 * 3), 5.0 * 2}}) {
        INFO(std::string(options));
        const auto result = Scratch().json(fmt::format("beam solve --b 2 --ei 3 --n 3 --no-files {}", options));
        CHECK(result["max"] == within(deflection, 1e-12));
        CHECK(result["moment"] == within(moment, 1e-11));
    }
}

TEST_CASE("a foundation carries a free beam") {
    const Scratch here;
    CHECK(here.json("beam solve --left free --right free --k 4 --f 2 --no-files")["min"] == within(0.5, 1e-12));
    CHECK(here.json("beam solve --case rail --n 999 --no-files")["max"] == within(1.0 / 8, 1e-7));
    const auto study =
        here.json("beam study --left pinned --ei 2 --k 50 --f '(2pi^4+50)*sin(pi*x)' --exact 'sin(pi*x)' --no-files");
    CHECK(study["warnings"].empty());
    CHECK(study["rows"].back()["orders"]["l2"] == within(4, 0.01));
    CHECK(study["rows"].back()["orders"]["energy"] == within(2, 0.01));
}

TEST_CASE("a varying stiffness keeps the orders, with or without an exact solution") {
    for (const std::string load : {"--exact 'sin(pi*x)^2' --right clamped", "--f '1+delta(x-0.5)'"})
        CHECK(Scratch().json("beam study --ei '1+x^2' --k x --no-files " + load)["rows"].back()["orders"]["l2"] ==
              within(4, 0.02));
}

TEST_CASE("the finest mesh loses nothing to round-off") {
    const Scratch here;
    CHECK(here.json("beam solve --n 9999 --no-files")["errors"]["max"] < 1e-14);
    CHECK(here.json("beam solve --case cantilever --n 2999 --no-files")["errors"]["max"] < 1e-12);
}

TEST_CASE("a beam that is free to move, and other bad input, is refused with the reason") {
    const Scratch here;
    check_refused(here, "beam solve --left free --right free", "rigid body");
    check_refused(here, "beam solve --left free", "turn about its pin");
    check_refused(here, "beam solve --ei 'x-0.5'", "EI must be positive");
    check_refused(here, "beam solve --k -1", "must not be negative");
    check_refused(here, "beam solve --f 'delta(x-2)'", "off the beam");
    check_refused(here, "beam solve --left clampd", "'clamped'");
    check_refused(here, "beam solve --n 1e6", "limit");
    check_mentions(here.run("beam solve --ei '1+999*(x<0.52)' --no-files").err, "inside an element");
    check_mentions(here.run("beam solve --exact 'sin(pi*x)' --no-files").err, "does not fit the clamped end");
}

TEST_CASE("the self-check neither misses a wrong answer nor cries wolf, on random notches and foundations") {
    auto uniform = uniform_from(5);
    SelfCheckTally tally;
    for (int k = 0; k < 40; ++k) {
        // A cantilever with the load 1 on its tip has the moment 1 - s, and u(x) is the integral of (x - s) M/EI.
        const double from = uniform(0.05, 0.6);
        const double to = from + std::pow(10, uniform(-3, -0.6));
        const double soft = std::pow(10, uniform(-3, 0));
        tally.solve(fmt::format("beam solve --right free --f 'delta(x-1)' --ei 'if({}<x<{},{},1)' --n {}", from, to,
                                soft, static_cast<int>(uniform(4, 200))),
                    [&](double x) {
                        const auto up_to = [&](double end) {
                            const double s = std::min(end, x);
                            return x * s - (x + 1) * s * s / 2 + s * s * s / 3;
                        };
                        return up_to(1) + (1 / soft - 1) * (up_to(to) - up_to(from));
                    });
        // Far from its ends, a rail is Hetenyi's infinite beam.
        const double rate = std::pow(10, uniform(0.1, 1.3));
        const double wheel = uniform(-1, 1);
        tally.solve(fmt::format("beam solve --case rail --k {} --f 'delta(x-({}))' --n {}", 4 * std::pow(rate, 4),
                                wheel, static_cast<int>(std::pow(10, uniform(0.8, 2.4)))),
                    [&](double x) {
                        const double s = rate * std::abs(x - wheel);
                        return std::exp(-s) * (std::cos(s) + std::sin(s)) / (8 * std::pow(rate, 3));
                    });
    }
    tally.check(10);
}

TEST_CASE("a study warns if even its last mesh is too coarse") {
    const Scratch here;
    check_mentions(here.run("beam study --case rail --k 1e6 --levels 3 --no-files").err, "foundation");
    check_mentions(here.run("beam study --ei '1+999*(x<0.52)' --levels 2 --no-files").err, "inside an element");
}

TEST_CASE("the self-check sees a notch however narrow, and is quiet if the mesh has nodes there") {
    const Scratch here;
    // The tip of a cantilever under f = 1 sinks by the integral of (1 - s)^3/(2 EI).
    const std::string cantilever = "beam solve --right free --no-files --ei ";
    for (const double width : {1e-4, 1e-7}) {
        const auto result = here.json(cantilever + fmt::format("'if(0.512<x<0.512+{0},{0},1)'", width));
        CHECK(result["estimate"] == within(std::pow(0.488, 3) / 2, 2e-3));
        CHECK(result["warnings"].size() == 1);
    }
    // 1/EI is near 1/(1e-6 + s^2) with s = (x - 0.512)/0.0002, which has the integral 0.2 pi.
    CHECK(here.json(cantilever + "'1-0.999999*exp(-((x-0.512)/0.0002)^2)'")["estimate"] ==
          within(0.1 * std::numbers::pi * std::pow(0.488, 3), 1e-2));
    here.write("nodes.txt", "0\n0.25\n0.512\n0.5121\n0.75\n1\n");
    CHECK(here.json(cantilever + "'if(0.512<x<0.5121,1e-4,1)' --mesh nodes.txt")["warnings"].empty());
}

TEST_CASE("round-off is not called a moment, and engineers' names for the supports are known") {
    const Scratch here;
    check_mentions(here.run("beam solve --left free --right free --k 1e-6 --no-files").out, "without bending");
    CHECK(here.json("beam solve --left fixed --right supported --no-files")["moment"] == within(1.0 / 8, 1e-12));
    CHECK(here.run("beam solve --left roller").err.find("did you mean") == std::string::npos);
}
