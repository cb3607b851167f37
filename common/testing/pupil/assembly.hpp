// The pupil's equations, before the conditions at the ends.
#pragma once

#include <array>

#include "common/testing/pupil/pupil.hpp"

namespace bvp::pupil {

// The pupil's linear algebra: five diagonals, elimination without pivoting, Jacobi and Gauss-Seidel.

struct System {
    std::vector<std::array<double, 5>> band;
    std::vector<double> load;

    explicit System(int size) : band(size), load(size) {}

    double& at(int row, int column) { return band[row][column - row + 2]; }
    double at(int row, int column) const { return band[row][column - row + 2]; }
};

std::vector<double> eliminate(System system);

/// Sweeps from u = 0, until nothing changes any more or the count is reached.
std::vector<double> iterate(const System& system, Solver solver, int sweeps);

// The pupil's quadrature rules, on the reference element (0, 1).

struct Sample {
    double t = 0;
    double weight = 0;
    double value = 0;
};

/// The points of a rule, with the formula's values on the element (left, right). The weights add up to 1.
std::vector<Sample> samples(Rule rule, const Formula& formula, double left, double right);

/// A program: what it solves, how, and the mesh as it believes it to be.
struct Program {
    Problem problem{};
    Scheme scheme{};
    Slips slips{};
    std::vector<double> vertices{};
    std::vector<double> h{};  ///< the element lengths that go into the equations

    bool makes(Slip slip) const { return slips.contains(slip); }
    int degree() const { return scheme.method == Method::p2 ? 2 : 1; }
};

/// One row for each node. FD rows are divided by h^2, and an end row is the one that a ghost node leaves for u' = 0.
System assemble(const Program& program);

}  // namespace bvp::pupil
