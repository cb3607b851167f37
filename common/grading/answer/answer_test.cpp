#include "common/grading/answer/answer.hpp"

#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

Answer first_reading(std::string_view text, const Problem& problem = {}) { return read_answers(text, problem).front(); }

std::vector<double> nodes_in(std::string_view text, const Problem& problem = {}) {
    return first_reading(text, problem).x.value_or(Written()).values;
}

}  // namespace

TEST_CASE("the nodes of any mesh may come in any order, and each value knows its place in the file") {
    const std::vector x{0.0, 0.1, 0.2, 0.35, 0.5, 0.75, 1.0};
    const std::string vertices_first = "0 5\n0.2 7\n0.5 9\n1 4\n0.1 6\n0.35 8\n0.75 3\n";
    CHECK(nodes_in(vertices_first) == x);
    CHECK(first_reading(vertices_first).u.places == std::vector{0, 4, 1, 5, 2, 6, 3});
    CHECK(nodes_in("0.5 9\n0 5\n0.75 3\n0.2 7\n1 4\n0.35 8\n0.1 6\n") == x);
    CHECK(nodes_in("0.5 0 0.75 0.2 1 0.35 0.1\n9 5 3 7 4 8 6\n") == x);
    CHECK(nodes_in("0 5\n0.2 7\n0.1 6\n0.2 7\n0.5 9\n0.35 8\n0.5 9\n1 4\n0.75 3\n") == x);    // element by element
    CHECK(nodes_in("0 0\n0.49 0.5\n0.86 0.87\n0.99 1\n0.86 0.87\n0.49 0.5\n0 0\n").empty());  // u beside sin(pi x)
}

TEST_CASE("two runs in one file are refused, in whichever order their nodes come") {
    for (const std::string run : {"0 5\n0.2 7\n0.5 9\n1 4\n", "1 4\n0.5 9\n0.2 7\n0 5\n", "0.5 9\n0 5\n1 4\n0.2 7\n"})
        check_mentions(error_of([&] { first_reading(run + run); }), "more than one run");
    check_mentions(
        error_of([] { first_reading("0.2 1\n0.4 1\n0.6 1\n0.8 1\n0.167 1\n0.333 1\n0.5 1\n0.667 1\n0.833 1\n"); }),
        "more than one run");
}

TEST_CASE("a first row 0,1 is a node unless the other rows show it to be pandas' header") {
    CHECK(nodes_in("0,1\n0.0,1.0\n0.5,0.7\n1.0,0.0\n", {.left = dirichlet(1)}).size() == 3);
    CHECK(nodes_in("Lab 1, results\n,0,1\n0,0.0,1.0\n1,0.3,0.7\n2,0.6,0.4\n3,1.0,0.0\n").size() == 4);
    CHECK(nodes_in("0,1\n0.25,0.9\n0.5,0.7\n0.75,0.4\n1,0\n").size() == 5);  // with a wrong u(0)
    CHECK(nodes_in("0,1\n0.5,0.9\n1.5,0.7\n", {.b = 1.5, .left = dirichlet(1)}).size() == 3);
    CHECK(nodes_in("0,1\n0.5,0.9\n1.5,0.7\n", {.b = 1.5, .right = neumann(0)}).size() == 3);
}

TEST_CASE("a large number with decimals and an exponent is rounded, not exact") {
    CHECK(first_reading("1.2345e5\n2.3456e5\n1.0000e5\n").u.rounding[0] == within(5, 0.01));
}
