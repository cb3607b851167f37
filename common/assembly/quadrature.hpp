// Step 2 of 7. Quadrature: over an element, the integral of g is h times the sum of weight * g(t) over some points.
#pragma once

#include <span>
#include <vector>

#include "common/assembly/scheme.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/mesh/mesh.hpp"

namespace bvp {

/// The points and weights of a named rule. Null for one that has none of its own, such as `exact`: see ExactRule.
const Rule* rule_of(LoadRule rule);

/// The rule whose points are the nodes of an element: the trapezoid rule, Simpson's, or Simpson's 3/8.
const Rule& nodal_rule(int degree);

/// A Gauss rule that is exact to round-off for a formula times two shape functions. It splits each element at the
/// formula's cuts, and takes few points where the element is far shorter than the smooth piece around it.
class ExactRule {
public:
    ExactRule(std::span<const double> cuts, Mesh mesh, int degree = 2)
        : cuts_(cuts), mesh_(std::move(mesh)), short_rule_(&gauss_rule(std::max(degree, 2) + 2)) {}

    struct Point {
        double x = 0;
        double t = 0;
        double weight = 0;
        bool starts_piece = false;  ///< a vertex or a cut lies between this point and the one before
    };

    /// Appends the points of element e, from left to right. Elements must come in increasing order.
    void append_points(int e, std::vector<Point>& points);

private:
    std::span<const double> cuts_;
    Mesh mesh_;
    const Rule* short_rule_;
    int piece_ = 0;
};

/// A coefficient or the load at one point of a rule.
struct Sample {
    double t = 0;
    double weight = 0;
    double value = 0;
};
using Samples = std::span<const Sample>;

}  // namespace bvp
