#include "common/starter/starter.hpp"

#include "common/grading/tasks/tasks_file.hpp"
#include "common/testing/programs.hpp"

using namespace bvp;
using namespace bvp::testing;

TEST_CASE("each lab's starter fails with a useful message, and earns full marks once its gaps are filled") {
    const std::array messages{"Is the load assembled",     "wrong-boundary-type",  "dirichlet-data-missing",
                              "Is the load assembled",     "what is asked for is", "look at your element formulas",
                              "not on the nodes asked for"};
    for (int number = 1; number <= 7; ++number) {
        const std::string lab = lab_names.at(number - 1);
        INFO(lab);
        const Scratch here;
        here.json(lab + " start work --student s1234567");
        const std::string starter = here.read(fmt::format("work/lab{}.cpp", number));
        CHECK(contains(starter, "TODO"));
        CHECK(contains(starter, "quadratic_element") == (number >= 4));
        CHECK_FALSE(contains(starter, "//:"));
        check_mentions(here.read(fmt::format("work/lab{}_tasks.md", number)), "s1234567");

        const std::string attempt = fmt::format(
            "cd work && {0} -std=c++17 lab{1}.cpp -o lab && ./lab >log && {2} check . --student s1234567 --no-files "
            "--json",
            BVPLAB_COMPILER, number, lab);
        const Run failed = here.run(attempt);
        REQUIRE(failed.status == 1);
        check_mentions(notes_of(failed.json()), messages.at(number - 1));
        for (const auto& task : failed.json()["tasks"]) CHECK(task["verdict"] != "unreadable");

        const Assignment assignment(read_bytes(std::filesystem::path(BVPLAB_SOURCE) / lab / "tasks.ini"), "tasks.ini");
        here.write(fmt::format("work/lab{}.cpp", number),
                   starter_program(number, assignment.values("s1234567"), Gaps::filled));
        const Run passed = here.run(attempt);
        INFO(passed.out);
        CHECK(passed.status == 0);
        CHECK(passed.json()["score"] == 10);
    }
}

TEST_CASE("the complete program, as it is kept, earns full marks in all seven labs") {
    const Scratch here;
    REQUIRE(here.run(BVPLAB_COMPLETE_SOLVER).status == 0);
    for (const std::string lab : lab_names) CHECK(here.json(lab + " check . --no-files")["score"] == 10);
}

TEST_CASE("start overwrites nothing") {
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
