// Lagrange's triangles of degree 1 and 2: their nodes and their shape functions.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "common/plane/sampling.hpp"

namespace bvp::plane {

class Space {
public:
    /// The mesh must outlive it.
    Space(const Triangulation& mesh, int degree);

    const Triangulation& mesh() const { return *mesh_; }
    /// The mesh whose vertices are all the nodes. For degree 2, the midpoints of the edges follow the corners.
    const Triangulation& drawn() const { return degree_ == 1 ? *mesh_ : halved_.mesh; }
    int size() const { return length(drawn().nodes); }
    int per_triangle() const { return 3 * degree_; }

    /// The three corners of each triangle, and then any midpoints, each opposite its corner.
    std::span<const int> cells() const { return cells_; }
    std::span<const int> nodes_of(int k) const { return cells().subspan(k * per_triangle(), per_triangle()); }
    /// Its two ends, and then any midpoint.
    std::vector<int> nodes_of(Edge ends) const;

    /// In the order of the nodes.
    std::array<Local, 6> shapes(const Element& element, const Barycentric& hats) const;
    /// The values of those of an edge, a fraction of the way along it.
    std::array<double, 3> shapes_on_edge(double s) const;

    /// The function with these values at the nodes. They must outlive it, and so must the space.
    Piecewise function(const std::vector<double>& u) const;
    /// Its values at the nodes of a refinement of `drawn()`.
    std::vector<double> carry(std::vector<double> u, const Refinement& finer) const;

private:
    const Triangulation* mesh_;
    int degree_;
    Refinement halved_;
    std::vector<int> cells_;
};

}  // namespace bvp::plane
