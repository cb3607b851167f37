// `check` on what is in nobody's list: a solver's slips, and a scheme on three meshes.
#include <fmt/format.h>

#include "common/testing/checks.hpp"
#include "common/testing/programs.hpp"

using namespace bvp::testing;

TEST_CASE("of one-token slips in a textbook solver, most are placed in their step, and few in another") {
    const JsonValue counts = Scratch().json(
        fmt::format("python3 '{}/common/coverage/mutants.py' '{}' --count 120 --seed 7", BVPLAB_SOURCE, BVPLAB_BIN));
    CHECK(counts["with"]["placed"] >= 0.95 * 120);
    CHECK(counts["with"]["accused"] <= 0.03 * 120);
    CHECK(counts["with"]["failed"] == 0);
    CHECK(counts["without"]["named"] >= 0.2 * 120);
}

TEST_CASE("three meshes give the order, and say whether the limit is the true solution") {
    const auto check = [](double order, double offset) {
        const Scratch here;
        for (const int elements : {10, 20, 40}) {
            std::string text;
            for (int i = 0; i <= elements; ++i) {
                const double x = 1.0 * i / elements;
                text += fmt::format("{} {}\n", x,
                                    std::exp(x) + (std::pow(elements, -order) + offset) * std::sin(3 * x) * (1 - x));
            }
            here.write(fmt::format("n{}.dat", elements), text);
        }
        const Run run = here.run(
            "lab01_dirichlet check n20.dat n40.dat n10.dat --no-plot --json "
            R"x(--ode "y'' = y" --left "y(0)=1" --right "y(1)=e")x");
        CHECK(run.status == (offset == 0 ? 0 : 1));
        CHECK(run.json()["verdict"] == (offset == 0 ? "correct" : "wrong"));
        CHECK(run.json()["order"] == within(order, 0.02));
    };
    for (const double order : {1.0, 2.0, 3.0}) {
        check(order, 0);
        check(order, 0.03);
    }
    check(2, 0.001);
}

TEST_CASE("a task can allow another book's scheme, and a system beside a result is read") {
    const Scratch here;
    here.write(
        "t.ini",
        "ode = y'' = 4y - x^3\nn = 9\n[a]\nmethod = fv\n[b]\nmethod = numerov\n[c]\nmethod = p3\n[d]\nmethod = p1\n");
    for (const JsonValue& task : here.json("lab03_mixed tasks --tasks t.ini")["tasks"]) {
        here.json("lab03_mixed solve --no-plot --out ." + as_words(task["options"]));
        here.write("work/" + task["file"].get<std::string>(), here.read("solution.dat"));
    }
    CHECK(here.json("lab03_mixed check work --tasks t.ini --no-files")["score"] == 4);

    here.write("work/d.dat", "nan\n");
    here.write("work/d_matrix.dat", "1 1 2\n9 9 2\n");
    here.write("work/d_vector.dat", "1 1 1 1 1 1 1 1 1\n");
    const JsonValue report = here.run("lab03_mixed check work --tasks t.ini --no-files --json").json();
    CHECK(report["score"] == 3);
    CHECK(report["tasks"][3]["stage"] == "matrix");
}

TEST_CASE("the built-in sheets take every sound load rule, unless the task is about that rule") {
    const Scratch here;
    const std::string options = as_words(here.json("lab01_dirichlet tasks")["tasks"][1]["options"]);
    for (const std::string rule : {"midpoint", "gauss2", "interpolated"}) {
        const std::string changed = std::string(options).replace(options.find("trapezoid"), 9, rule);
        here.json("lab01_dirichlet solve --no-plot --out ." + changed);
        CHECK(here.json("lab01_dirichlet check solution.dat --task p1 --no-files")["score"] == 2);
    }
}

TEST_CASE("where one cause is named, the two slips that give the same values keep their credit") {
    const Scratch here;
    for (const std::string rule : {"trapezoid", "simpson", "exact"}) {
        here.json(
            "lab06_varcoef solve --a 0 --b 1 --alpha '0.1*(2 + 7.5*(x>0.43))' --c 2 --f '3*exp(2*x)' --left u=0 "
            "--right u=0.8 --n 9 --coefficients midpoint --no-plot --out . --load " +
            rule);
        const JsonValue mark = here.run("lab06_varcoef check solution.dat --task interface --no-files --json").json();
        CHECK(mark["mistakes"][0] == "term-factor");
        CHECK(mark["score"] == 2 * 0.25 * 0.25);
    }
}

TEST_CASE("labs and extras define the order alike, by the count of elements") {
    for (const std::string program : {"lab01_dirichlet", "heat"}) {
        const JsonValue rows = Scratch().json(
            program + " study --alpha 1e-4 --c 1 --f 1 --mesh shishkin --n 15 --levels 3 --no-files")["rows"];
        CHECK(rows[2]["orders"]["max"] ==
              within(std::log2(rows[1]["errors"]["max"] / rows[2]["errors"]["max"]), 1e-12));
    }
}

TEST_CASE("a rule that is asked for passes, even where it is exact at the nodes") {
    const Scratch here;
    here.json("lab03_mixed solve --case mixed --load interpolated --n 20 --no-plot --out .");
    CHECK(here.json("lab03_mixed check solution.dat --case mixed --load interpolated --no-files")["verdict"] ==
          "correct");
    CHECK(here.run("lab03_mixed check solution.dat --case mixed --no-files").status == 1);
}
