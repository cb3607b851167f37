// The pupil's equations, before the conditions at the ends.
#pragma once

#include "common/testing/pupil/system.hpp"

namespace bvp::pupil {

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
