// Linear triangles: the matrices and the load, and the stationary problem.
#pragma once

#include <vector>

#include "common/analysis/time_stepping.hpp"
#include "extras/poisson2d/field.hpp"

namespace bvp::plane {

struct Discrete {
    Evolution evolution;
    int unknowns = 0;
    /// Some connected piece has neither a fixed node nor a reaction, so a constant can be added on it.
    bool floats = false;
    bool has_negative_c = false;
};

/// The field and the mesh must outlive the result.
Discrete discretise(const Field& field, const Triangulation& mesh, Rules rules);

/// A U = F. Throws an InputError if that is singular.
std::vector<double> solve_stationary(const Field& field, const Triangulation& mesh, const Discrete& discrete);

}  // namespace bvp::plane
