// -div(alpha grad u) + c u = f on a triangulation, and its conditions edge by edge.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/assembly/scheme.hpp"
#include "extras/poisson2d/triangles.hpp"

namespace bvp::plane {

enum class Kind { dirichlet, neumann };

struct PartCondition {
    std::string part;
    Kind kind = Kind::dirichlet;
    std::optional<Formula> data{};  ///< u, or the outward flux alpha du/dn. If absent, that of the exact solution
};

/// f, the conditions and the exact solution may use t.
struct Field {
    Formula alpha = 1;
    Formula c = 0;
    Formula f = 0;
    /// One on "all" holds where no other does. An edge without any has no flux.
    std::vector<PartCondition> conditions{};
    std::optional<double> mean{};
    std::optional<Formula> exact{};
};

struct BoundaryEdge {
    Edge ends{};
    Node normal{};  ///< outward, of length 1
    const PartCondition* condition = nullptr;
};

/// Every edge of the boundary, and the inner ones that have a condition. Throws an InputError for an unknown part, and
/// for an edge with two conditions.
std::vector<BoundaryEdge> boundary_edges(const Field& field, const Triangulation& mesh);

/// The data of an edge's condition at a place on it; 0 if it has none.
double boundary_data(const Field& field, const BoundaryEdge& edge, const Place& place);
double exact_flux(const Field& field, const BoundaryEdge& edge, const Place& place);

/// A fraction of the way along an edge.
Place along(const Triangulation& mesh, Edge ends, double fraction, double t);

/// The rules integrate polynomials of degree 5, 1, 1 and 2.
enum class Quadrature { gauss, vertex, centroid, edge_midpoint };

struct Weighted {
    Barycentric point;
    double weight;  ///< those of a rule add up to 1
};
const std::vector<Weighted>& points_of(Quadrature rule);

struct Rules {
    Quadrature load = Quadrature::gauss;
    Mass mass = Mass::consistent;
};

}  // namespace bvp::plane
