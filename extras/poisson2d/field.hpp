// -div(alpha grad u) + c u = f on a triangulation, and its conditions edge by edge.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/assembly/scheme.hpp"
#include "common/plane/sampling.hpp"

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

bool is_dirichlet(const BoundaryEdge& edge);

/// The corners at which, or beside which, the given values jump by more than `least`. `u` has those values at the
/// nodes.
std::vector<int> corners_at_jumps(const Field& field, const Triangulation& mesh, const std::vector<double>& u, double t,
                                  double least);

struct Rules {
    Quadrature load = Quadrature::gauss;
    Mass mass = Mass::consistent;
    int degree = 1;
};

}  // namespace bvp::plane
