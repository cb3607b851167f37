// Formulas on a triangulation: at its nodes, at the points of a rule, and against a computed solution.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "common/analysis/errors.hpp"
#include "common/problem/properties.hpp"
#include "extras/poisson2d/field.hpp"

namespace bvp::plane {

/// For each formula, its values at the points of the rule.
using Samples = std::vector<std::span<const double>>;

/// Visits every triangle. It evaluates many at once, and throws an InputError for a value that is not finite.
void sample(const Triangulation& mesh, const std::vector<Weighted>& rule, double t, const std::vector<Datum>& data,
            const std::function<void(const Triangle&, const Element&, const Samples&)>& visit);

std::vector<double> at_nodes(const Triangulation& mesh, const Datum& datum, double t = 0);

/// The max error is sought at the nodes, the edges' midpoints and seven points inside each triangle.
Errors measure_errors(const Triangulation& mesh, const std::vector<double>& u, const Formula& exact, double t);

}  // namespace bvp::plane
