#include "common/testing/programs.hpp"

using namespace bvp;
using namespace bvp::testing;

TEST_CASE("a typed problem is solved and drawn, and its figure can be drawn again") {
    const Scratch here;
    const auto result = here.json(R"x(lab03_mixed solve --a -1 --b 1 --c 2 --f "3*(0<x<0.5) + delta(x+0.3)" )x"
                                  R"x(--left "u=1" --right "u'+2*u=0" --n 40)x");
    CHECK(result["n"] == 40);
    CHECK(result["unknowns"] == 41);
    CHECK(result["h"].get<double>() == within(2.0 / 41, 1e-12));
    CHECK_FALSE(result.contains("errors"));
    CHECK(here.list("out/lab03_mixed") ==
          std::vector<std::string>{"solution.dat", "solution.gp", "solution.png", "solution_plot.dat"});
    check_mentions(here.read("out/lab03_mixed/solution.dat"), "# f = 3*(0<x<0.5) + delta(x+0.3)");

    const Run again = here.run("cd out/lab03_mixed && rm solution.png && gnuplot solution.gp");
    CHECK(again.status == 0);
    CHECK(again.err.empty());
    CHECK(here.read("out/lab03_mixed/solution.png").starts_with("\x89PNG"));
}

TEST_CASE("study writes its table three ways, in each image format, and says what it measured against") {
    const Scratch here;
    const auto result = here.json("lab01_dirichlet study --f 'exp(x)' --levels 3 --format svg --out a");
    CHECK(result["rows"][2]["n"] == 39);
    CHECK(result["rows"][0]["orders"]["l2"].is_null());
    check_mentions(notes_of(result), "much finer");
    CHECK(here.read("a/convergence.csv").starts_with("n,h,nodal,nodal_order,max,"));
    check_mentions(here.read("a/convergence.md"), "much finer");
    check_mentions(here.read("a/convergence.tex"), "\\begin{tabular}");
    check_mentions(here.read("a/convergence.svg"), "slope 2");
    here.json("lab01_dirichlet study --format pdf --out b");
    CHECK(here.read("b/convergence.pdf").starts_with("%PDF"));
}

TEST_CASE("figures cope with flat, zero and tiny data") {
    const Scratch here;
    for (const std::string options : {"solve --f 0", "solve --bc N", "solve --f 1e-300", "solve --a 1e6 --b 1e6+1e-3",
                                      "study --exact 0", "study --levels 1", "study --case dirac"}) {
        const Run run = here.run("lab01_dirichlet " + options);
        INFO(options, run.err);
        CHECK(run.status == 0);
    }
}

TEST_CASE("--show-system prints the three stages") {
    const Scratch here;
    const std::string command =
        "lab01_dirichlet solve --c 0 --f 4 --left u=1 --right u\\'=3 --n 1 --show-system --no-files";
    const auto system = here.json(command)["system"];
    CHECK(system["elements"][0]["stiffness"][0][1].get<double>() == within(-2, 1e-14));
    CHECK(system["assembled"][1]["load"].get<double>() == within(2, 1e-14));
    CHECK(system["final"][0]["load"].get<double>() == within(2 + 2 * 1, 1e-14));
    CHECK(system["final"][1]["load"].get<double>() == within(1 + 3, 1e-14));
    check_mentions(here.run(command).out, "after the boundary conditions");
    CHECK(here.run("lab01_dirichlet solve --n 100000 --show-system --no-files").out.size() < 10'000);
    CHECK(here.list().empty());
}

TEST_CASE("a problem file gives options, and the command line wins") {
    const Scratch here;
    here.write("rod/nodes.txt", "0\r\n0,5\r\n2\r\n");
    here.write("rod/rod.ini",
               "\xEF\xBB\xBF# a rod\r\nB = 2\r\nc = 0\r\nparam = k=2\r\nf = \"k\"\r\nleft = u=5\r\nright = u=5\r\nmesh "
               "= nodes.txt\r\n");
    const std::string command = "lab01_dirichlet solve --no-files --problem rod/rod.ini";
    CHECK(here.json(command)["max"].get<double>() == within(5.75, 1e-14));
    CHECK(here.json(command + " --bc D --param k=4")["max"].get<double>() == within(1.5, 1e-14));
    here.write("bad.ini", "c = 1\nalfa = 2\n");
    check_mentions(here.run("lab01_dirichlet solve --problem bad.ini").err,
                   "line 2 (alfa): unknown key; did you mean 'alpha'");
    here.write("bad.ini", "c = 1\nc = 2\n");
    check_mentions(here.run("lab01_dirichlet solve --problem bad.ini").err, "on line 1 already");
}

TEST_CASE("an unresolved mesh gets a warning that names the cure, and a fitted one none") {
    const Scratch here;
    const std::string layer = "lab07_boundary_layer solve --no-files --param eps=1e-8 --n 127";
    check_mentions(here.run(layer).err, "--mesh shishkin");
    check_mentions(here.run("lab01_dirichlet solve --no-files --case convection --n 9").err, "Peclet");
    check_mentions(here.run("lab01_dirichlet solve --no-files --c -9.869").err, "close to resonance");
    for (const std::string mesh : {" --mesh shishkin", " --mesh bakhvalov", " --mesh adaptive"})
        CHECK(here.run(layer + mesh).err.empty());
}

TEST_CASE("help fits the verb, and --list shows the cases") {
    const Scratch here;
    CHECK(contains(here.run("lab04_quadratic study --help").out, "--levels"));
    CHECK_FALSE(contains(here.run("lab04_quadratic solve -h").out, "--levels"));
    check_mentions(here.run("lab04_quadratic --help").out, "Examples:");
    check_mentions(here.run("lab04_quadratic --version").out, "bvplab");
    check_mentions(here.run("lab04_quadratic --list").out, "neumann:");
    CHECK(here.list().empty());
}
