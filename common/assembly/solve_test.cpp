#include "common/assembly/assemble.hpp"
#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;
using std::numbers::pi;

namespace {

double nodal_error_of(const char* name, int n, const Scheme& scheme) {
    const Problem problem = built_in_problem(name);
    return nodal_error(solve(problem, n, scheme), problem.exact.value_or(0));
}

}  // namespace

// Both tables are printed in F. Pitolli's course notes, after Burden and Faires.
TEST_CASE("the published table for finite differences, to its last digit") {
    const Problem problem{.a = 1,
                          .b = 2,
                          .beta = parse_formula("2/x"),
                          .c = parse_formula("-2/x^2"),
                          .f = parse_formula("-sin(log(x))"),
                          .left = dirichlet(1),
                          .right = dirichlet(2)};
    CHECK(largest_gap(solve(problem, 9, {.method = Method::fd}).u,
                      {1, 1.08997132, 1.17916606, 1.26868985, 1.35967879, 1.45328006, 1.55063840, 1.65288668,
                       1.76113946, 1.87648855, 2}) <= 0.5e-8);
}

TEST_CASE("the published table for linear elements, to its last digit") {
    const Problem problem{.c = pi * pi, .f = parse_formula("2*pi^2*sin(pi*x)")};
    CHECK(largest_gap(solve(problem, 9).u, {0, 0.31029, 0.59020, 0.81234, 0.95496, 1.00411, 0.95496, 0.81234, 0.59020,
                                            0.31029, 0}) <= 0.5e-5);
}

TEST_CASE("the accuracy holds to ten million nodes") {
    CHECK(nodal_error_of("sine", 999'999, {}) <= 1e-11);
    CHECK(nodal_error_of("sine", 999'999, {.method = Method::fd}) <= 1e-11);
    CHECK(nodal_error_of("sine", 99'999, {.method = Method::p2}) <= 1e-11);
    CHECK(nodal_error_of("sine", 9'999'999, {}) <= 1e-9);
    CHECK(nodal_error_of("neumann", 999'999, {}) <= 1e-10);
    CHECK(nodal_error_of("mixed", 999'999, {}) <= 1e-10);
    CHECK(nodal_error_of("sine", 999'999, {.solver = Solver::cholesky}) > 1e-7);
}

TEST_CASE("it holds with pivoting too") {
    const Formula u = parse_formula("sin(3x) + x");
    CHECK(nodal_error(solve(with_solution({.c = -20}, u), 999'999), u) < 1e-9);
}

TEST_CASE("the exact load sees a spike that is far narrower than an element") {
    // For -u'' = f, P1 is exact at the nodes, and a unit spike at 0.31 acts on them as a point load does.
    const Solution u = solve({.f = parse_formula("exp(-((x-0.31)/1e-6)^2)/(1e-6*sqrt(pi))")}, 1);
    CHECK(u.u[1] == within(0.31 * 0.5, 1e-9));
}

TEST_CASE("a pure Neumann problem is solved for the given mean, by every scheme") {
    for (const char* beta : {"0", "3+x", "-25"}) {
        const Formula exact = parse_formula("cos(2x) + 4");
        const Problem problem = with_solution(
            {.alpha = parse_formula("1+x"), .beta = parse_formula(beta), .left = neumann(0), .right = neumann(0)},
            exact);
        for (const Method method : {Method::fd, Method::p1, Method::p2}) {
            const Solution u = solve(problem, 400, {.method = method});
            CHECK(u.mean() == within(4 + std::sin(2) / 2, 1e-13));
            CHECK(nodal_error(u, exact) < 1e-4);
        }
    }
}

TEST_CASE("a singular problem is refused, though its matrix may be regular") {
    for (const Method method : {Method::fd, Method::p1, Method::p2}) {
        for (const double k : {1.0, 2.0, 20.0}) {
            check_mentions(error_of([&] { solve({.c = -k * k * pi * pi, .f = 1}, 30, {.method = method}); }),
                           "singular");
        }
        check_mentions(error_of([&] {
                           solve({.f = 1, .left = {1, 1, 0}}, 30, {.method = method});
                       }),
                       "singular");  // 1 - x
    }
    // -c is the smallest eigenvalue of FD with h = 1/10.
    check_mentions(
        error_of([] { solve({.c = -400 * std::pow(std::sin(pi / 20), 2), .f = 1}, 9, {.method = Method::fd}); }),
        "singular");
    CHECK(solve({.c = -9.8, .f = 1}, 200, {.method = Method::p2})(0.5) ==
          within((1 / std::cos(std::sqrt(9.8) / 2) - 1) / 9.8, 1e-6));
}

TEST_CASE("a value that a scheme needs must be finite, and one that it does not need may be anything") {
    check_mentions(error_of([] { solve({.f = parse_formula("|x-0.5|^-0.5")}, 9, {.method = Method::fd}); }), "x = 0.5");
    const Problem problem = with_solution({}, parse_formula("x*log(x)"));
    CHECK(solve(problem, 999, {.method = Method::fd})(0.5) == within(0.5 * std::log(0.5), 1e-3));
    CHECK(solve(problem, 9)(0.5) == within(0.5 * std::log(0.5), 1e-12));
}

TEST_CASE("two threads assemble the very numbers that one loop does") {
    const Problem problem{.alpha = parse_formula("1 + (x>0.3)"),
                          .beta = parse_formula("x"),
                          .c = parse_formula("exp(x)"),
                          .f = parse_formula("sin(9x)")};
    const Mesh mesh = uniform_mesh(problem, 50'001);
    for (const Method method : {Method::fd, Method::p2}) {
        const System shared = assemble(problem, mesh, {method});
        System alone{BandMatrix(shared.matrix.size(), degree(method)), zeros(shared.matrix.size())};
        for (int e = 0; const Element& element : elements_of(problem, mesh, {method})) add_element(alone, e++, element);
        int differences = 0;
        for (int i = 1; i < alone.matrix.size(); ++i)
            differences += alone.load[i] != shared.load[i] || alone.matrix.row_sum(i) != shared.matrix.row_sum(i) ||
                                   alone.matrix(i, i - 1) != shared.matrix(i, i - 1)
                               ? 1
                               : 0;
        CHECK(differences == 0);
    }
}
