#include "common/analysis/resolution.hpp"
#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

/// Adapts with the exact solution hidden, checks the true error, and returns the number of nodes.
int nodes_to_reach(Problem problem, double tolerance, const Scheme& scheme = {}) {
    const Formula exact = problem.exact.value_or(not_a_number);
    problem.exact.reset();
    const Solution u = adapt(problem, tolerance, scheme).solution;
    INFO(exact.text());
    CHECK(measure_errors(u, exact).max < tolerance);
    return length(u.u);
}

}  // namespace

TEST_CASE("boundary layers take under 1,000 nodes for every eps") {
    for (int power = 2; power <= 12; ++power) {
        CHECK(nodes_to_reach(built_in_problem("layer", {{"eps", std::pow(10, -power)}}), 1e-4) < 1000);
    }
}

TEST_CASE("every method finds interior and convection layers, jumps and point loads") {
    const std::vector<Problem> problems{
        built_in_problem("shock"),
        built_in_problem("convection", {{"eps", 1e-12}}),
        built_in_problem("patch"),
        built_in_problem("bar", {{"x0", 0.377}}),
        with_solution({.alpha = 1e-8, .c = 1}, parse_formula("exp(-|x-0.3|/1e-4)")),
        with_solution({.c = 1}, parse_formula("sqrt(x)")),
        with_solution({.c = parse_formula("5(x>0.7)")}, parse_formula("|x-0.413|*sin(3x)"))};
    for (const Problem& problem : problems) {
        for (const Method method : {Method::fd, Method::p1, Method::p2})
            CHECK(nodes_to_reach(problem, 1e-4, {.method = method}) < 2000);
    }
}

TEST_CASE("a layer that coarse meshes do not even hint at is found") {
    // The flux through the left end is 1e-9, and the layer that it raises is 1e-3 high.
    Problem problem = with_solution({.alpha = 1e-12, .c = 1, .left = neumann(0)}, parse_formula("1e-3*exp(-x/1e-6)"));
    problem.f = 0;
    CHECK(nodes_to_reach(problem, 1e-4) < 200);
    CHECK(nodes_to_reach(with_solution({}, parse_formula("exp(-((x-0.31)/1e-6)^2)")), 1e-3) < 1000);
}

TEST_CASE("a tolerance out of reach is an error") {
    check_mentions(error_of<ComputationError>([] { adapt(built_in_problem("sine"), 1e-16); }), "round-off");
    check_mentions(error_of<ComputationError>([] { adapt(built_in_problem("sine"), 1e-13); }), "limit");
}

TEST_CASE("the numbers that tell an unresolved mesh") {
    const Problem problem{.alpha = 0.01, .beta = parse_formula("4x"), .c = 100};
    const Resolution coarse = resolution(problem, uniform_mesh(problem, 9));
    CHECK(coarse.reaction.value == within(100, 1e-12));
    CHECK(coarse.peclet.value == within(19, 1e-12));
    CHECK(coarse.peclet.x == within(0.95, 1e-12));
    const Problem layer = built_in_problem("layer", {{"eps", 1e-12}});
    CHECK(resolution_at_layers(layer, shishkin_mesh(layer, 127)).reaction.value < Resolution::reaction_limit);
}
