// Formulas on a triangulation: at its nodes, at the points of a rule, and against a computed solution.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "common/analysis/errors.hpp"
#include "common/plane/triangles.hpp"
#include "common/problem/properties.hpp"

namespace bvp::plane {

/// The rules integrate polynomials of degree 5, 1, 1 and 2.
enum class Quadrature { gauss, vertex, centroid, edge_midpoint };

struct Weighted {
    Barycentric point;
    double weight;  ///< those of a rule add up to 1
};
const std::vector<Weighted>& points_of(Quadrature rule);

/// For each formula, its values at the points of the rule.
using Samples = std::vector<std::span<const double>>;

/// Visits every triangle. It evaluates many at once, and throws an InputError for a value that is not finite.
void sample(const Triangulation& mesh, const std::vector<Weighted>& rule, double t, const std::vector<Datum>& data,
            const std::function<void(int k, const Element&, const Samples&)>& visit);

std::vector<double> at_nodes(const Triangulation& mesh, const Datum& datum, double t = 0);

/// A function that is smooth on each triangle, at one point.
struct Local {
    double value = 0;
    Node gradient{};
};
using Piecewise = std::function<Local(int k, const Element&, const Barycentric&)>;

/// A function on a mesh that `refine` has made finer so many times.
Piecewise on_finer(Piecewise function, const Triangulation& mesh, int times);

/// Of u - exact. The max error is sought at the corners, the edges' midpoints and seven points inside each triangle,
/// and the nodal error at the corners alone.
Errors measure_errors(const Triangulation& mesh, const Piecewise& u, const Formula& exact, double t);
/// Of u - better, on the mesh of the second, whose first `nodes` nodes are those of the first.
Errors measure_errors(const Triangulation& mesh, const Piecewise& u, const Piecewise& better, int nodes);

}  // namespace bvp::plane
