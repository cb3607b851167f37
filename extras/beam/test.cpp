#include "common/testing/programs.hpp"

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
