// Properties of the schemes on random problems and meshes.
#include <algorithm>

#include <fmt/format.h>

#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

/// Dirichlet, Neumann or Robin, with the sign that makes the problem stable.
Condition random_condition(Random& random, Side end) {
    const double g = random.between(-2, 2);
    const std::array choices{dirichlet(g), neumann(g), Condition{direction(end) * random.between(0.5, 3), 1, g}};
    return choices.at(random.below(3));
}

/// Every coefficient is a different function, so that a swap cannot go unseen. `x` is the text that stands for x.
Problem random_problem(unsigned seed, const char* x = "x") {
    Random random(seed);
    const auto formula = [&](const char* shape, double low, double high) {
        const double first = random.between(low, high);
        return parse_formula(fmt::format(fmt::runtime(shape), x, first, random.between(1, 3)));
    };
    return {.a = -1,
            .b = 1,
            .alpha = formula("{1} + sin({2}*{0})", 1.5, 3),
            .beta = formula("({1})*cos({2}*{0}+1)", -2, 2),
            .c = formula("{1}*exp({0}/{2})", 0.5, 3),
            .f = formula("({1})*({0}>0.123) + {2}*{0}^3", -2, 2),
            .point_loads = {{random.between(-0.9, 0.9), random.between(-2, 2)}},
            .left = random_condition(random, Side::left),
            .right = random_condition(random, Side::right)};
}

}  // namespace

TEST_CASE("polynomials of the element's degree are reproduced on random meshes") {
    Random random(5);
    for (unsigned seed = 1; seed <= 30; ++seed) {
        for (const Method method : {Method::p1, Method::p2}) {
            const Formula exact = parse_formula(method == Method::p1 ? "0.3 - 1.7x" : "0.3 - 1.7x + 0.9x^2");
            const Problem problem = with_solution(random_problem(seed), exact);
            const Mesh mesh = random.mesh(problem.interval(), 2 + random.below(12));
            CHECK(measure_errors(solve(problem, mesh, {.method = method}), exact).max < 1e-12);
        }
    }
}

TEST_CASE("without convection, FD is P1 with the trapezoid load, lumped mass and alpha at midpoints") {
    Random random(6);
    for (unsigned seed = 1; seed <= 20; ++seed) {
        Problem problem = random_problem(seed);
        problem.beta = 0;
        problem.c = 2;
        const Mesh mesh = random.mesh(problem.interval(), 9);
        const Scheme p1{.load = LoadRule::trapezoid, .mass = Mass::lumped, .coefficients = Coefficients::midpoint};
        CHECK(largest_gap(solve(problem, mesh, {.method = Method::fd}).u, solve(problem, mesh, p1).u) < 1e-13);
    }
}

TEST_CASE("reflecting the problem reflects the solution") {
    Random random(7);
    for (unsigned seed = 1; seed <= 48; ++seed) {
        const Problem problem = random_problem(seed);
        Problem mirror = random_problem(seed, "(-x)");
        mirror.beta = -1 * mirror.beta;
        mirror.point_loads[0].position *= -1;
        mirror.left = {problem.right.p, -problem.right.q, problem.right.g};
        mirror.right = {problem.left.p, -problem.left.q, problem.left.g};

        const Mesh mesh = random.mesh(problem.interval(), 8);
        std::vector<double> reflected(mesh.vertices().rbegin(), mesh.vertices().rend());
        for (double& x : reflected) x = -x;
        const Scheme scheme{static_cast<Method>(seed % 3), static_cast<LoadRule>(seed % 8),
                            static_cast<Mass>(random.below(2)), static_cast<Coefficients>(random.below(2))};
        std::vector<double> u = solve(mirror, Mesh(reflected), scheme).u;
        std::ranges::reverse(u);
        CHECK(largest_gap(solve(problem, mesh, scheme).u, u) < 1e-11);
    }
}

TEST_CASE("all solvers agree") {
    Random random(8);
    for (unsigned seed = 1; seed <= 12; ++seed) {
        Problem problem = random_problem(seed);
        problem.beta = 0;
        const Mesh mesh = random.mesh(problem.interval(), 10);
        const auto method = static_cast<Method>(seed % 3);
        const std::vector<double> direct = solve(problem, mesh, {.method = method}).u;
        for (const Solver solver : {Solver::cholesky, Solver::jacobi, Solver::gauss_seidel, Solver::sor, Solver::cg}) {
            if (solver == Solver::jacobi && method == Method::p2) continue;  // it diverges: see the next test
            CHECK(largest_gap(solve(problem, mesh, {.method = method, .solver = solver}).u, direct) <
                  2e-10 * max_norm(direct));
        }
    }
}

TEST_CASE("a solver that cannot do the job says so") {
    check_mentions(
        error_of<ComputationError>([] { solve({.f = 1}, 20, {.method = Method::p2, .solver = Solver::jacobi}); }),
        "diverges");
    check_mentions(error_of([] { solve({.beta = 1, .f = 1}, 20, {.solver = Solver::cg}); }), "symmetric");
}
