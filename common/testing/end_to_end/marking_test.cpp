// check DIR and grade, on folders as they come out of a learning platform.
#include "common/testing/programs.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

// P1 is exact at the nodes here: u = x (1 - x) k/2.
constexpr const char* tasks = R"(vary = k from 2 to 9 default 8
n = 3
[one]
points = 4
f = {k}
[two]
points = 6
f = 2*{k}
[credit]
load-sign = 0.25, only a sign
)";
constexpr const char* one = "0 0\n0.25 0.75\n0.5 1\n0.75 0.75\n1 0\n";
constexpr const char* two = "0 0\n0.25 1.5\n0.5 2\n0.75 1.5\n1 0\n";
constexpr const char* two_negated = "0 0\n0.25 -1.500000\n0.5 -2.000000\n0.75 -1.500000\n1 0\n";

}  // namespace

TEST_CASE("the options of each task make solve give a file that earns its points, for that student alone") {
    const Scratch here;
    for (const std::string lab : lab_names) {
        const auto sheet = here.json(lab + " tasks --student s1234567")["tasks"];
        CHECK((sheet.size() >= 3 && sheet.size() <= 5));
        for (const auto& task : sheet) {
            here.json(fmt::format("{} solve --no-plot --out . {}", lab, as_words(task["options"])));
            here.write(std::filesystem::path(lab) / task["file"].get<std::string>(), here.read("solution.dat"));
        }
        const auto own = here.json(fmt::format("{0} check {0} --no-files --student s1234567", lab));
        CHECK(own["score"] == own["max_score"]);
        const Run copied = here.run(fmt::format("{0} check {0} --no-files --student s1234568 --json", lab));
        CHECK(copied.status == 1);
        CHECK(copied.json()["score"] == 0);
    }
}

TEST_CASE("a student's tasks are the same in every release") {
    // Worked out from the rule in docs/grading.md, with Python's integers.
    const std::string options = as_words(Scratch().json("lab03_mixed tasks --student s1234567")["tasks"][0]["options"]);
    check_mentions(options, R"x(--c 3.6 --f "2.796*exp(x) + 2.398*sin(4*x)" --left "u = 1.102")x");
}

TEST_CASE("check DIR writes Gradescope's file, whatever happens") {
    const Scratch here;
    here.write("tasks.ini", tasks);
    here.write("ann/two.dat", two_negated);
    const Run run = here.run("lab01_dirichlet check ann --tasks tasks.ini --gradescope results/results.json");
    CHECK(run.status == 1);
    CHECK(run.err.empty());
    CHECK(here.read("out/lab01_dirichlet/check_two.png").size() > 5000);
    const auto tests = JsonValue::parse(here.read("results/results.json"))["tests"];
    REQUIRE(tests.size() == 2);
    CHECK(tests[0]["number"] == "1");
    CHECK(tests[0]["status"] == "failed");
    check_mentions(tests[0]["output"], "there is no file 'one.dat'");
    CHECK(tests[1]["score"] == 1.5);
    CHECK(tests[1]["max_score"] == 6);
    check_mentions(tests[1]["output"], "only a sign");

    for (const std::string trouble :
         {"nobody --tasks tasks.ini", "ann --tasks none.ini", "ann --levels 3", "ann --out tasks.ini"}) {
        CHECK(here.run("rm -f r.json; lab01_dirichlet check --gradescope r.json " + trouble).status == 2);
        CHECK(JsonValue::parse(here.read("r.json"))["score"] == 0);
    }
}

TEST_CASE("grade finds nested files, follows no link out, and outlasts broken submissions") {
    const Scratch here;
    here.write("tasks.ini", tasks);
    here.write("class/ann/lab 1/output/ONE.DAT", one);
    here.write("class/ann/two.dat.txt", two);
    here.write("class/ann/__MACOSX/one.dat", "junk");
    here.write("class/=cmd(),x/two.dat", two_negated);
    here.write("class/broken/one.dat", std::string("\0\1\2\3\4", 5));
    here.write("class/inner/keep/mine", one);
    here.write("class/late.zip", "");
    REQUIRE(
        here.run(
                "cd class && mkdir links empty && ln -s ../ann/two.dat.txt links/two.dat && ln -s ../ann links/more && "
                "ln -s keep/mine inner/one.dat && ln -s . inner/loop && mkfifo inner/two.dat && truncate -s 3G "
                "broken/two.dat")
            .status == 0);
    for (int round = 0; round < 2; ++round) {  // its own output is not taken for a student
        const Run run = here.run("lab01_dirichlet grade class --tasks tasks.ini --out class/marks");
        CHECK(run.status == 0);
        check_mentions(run.err, "late.zip");
        check_mentions(run.out, "load-sign");
        CHECK(here.read("class/marks/gradebook.csv") ==
              "student,one,two,total,max\n\"'=cmd(),x\",0,1.5,1.5,10\nann,4,6,10,10\nbroken,0,0,0,10\n"
              "empty,0,0,0,10\ninner,4,0,4,10\nlinks,0,0,0,10\n");
    }
    check_mentions(here.read("class/marks/feedback/links.md"), "leads out of the folder");
    check_mentions(here.read("class/marks/feedback/broken.md"), "binary");
    check_mentions(here.read("class/marks/feedback/=cmd(),x.md"), "only a sign");
}

TEST_CASE("an option that does not apply to what is checked is refused") {
    const Scratch here;
    here.write("ann/u.dat", one);
    here.write("same.ini", "[a]\nf = 1\n");
    for (const auto& [words, message] : std::vector<std::pair<const char*, const char*>>{
             {"check ann --n 3", "checked against the tasks"},
             {"check ann/u.dat --student ann", "--task"},
             {"check ann/u.dat --task fd --f 1", "a task fixes"},
             {"check ann/u.dat --gradescope r.json", "needs a folder"},
             {"check ann/u.dat --solver jacobi", "does not apply to check"},
             {"check nothing.dat", "no such file"},
             {"grade ann", "no subfolders"},
             {"grade . --variants --tasks same.ini", "no task has numbers that vary"},
             {"tasks --student ''", "empty"},
         }) {
        check_refused(here, fmt::format("lab01_dirichlet {}", words), message);
    }
}
