// Bad input and bad luck: a message, the right status, and no harm to files.
#include "common/io/report/escape.hpp"
#include "common/testing/programs.hpp"

using namespace bvp;
using namespace bvp::testing;

TEST_CASE("bad input is refused at once with status 2, within 1 GiB, and writes nothing") {
    const std::vector<std::pair<std::string, std::string>> faults{
        {"solve --f 'sin(x'", "^"},
        {"solve --a 2", "b > a"},
        {"solve --alpha -1", "alpha must be positive"},
        {"solve --f 'sqrt(x-2)'", "not finite at x"},
        {"solve --c 0 --bc N --f 'x-0.5'", "--mean"},
        {"solve --n 1e9", "limit"},
        {"solve --n 15000000 --method p2", "limit"},
        {"study --levels 25", "limit"},
        {"study --f x --n 3000000 --levels 2", "limit"},
        {"solve --n 2.5", "whole number"},
        {"solve --n 1.000", "two ways"},
        {"solve --n 0", "nothing to solve"},
        {"solve --n 3 --n 4", "twice"},
        {"solve --metod p2", "--method"},
        {"solve --method p9", "fd, p1, p2"},
        {"solv", "'solve'"},
        {"solve 3", "belongs to no option"},
        {"solve --f", "--f"},
        {"solve --f --n 3", "needs a value"},
        {"check -- --json", "cannot judge '--json'"},
        {"solve -- --n", "belongs to no option"},
        {"solve --f 1e-400", "fits a double"},
        {"solve --levels 3", "does not apply"},
        {"--mesh shishkin", "does not apply"},
        {"solve --method fd --load simpson", "does not apply"},
        {"solve --method p2 --mass simpson", "P1"},
        {"solve --iterations 5", "applies only"},
        {"solve --tol 1e-3", "applies only"},
        {"solve --no-files --out x", "does not apply"},
        {"solve --bc D --left u=0 --right u=1", "nothing to set"},
        {"solve --mesh missing.txt", "no file"},
        {"solve --problem .", "folder"},
        {"solve --problem /dev/zero", "64 MiB"},
        {"solve --out /dev/null/x", "not a folder"}};
    const Scratch here;
    for (const auto& fault : faults) {
        const Run run = here.run(with_memory(1 << 20) + "lab01_dirichlet " + fault.first);
        INFO(fault.first);
        CHECK(run.status == 2);
        CHECK(run.err.starts_with("error: "));
        check_mentions(run.err, fault.second);
        CHECK(run.out.empty());
    }
    CHECK(here.list().empty());
}

TEST_CASE("a computation that fails has status 1") {
    const Scratch here;
    for (const auto& fault : std::vector<std::pair<std::string, std::string>>{
             {"lab01_dirichlet solve --solver jacobi --iterations 5", "--iterations"},
             {"lab01_dirichlet solve --mesh adaptive --tol 1e-17", "not reached"},
             {with_memory(200'000) + "lab01_dirichlet solve --n 19000000", "out of memory"},
             {"lab01_dirichlet solve --no-files >/dev/full", "standard output"}}) {
        if (!is_linux && (fault.second == "out of memory" || fault.second == "standard output")) continue;
        const Run run = here.run(fault.first);
        CHECK(run.status == 1);
        check_mentions(run.err, fault.second);
    }
    CHECK(here.list().empty());
}

TEST_CASE("with Gnuplot missing or failing, the data is still written") {
    const Scratch here;
    here.write("silent/gnuplot", "#!/bin/sh\nexit 0\n");
    here.write("broken/gnuplot", "#!/bin/sh\n: >solution.png; echo no terminal >&2; exit 1\n");
    REQUIRE(here.run("chmod +x */gnuplot; mkdir none; ln -s \"$(command -v cat)\" none/").status == 0);
    for (const std::string path : {"$PWD/none", "/nowhere", "$PWD/silent:$PATH", "$PWD/broken:$PATH"}) {
        const Run run =
            here.run("rm -rf out; PATH=" + path + " " + shell_word(BVPLAB_BIN "/lab01_dirichlet") + " solve --out out");
        CHECK(run.status == 1);
        CHECK(run.err.starts_with("error: Gnuplot"));
        check_mentions(run.err, "data is still written");
        CHECK(here.list("out") == std::vector<std::string>{"solution.dat", "solution.gp", "solution_plot.dat"});
    }
}

TEST_CASE("a Gnuplot without cairo draws SVG, unless another format was asked for") {
    const Scratch here;
    here.write("bin/gnuplot", R"(#!/bin/sh
for script in *.gp; do sed 's/cairo/absent/' "$script" >edited && mv edited "$script"; done
PATH=${PATH#*:} exec gnuplot "$@")");
    const std::string lab = "chmod +x bin/gnuplot; PATH=$PWD/bin:$PATH lab05_quadrature --out out";
    check_mentions(here.json(lab)["files"].dump(), "lumping.svg");
    check_mentions(here.read("out/report.html"), "data:image/svg+xml");
    for (const std::string& name : here.list("out")) CHECK_FALSE(name.ends_with(".png"));
    for (const char* format : {" --format png", " --format pdf"}) {
        const Run run = here.run(lab + format);
        CHECK(run.status == 1);
        check_mentions(run.err, "without cairo");
    }
}

TEST_CASE("after --, every word is an operand") {
    const Scratch here;
    here.json("lab01_dirichlet solve --no-plot --out . --title --");
    for (const std::string name : {"--json", "-h"}) {
        here.write(name, here.read("solution.dat"));
        CHECK(here.run("lab01_dirichlet check --no-files --json -- " + name).json()["verdict"] == "correct");
    }
    CHECK(here.run("lab01_dirichlet solve --title -- --n x --json").json().contains("error"));
}

TEST_CASE("a full disk or an interrupt leaves earlier results whole") {
    const Scratch here;
    here.json("lab01_dirichlet solve --out out");
    const std::string before = here.read("out/solution.dat");
    const auto names = here.list("out");

    const Run full = here.run("ulimit -f 100; lab01_dirichlet solve --n 100000 --out out");
    CHECK(full.status == 1);
    check_mentions(full.err, "cannot write");
    CHECK(here.list("out") == names);

    // This Gnuplot signals the lab, which by then has staged its files.
    here.write("bin/gnuplot", "#!/bin/sh\nkill -$SIGNAL \"$(cat \"$PID_FILE\")\"\n");
    const std::string interrupted =
        "chmod +x bin/gnuplot; export PID_FILE=$PWD/pid PATH=$PWD/bin:$PATH; "
        "bash -c 'echo $$ >pid; exec lab01_dirichlet solve --n 5 --out out'";
    CHECK(here.run("export SIGNAL=TERM; " + interrupted).status == 128 + 15);
    CHECK(here.list("out") == names);
    CHECK(here.run("export SIGNAL=KILL; " + interrupted).status == 128 + 9);
    CHECK(here.read("out/solution.dat") == before);

    here.json("lab01_dirichlet solve --out out");  // clears away what the killed run left
    CHECK(here.list("out") == names);
}

TEST_CASE("users' text stays text in folders, figures and TeX") {
    const Scratch here;
    for (const std::string text :
         {"it's \"`touch hit`\" $(touch hit)", "|touch hit", "a\nsystem 'touch hit'\n#", "'", "<é_{x}\\ @a"}) {
        INFO(text);
        const std::string word = shell_word(text);
        const Run run = here.run(fmt::format(
            "lab01_dirichlet study --levels 2 --format svg --out {0} --title {0} && cd ./{0} && gnuplot convergence.gp",
            word));
        CHECK(run.status == 0);
        CHECK(run.err.empty());
    }
    for (const std::string& name : here.list()) CHECK(std::filesystem::path(name).filename() != "hit");
    check_mentions(here.read("<é_{x}\\ @a/convergence.svg"), "é_{x}\\ @a");
    check_mentions(here.read("it's \"`touch hit`\" $(touch hit)/convergence.svg"), "it's \"`touch hit`\"");
    check_mentions(here.read("<é_{x}\\ @a/convergence.tex"), "é\\_\\{x\\}\\textbackslash{}");
}

TEST_CASE("results do not depend on the locale" * doctest::skip(!is_linux)) {
    const Scratch here;
    const std::string command = " lab01_dirichlet solve --f 0,5*x+0.25 --n 1500 --format svg --out ";
    const Run plain = here.run("LC_ALL=C" + command + "a");
    const Run german = here.run(
        "mkdir locales && localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8 && export LOCPATH=$PWD/locales "
        "LC_ALL=de_DE.UTF-8 && env printf %.1f 1 &&" +
        command + "b >/dev/null");
    CHECK(plain.status == 0);
    REQUIRE(german.out == "1,0");
    for (const std::string& name : here.list("a")) CHECK(here.read("a/" + name) == here.read("b/" + name));
}
