// A mesh of triangles, with names for parts of its boundary.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "common/formula/evaluate/several_variables.hpp"

namespace bvp::plane {

struct Node {
    double x = 0;
    double y = 0;
};

using Triangle = std::array<int, 3>;
using Edge = std::array<int, 2>;  ///< the lower node first
/// The three weights of a point in a triangle. They are also the values of its hat functions there.
using Barycentric = std::array<double, 3>;

inline constexpr int most_nodes = 4'100'000;

struct Triangulation {
    std::vector<Node> nodes{};
    std::vector<Triangle> triangles{};
    std::map<std::string, std::vector<Edge>> parts{};  ///< "all" is the whole boundary

    /// The longest edge.
    double h() const;
};

/// One triangle, in either orientation.
struct Element {
    Element(const Triangulation& mesh, const Triangle& triangle);

    std::array<Node, 3> corners;
    double area;
    std::array<Node, 3> gradients{};  ///< of the three hat functions

    Place at(const Barycentric& weights) const;
};

inline Edge edge(int first, int second) { return {std::min(first, second), std::max(first, second)}; }

/// An edge of a triangle, and the corner opposite.
struct Flank {
    Edge edge;
    int opposite;

    auto operator<=>(const Flank&) const = default;
};
/// Sorted, so that the two sides of an inner edge stand together.
std::vector<Flank> sides_of(const Triangulation& mesh);

/// The edges that only one triangle has, sorted.
std::vector<Flank> boundary_of(const Triangulation& mesh);
void name_boundary(Triangulation& mesh);

/// The widest inner angle at a node of the boundary.
double widest_corner(const Triangulation& mesh);

/// (0, 1)^2 with n interior nodes a side. Its parts are left, right, bottom and top.
Triangulation unit_square(int n);
/// (-1, 1)^2 without its lower right quarter, with h as for the square. Its parts are notch and outer.
Triangulation l_shape(int n);

struct Refinement {
    Triangulation mesh;
    std::vector<Edge> halved;  ///< the old nodes keep their numbers, and these edges' midpoints follow

    /// The same piecewise linear function, on the finer mesh.
    std::vector<double> carry(std::vector<double> u) const;
};
/// Each triangle is cut into four.
Refinement refine(const Triangulation& mesh);

/// For each node, the lowest node of the connected piece that it is in.
std::vector<int> pieces_of(const Triangulation& mesh);

}  // namespace bvp::plane
