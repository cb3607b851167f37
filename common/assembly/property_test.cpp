// Properties of the schemes on random problems and meshes.
#include <algorithm>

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
        for (const Method method : element_methods) {
            const Formula exact = parse_formula("0.3 - 1.7x + 0.9(p>1)x^2 - 1.1(p>2)x^3", {{"p", degree(method)}});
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
        Scheme scheme{static_cast<Method>(seed / 8 % 4), static_cast<LoadRule>(seed % 8),
                      static_cast<Mass>(random.below(2)), static_cast<Coefficients>(random.below(2))};
        if (degree(scheme.method) == 1) scheme.convection = static_cast<Convection>(seed % 3);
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
        const auto method = static_cast<Method>(seed % 4);
        const std::vector<double> direct = solve(problem, mesh, {.method = method}).u;
        for (const Solver solver :
             {Solver::thomas, Solver::cholesky, Solver::jacobi, Solver::gauss_seidel, Solver::sor, Solver::cg}) {
            if ((solver == Solver::jacobi || solver == Solver::thomas) && degree(method) > 1)
                continue;  // see the next test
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
    check_mentions(error_of([] { solve({.f = 1}, 20, {.method = Method::p2, .solver = Solver::thomas}); }),
                   "tridiagonal");

    check_mentions(error_of([] { solve({.c = -50, .f = 1}, 4, {.method = Method::fd, .solver = Solver::thomas}); }),
                   "zero pivot");
}

TEST_CASE("for constant data, fitting is exact at the nodes of any mesh, and upwinding is added diffusion") {
    Random random(9);
    for (int trial = 0; trial < 60; ++trial) {
        const double beta = (trial % 2 == 0 ? 1 : -1) * std::pow(10, random.between(-3, 2.5));
        const Side outflow = beta > 0 ? Side::right : Side::left;
        Problem problem{.alpha = 0.7, .beta = beta};
        problem.condition(outflow) = random_condition(random, outflow);
        const Formula exact = parse_formula("2 + 3x + exp(k*(x - (k>0)))", {{"k", beta / 0.7}});
        problem = with_solution(problem, exact);
        problem.f = 3 * beta;
        const Method method = trial % 4 < 2 ? Method::fd : Method::p1;
        CHECK(nodal_error(solve(problem, random.mesh({0, 1}, 7), {.method = method, .convection = Convection::fitted}),
                          exact) < 1e-12);

        const Solution upwind = solve(problem, 9, {.method = method, .convection = Convection::upwind});
        problem.alpha = 0.7 + std::abs(beta) * 0.1 / 2;
        CHECK(largest_gap(upwind.u, solve(problem, 9, {method}).u) < 1e-12 * max_norm(upwind.u));
    }
}

TEST_CASE("neither lets u leave the range of its end values, where flows meet") {
    for (const Method method : {Method::fd, Method::p1}) {
        for (const Convection how : {Convection::upwind, Convection::fitted})
            CHECK(max_norm(solve(built_in_problem("shock"), 20, {.method = method, .convection = how}).u) <= 1 + 1e-12);
    }
}
