// A mesh of triangles, with names for parts of its boundary.
#pragma once

#include <array>
#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "common/arrays.hpp"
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
    Barycentric weights_of(Node point) const;
};

using bvp::dot;
inline double dot(Node first, Node second) { return first.x * second.x + first.y * second.y; }
inline double size_of(Node vector) { return std::hypot(vector.x, vector.y); }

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

/// The inner angle at each node of the boundary.
std::vector<double> boundary_angles(const Triangulation& mesh);
/// True if the boundary bends a little at many nodes, as the polygon of a curve does.
bool looks_curved(const Triangulation& mesh);

/// The edges of a part, by its name, or else in any letter case. Throws an InputError if it has none.
const std::vector<Edge>& find_part(const Triangulation& mesh, const std::string& name);

/// A fraction of the way along an edge.
Place along(const Triangulation& mesh, Edge ends, double fraction, double t = 0);
/// Of length 1, away from the corner opposite.
Node outward_normal(const Triangulation& mesh, const Flank& side);

/// (0, 1)^2 with n interior nodes a side. Its parts are left, right, bottom and top.
Triangulation unit_square(int n);
/// (-1, 1)^2 without its lower right quarter, with h as for the square. Its parts are notch and outer.
Triangulation l_shape(int n);

struct Refinement {
    Triangulation mesh;
    std::vector<Edge> halved;  ///< the old nodes keep their numbers, and these edges' midpoints follow

    /// This refinement, and then the next one of its mesh.
    Refinement followed_by(Refinement next) const;
    /// The same piecewise linear function, on the finer mesh.
    std::vector<double> carry(std::vector<double> u) const;
    /// After `refine`, the node in the middle of an old edge.
    int between(int first, int second) const;
    /// Six nodes for each old triangle: its corners, and then the midpoint opposite each.
    std::vector<int> corners_and_midpoints(const Triangulation& old) const;
};
/// Each triangle is cut into four: number k into those from 4k on.
Refinement refine(const Triangulation& mesh);

/// For each node, the lowest node of the connected piece that it is in.
std::vector<int> pieces_of(const Triangulation& mesh);

}  // namespace bvp::plane
