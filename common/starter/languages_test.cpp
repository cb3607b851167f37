// Each language's starter, built and run as its student does. Each test case is a suite, so that ctest runs them apart.
#include "common/testing/students.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

/// The printed command, with the compiler's warnings as errors.
std::string strictly(const std::string& command) {
    if (command.starts_with("g++"))
        return BVPLAB_COMPILER " -Wall -Wextra -Wpedantic -Wshadow -Werror" + command.substr(3);
    if (command.starts_with("gfortran")) return "gfortran -std=f2008 -Wall -Wextra -Werror" + command.substr(8);
    return command;
}

/// Runs the two commands that start printed, and returns the JSON of the second.
JsonValue attempt(const Scratch& here, const std::string& folder, const JsonValue& started) {
    const Run run = here.run(fmt::format("cd {} && {}", folder, strictly(started["run"])));
    INFO(run.out, run.err);
    CHECK(run.status == 0);
    CHECK_FALSE(contains(run.err, "arning"));
    check_mentions(run.out, "the figure is");
    return here.run(fmt::format("cd {} && {} --no-files --json", folder, started["check"].get<std::string>())).json();
}

void check_full_marks(const JsonValue& checked) {
    for (const auto& task : checked["tasks"])
        CHECK_MESSAGE(task["verdict"] == "correct", task["message"].get<std::string>());
    CHECK(checked["score"].get<double>() == checked["max_score"].get<double>());
}

void check_untouched(Language language) {
    const std::array first_gaps{"element_matrix", "fix_or_free",   "impose_value", "p2_shapes",
                                "load_by_rule",   "frozen_matrix", "layer_matrix"};
    for (int number = 1; number <= 7; ++number) {
        INFO("lab ", number);
        const Scratch here;
        const JsonValue checked = attempt(here, "work",
                                          here.json(fmt::format("{} start work --language {} --with-answers",
                                                                lab_names.at(number - 1), word_for(language))));
        CHECK(checked["score"] == 0);
        CHECK(checked["max_score"] == 20);
        check_mentions(checked["next"], fmt::format("write {}, in", first_gaps.at(number - 1)));
        for (const auto& task : checked["tasks"]) CHECK((task["verdict"] == "wrong" && task["missing"] == false));
    }
    const Scratch here;
    const JsonValue checked =
        attempt(here, "work", here.json("lab07_boundary_layer start work --language " + word_for(language)));
    CHECK(checked["score"] == 0);
    check_mentions(checked["next"], "write element_load, in");
}

/// The program is built once, and then reads other students' numbers.
void check_completed(Language language) {
    const Scratch here;
    write_finished_solver(here, "work", language);
    for (int number = 1; number <= 7; ++number) {
        const std::string lab = lab_names.at(number - 1);
        INFO(lab);
        const JsonValue started =
            here.json(fmt::format("{} start work --language {} --student s1234567", lab, word_for(language)));
        check_full_marks(attempt(here, "work", started));
        CHECK(here.read(fmt::format("work/lab{}.png", number)).starts_with("\x89PNG"));

        const std::string own = here.read("work/parameters.txt");
        const std::string command = started["run"];
        for (const std::string student : {"müller", "x9"}) {
            here.json(fmt::format("{} start {}{} --student {}", lab, student, number, student));
            here.write("work/parameters.txt", here.read(fmt::format("{}{}/parameters.txt", student, number)));
            REQUIRE(here.run("cd work && " + command.substr(contains(command, "&&") ? command.rfind(' ') : 0)).status ==
                    0);
            check_full_marks(
                here.run(fmt::format("{} check work --sheet all --student {} --no-files --json", lab, student)).json());
        }
        here.write("work/parameters.txt", own);
    }
}

constexpr const char* own_tasks = R"(format = 2
vary = K from -3 to -1 default -2
vary = k from 1 to 2
vary = lambda from 0.2 to 0.4
vary = n from 5 to 9 by 1
n = {n}
[signs]
title = A title that ends in a backslash \
f = -{K}^2*x - x^2/3 + (0.21<x<=0.63)*(x - 1)^3 + if(x>{lambda}, 1, 2)/4 - (x>0.77) - (x>0.87) + 2^-x
c = {k}
left = u' - {k}*u = 1/2
right = 2u = {K}
[functions]
f = erf(x) + cbrt(x - 0.33) + sign(x - 0.57) + sech(x) + cot(1 + x) + asin(x/2) + log2(1 + x) + ceil(3.3*x + 0.1) + max(x, 0.3)
method = fd
[2nd-form]
vary = k from 3 to 4
ode = {k}*y'' - x*y = -2*delta(2x - {lambda}) + sin(x)
b = 1 + {lambda}
right = y'(1 + {lambda}) = 1
[layer]
case = layer
param = eps={k}*1e-4
mesh = shishkin
n = 15
[split]
alpha = 1 + 9*(x>{lambda})
f = 1
coefficients = exact
[derived]
kind = errors
exact = exp({K}*x)
c = {k}
bc = mixed
method = p2
n = {n}, 2*{n}
norms = nodal, max, l2, h1
)";

void check_own_tasks(Language language) {
    const Scratch here;
    here.write("own tasks.ini", own_tasks);
    write_finished_solver(here, "work", language);
    const JsonValue started =
        here.json("lab01_dirichlet start work --tasks 'own tasks.ini' --student s7 --language " + word_for(language));
    CHECK(started["warnings"].size() == 0);
    check_full_marks(attempt(here, "work", started));
}

/// `right` is a part of the finished add_element, which `wrong` makes reach too far.
void check_band(Language language, const std::string& file, const std::string& right, const std::string& wrong) {
    const Scratch here;
    write_finished_solver(here, ".", language);
    std::string text = here.read(file);
    here.write(file, text.replace(text.find(right), right.size(), wrong));
    const Run run = here.run(here.json("lab01_dirichlet start . --language " + word_for(language))["run"]);
    CHECK(run.status != 0);
    check_mentions(run.out, "outside the band");
    check_mentions(here.run("lab01_dirichlet check . --no-files --json").json()["next"], "outside the band");
}

void check_language(Language language) {
    check_untouched(language);
    check_completed(language);
    check_own_tasks(language);
}

}  // namespace

TEST_CASE("the C++ starter" * doctest::test_suite("cpp")) {
    check_language(Language::cpp);
    check_band(Language::cpp, "part1.hpp", "A(e + i, e + j)", "A(e + i, j)");
}

TEST_CASE("the Matlab starter, in Octave" * doctest::test_suite("matlab")) {
    check_language(Language::matlab);
    check_band(Language::matlab, "add_element.m", "sys.A(nodes, nodes) =", "sys.A(nodes, 1:2) =");
}

TEST_CASE("the Python starter" * doctest::test_suite("python")) {
    check_language(Language::python);
    check_band(Language::python, "part1.py", "A[e + i, e + j]", "A[e + i, j - 1]");
}

TEST_CASE("the Fortran starter" * doctest::test_suite("fortran")) {
    check_language(Language::fortran);
    check_band(Language::fortran, "part1.f90", "e + i - 1, e + j - 1", "e + i - 1, j");
}
