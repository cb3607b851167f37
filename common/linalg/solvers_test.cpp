#include <limits>

#include "common/linalg/direct.hpp"
#include "common/linalg/iterative.hpp"
#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

/// The system with this matrix whose solution is u. The product is formed the textbook way.
System system_for(const BandMatrix& matrix, const std::vector<double>& u) {
    System system{matrix, std::vector<double>(u.size())};
    for (int i = 0; i < length(u); ++i) {
        for (int j = 0; j < length(u); ++j) system.load[i] += matrix(i, j) * u[j];
    }
    return system;
}

std::vector<double> random_vector(Random& random, int size) {
    std::vector<double> u(size);
    for (double& value : u) value = random.between(-1, 1);
    return u;
}

/// The matrix (-1, 2, -1), with a load of ones.
System second_difference(int size) {
    System system{BandMatrix(size, 1), std::vector<double>(size, 1)};
    for (int i = 0; i + 1 < size; ++i) system.matrix.off(i, i + 1) = system.matrix.off(i + 1, i) = -1;
    system.matrix.row_sum(0) = system.matrix.row_sum(size - 1) = 1;
    return system;
}

}  // namespace

TEST_CASE("all solvers agree on random positive definite systems") {
    Random random(3);
    for (int trial = 0; trial < 40; ++trial) {
        BandMatrix matrix(1 + random.below(25), 1 + trial % 2);
        for (int i = 0; i < matrix.size(); ++i) {
            for (int j = i + 1; j <= matrix.last(i); ++j) matrix.off(i, j) = matrix.off(j, i) = -random.between(0.1, 2);
            matrix.row_sum(i) = random.between(0.01, 1);
        }
        const std::vector<double> u = random_vector(random, matrix.size());
        const System system = system_for(matrix, u);
        CHECK(largest_gap(eliminate(system), u) < 1e-13);
        CHECK(largest_gap(cholesky(system), u) < 1e-13);
        CHECK(largest_gap(PivotedLU(matrix).solve(system.load), u) < 1e-13);
        for (const Solver solver : {Solver::jacobi, Solver::gauss_seidel, Solver::sor, Solver::cg}) {
            CHECK(largest_gap(iterate(system, solver, {}).u, u) <= 1.01e-10);
        }
    }
}

TEST_CASE("pivoting solves matrices of any sign pattern, a zero diagonal included") {
    Random random(4);
    for (int trial = 0; trial < 60; ++trial) {
        BandMatrix matrix(2 * (1 + random.below(8)), 1 + trial % 2);
        for (int i = 0; i < matrix.size(); ++i) {
            matrix.row_sum(i) = trial % 3 == 0 ? 0 : random.between(-1, 1);
            for (int j = matrix.first(i); j <= matrix.last(i); ++j) {
                if (j == i) continue;
                matrix.off(i, j) = (random.below(2) == 0 ? -1 : 1) * random.between(0.5, 1);
                matrix.row_sum(i) += matrix.off(i, j);
            }
        }
        const std::vector<double> u = random_vector(random, matrix.size());
        CHECK(largest_gap(PivotedLU(matrix).solve(system_for(matrix, u).load), u) < 1e-10);
    }
}

TEST_CASE("iterations stop on the error, and take as long as theory says") {
    const int n = 100;
    std::vector<double> exact;
    for (int i = 1; i <= n; ++i) exact.push_back(i * (n + 1.0 - i) / 2);
    double last_step = 0;
    const Iteration settings{.tolerance = 1e-6,
                             .observer = [&](const Progress& progress) { last_step = progress.step; }};

    const Iterate jacobi = iterate(second_difference(n), Solver::jacobi, settings);
    CHECK(largest_gap(jacobi.u, exact) < 1.01e-6 * max_norm(exact));
    CHECK(last_step < 1e-9);  // the step passed the tolerance long before
    const double rate = std::cos(std::numbers::pi / (n + 1));
    CHECK(jacobi.iterations == within(std::log(1e-6) / std::log(rate), 0.01));
    CHECK(iterate(second_difference(n), Solver::gauss_seidel, settings).iterations ==
          within(jacobi.iterations / 2.0, 0.01));
    CHECK(iterate(second_difference(n), Solver::sor, settings).iterations < 4 * n);
    CHECK(iterate(second_difference(n), Solver::cg, settings).iterations <= n);
}

TEST_CASE("a slow mode cannot hide behind quick ones") {
    System system = second_difference(6);
    system.matrix.row_sum(0) = system.matrix.row_sum(5) = 1e-14;  // almost floating, and the solution is 1
    system.load = {1e-14 + 1, -1, 0, 0, 0, 1e-14};
    check_mentions(error_of<ComputationError>([&] { iterate(system, Solver::gauss_seidel, {.limit = 10'000}); }),
                   "did not converge");
}

TEST_CASE("a solver says when the matrix does not suit it") {
    System indefinite = second_difference(10);
    for (int i = 0; i < 10; ++i) indefinite.matrix.row_sum(i) -= 0.5;
    check_mentions(error_of([&] { cholesky(indefinite); }), "positive definite");
    check_mentions(error_of([&] { iterate(indefinite, Solver::cg, {}); }), "positive definite");
    check_mentions(error_of<ComputationError>([&] { iterate(indefinite, Solver::jacobi, {}); }), "diverges");

    System floating = second_difference(4);
    floating.matrix.row_sum(0) = floating.matrix.row_sum(3) = 0;
    check_mentions(error_of([&] { eliminate(floating); }), "singular");
    check_mentions(error_of([&] { return PivotedLU(floating.matrix); }), "singular");
}

TEST_CASE("all_finite finds an infinity or a NaN at any place, and passes every other number") {
    using Limits = std::numeric_limits<double>;
    const std::vector<double> finite{0.0, -0.0, -1, Limits::max(), Limits::lowest(), Limits::denorm_min(), 2};
    CHECK(all_finite(finite));
    CHECK(all_finite({}));
    for (const double bad : {Limits::infinity(), -Limits::infinity(), Limits::quiet_NaN()}) {
        for (int i = 0; i < length(finite); ++i) {
            std::vector<double> values = finite;
            values[i] = bad;
            CHECK_FALSE(all_finite(values));
        }
    }
}
