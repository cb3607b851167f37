// start, and how check leads a student from one step to the next.
#include "common/testing/students.hpp"

using namespace bvp;
using namespace bvp::testing;

TEST_CASE("start refuses a lab that the folder has") {
    for (const std::string name : {"lab3.cpp", "lab3_tasks.md"}) {
        const Scratch here;
        here.write("work/" + name, "my work");
        const Run run = here.run("lab03_mixed start work");
        CHECK(run.status == 2);
        check_mentions(run.err, name);
        CHECK(here.list("work") == std::vector{name});
        CHECK(here.read("work/" + name) == "my work");
        CHECK(here.run("lab04_quadratic start work").status == 0);
    }
}

TEST_CASE("the next lab adds only what is new, in the folder's language") {
    const Scratch here;
    here.json("lab01_dirichlet start work --language python --student s1234567");
    for (const std::string& name : here.list("work")) {
        for (const char* later : {"alpha", "p2_", "shishkin", "flux", "Robin"})
            CHECK_MESSAGE((name.ends_with(".md") || !contains(here.read("work/" + name), later)), name, later);
    }
    const std::string numbers = here.read("work/parameters.txt");
    CHECK(numbers.starts_with("c 3.6\np "));
    here.write("work/part1.py", "mine");
    const auto files = [&](const std::string& command) {
        return here.json(command)["files"].get<std::vector<std::string>>();
    };
    CHECK(files("lab02_neumann start work --student s1234567 --with-answers") ==
          std::vector<std::string>{"lab2.py", "lab2_tasks.md", "part2.py"});
    CHECK(files("lab03_mixed start work --student s1234567").size() == 4);
    CHECK(here.read("work/parameters.txt").starts_with(numbers + "g "));
    check_mentions(here.run("lab04_quadratic start work").err,
                   "parameters.txt is kept, but its c is not this sheet's 2");
    CHECK(here.read("work/parameters.txt").starts_with(numbers));
    CHECK(here.read("work/part1.py") == "mine");

    here.json("lab02_neumann start empty");
    here.json("lab02_neumann start answered --with-answers");
    CHECK(contains(here.read("empty/part1.hpp"), "TODO"));
    CHECK_FALSE(contains(here.read("answered/part1.hpp"), "TODO"));
    CHECK(contains(here.read("answered/part2.hpp"), "TODO"));
}

TEST_CASE("check ends with the one thing to do next") {
    const Scratch here;
    write_finished_solver(here, ".", Language::fortran);
    const std::string build = here.json("lab01_dirichlet start . --language fortran --student s7")["run"];
    const auto next = [&](const std::string& options) {
        const std::string out = here.run("lab01_dirichlet check . " + options).out;
        return out.substr(out.rfind('\n', out.size() - 2) + 1);
    };
    CHECK(next("--student s7") == "Next: run your program: " + build + "\n");
    const std::string right = here.read("part1.f90");
    here.write("part1.f90", std::string(right).replace(right.find("left)/2*[f"), 8, "left)*"));
    REQUIRE(here.run(build).status == 0);
    check_mentions(next("--student s7"), "mend element_load, in part1.f90");
    check_mentions(next("--student s7"), "gives [0.2 0.288], and should give [0.1 0.144]");
    const JsonValue diagnosed = here.run("lab01_dirichlet check lab1_p1.dat --student s7 --json --no-files").json();
    CHECK(diagnosed["stage"] == "load");
    here.write("part1.f90", right);
    check_mentions(next("--student s7"), "again, as part1.f90 has changed");
    REQUIRE(here.run(build).status == 0);
    check_mentions(next(""), "parameters.txt has other numbers");
    check_mentions(next("--student s7"), "the analysis sheet");
    check_mentions(next("--student s7 --sheet all"), "hand in");
    here.write("lab1_steps.txt", "right   element_matrix\n");
    check_mentions(next("--student s7 --sheet all"), "stopped before its end");
}

TEST_CASE("the printed commands work when they are pasted, also off the PATH") {
    const Scratch here;
    const std::string bare = "PATH=/usr/bin:/bin:$(dirname $(command -v gfortran)); ";
    const JsonValue started =
        here.json(bare + BVPLAB_BIN "/lab01_dirichlet start \"it's mine\" --language fortran --student 'a b'");
    const Run run = here.run(fmt::format("{}cd \"it's mine\" && {} && {}", bare, started["run"].get<std::string>(),
                                         started["check"].get<std::string>()));
    check_mentions(run.out, "Next: write element_matrix");
    check_mentions(here.read("it's mine/lab1_tasks.md"), started["check"].get<std::string>());
}

TEST_CASE("check --watch checks again when a file changes, and not for its own figures") {
    const Scratch here;
    here.write("work/lab1_fd.dat", "0 0\n0.5 1\n1 0\n");
    const Run run = here.run(R"(cd work; lab01_dirichlet check . --watch >../log 2>&1 & watcher=$!
        await() { for i in $(seq 300); do test $(grep -c Watching ../log) -ge $1 && return; sleep 0.1; done; }
        await 1; echo '0 0' >lab1_p1.dat; await 2; sleep 2.5; kill $watcher; grep -c '^Next' ../log)");
    CHECK(run.out == "2\n");
}

TEST_CASE("start says what it cannot do for an assistant's tasks") {
    const Scratch here;
    here.write("flow.ini", "[flow]\nbeta = 3\nf = 1\n");
    check_mentions(here.run("lab01_dirichlet start flow --tasks flow.ini").err, "do not cover the task flow");
    check_mentions(here.run("cd flow && " BVPLAB_COMPILER " -std=c++17 -Wall -Werror lab1.cpp -o lab1 && ./lab1").out,
                   "until you write own_p1_system");
    here.write("glued.ini", "vary = k from 1 to 3 by 1\n[a]\nf = {k}e-3\n");
    check_refused(here, "lab01_dirichlet start glued --tasks glued.ini", "cannot be written as a formula");
    here.write("named.ini", "[a]\nf = 1\nfile = `x`'.dat\n");
    check_refused(here, "lab01_dirichlet start named --tasks named.ini", "a starter writes only names");
    check_refused(here, "lab01_dirichlet start other --language pyton", "'python'");
}

TEST_CASE("a sheet's formulas mean the same in any language") {
    const Scratch here;
    check_mentions(here.run("lab01_dirichlet tasks").out, "f = 3*((0.33 < x)*(x < 0.71)) + 1.5*x");
    check_mentions(here.run("lab05_quadrature tasks").out, "c = 8\n");
    check_mentions(here.run("lab06_varcoef tasks").out, "split the element");
    CHECK_FALSE(contains(here.run("lab02_neumann tasks").out, "exact u"));
    CHECK(here.json("lab02_neumann tasks")["tasks"][0]["kind"] == "solution");
    CHECK(here.json("lab02_neumann tasks --sheet analysis")["tasks"][0]["kind"] == "errors");
    CHECK(here.json("lab02_neumann tasks --sheet all")["tasks"].size() == 7);
}
