#include "extras/poisson2d/triangles.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"

namespace bvp::plane {
namespace {

void check_size(double nodes) {
    if (nodes > most_nodes)
        throw InputError(
            fmt::format("the mesh would have {:.0f} nodes, past the limit of {}; use a smaller --n, or fewer --levels",
                        nodes, most_nodes));
}

/// The squares of a grid that `is_inside` takes, each cut along its rising diagonal. Its nodes are i/per_unit.
template <class Test>
Triangulation grid(int first, int per_unit, const Test& is_inside) {
    const int side = per_unit - first + 1;
    check_size(1.0 * side * side);
    Triangulation mesh;
    std::vector<int> numbers(side * side);
    for (int j = first; j <= per_unit; ++j) {
        for (int i = first; i <= per_unit; ++i) {
            if (!is_inside(i, j)) continue;
            const int here = (j - first) * side + i - first;
            numbers[here] = length(mesh.nodes);
            mesh.nodes.push_back({1.0 * i / per_unit, 1.0 * j / per_unit});
            if (i == first || j == first || !is_inside(i, j - 1)) continue;
            mesh.triangles.push_back({numbers[here - side - 1], numbers[here - side], numbers[here]});
            mesh.triangles.push_back({numbers[here - side - 1], numbers[here], numbers[here - 1]});
        }
    }
    name_boundary(mesh);
    return mesh;
}

Node middle(const Triangulation& mesh, Edge ends) {
    return {(mesh.nodes[ends[0]].x + mesh.nodes[ends[1]].x) / 2, (mesh.nodes[ends[0]].y + mesh.nodes[ends[1]].y) / 2};
}

}  // namespace

Element::Element(const Triangulation& mesh, const Triangle& triangle)
    : corners{mesh.nodes[triangle[0]], mesh.nodes[triangle[1]], mesh.nodes[triangle[2]]},
      area(((corners[1].x - corners[0].x) * (corners[2].y - corners[0].y) -
            (corners[2].x - corners[0].x) * (corners[1].y - corners[0].y)) /
           2) {
    // A hat rises at right angles to the opposite edge. The sign of the area takes care of the orientation.
    for (int i = 0; i < 3; ++i) {
        const Node from = corners[(i + 1) % 3];
        const Node to = corners[(i + 2) % 3];
        gradients[i] = {(from.y - to.y) / (2 * area), (to.x - from.x) / (2 * area)};
    }
    area = std::abs(area);
}

Place Element::at(const Barycentric& weights) const {
    Place place;
    for (int i = 0; i < 3; ++i) {
        place.x += weights[i] * corners[i].x;
        place.y += weights[i] * corners[i].y;
    }
    return place;
}

double Triangulation::h() const {
    double longest = 0;
    for (const Triangle& triangle : triangles) {
        for (int i = 0; i < 3; ++i) {
            const Node from = nodes[triangle[i]];
            const Node to = nodes[triangle[(i + 1) % 3]];
            longest = std::max(longest, (to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
        }
    }
    return std::sqrt(longest);
}

std::vector<Flank> sides_of(const Triangulation& mesh) {
    std::vector<Flank> sides;
    sides.reserve(3 * mesh.triangles.size());
    for (const Triangle& triangle : mesh.triangles) {
        for (int i = 0; i < 3; ++i) sides.push_back({edge(triangle[(i + 1) % 3], triangle[(i + 2) % 3]), triangle[i]});
    }
    std::ranges::sort(sides);
    return sides;
}

std::vector<Flank> boundary_of(const Triangulation& mesh) {
    const std::vector<Flank> sides = sides_of(mesh);
    std::vector<Flank> boundary;
    for (int i = 0; i < length(sides); ++i) {
        const bool is_shared = (i > 0 && sides[i - 1].edge == sides[i].edge) ||
                               (i + 1 < length(sides) && sides[i + 1].edge == sides[i].edge);
        if (!is_shared) boundary.push_back(sides[i]);
    }
    return boundary;
}

void name_boundary(Triangulation& mesh) {
    if (mesh.parts.contains("all")) return;
    for (const Flank& side : boundary_of(mesh)) mesh.parts["all"].push_back(side.edge);
}

double widest_corner(const Triangulation& mesh) {
    std::vector<double> angles(mesh.nodes.size());
    for (const Triangle& triangle : mesh.triangles) {
        const Element element(mesh, triangle);
        for (int i = 0; i < 3; ++i) {  // the gradients of the other two hats are normal to the edges that meet here
            const Node first = element.gradients[(i + 1) % 3];
            const Node second = element.gradients[(i + 2) % 3];
            angles[triangle[i]] += std::atan2(1 / (2 * element.area), -(first.x * second.x + first.y * second.y));
        }
    }
    double widest = 0;
    for (const Flank& side : boundary_of(mesh)) widest = std::max({widest, angles[side.edge[0]], angles[side.edge[1]]});
    return widest;
}

Triangulation unit_square(int n) {
    Triangulation mesh = grid(0, n + 1, [](int /*i*/, int /*j*/) { return true; });
    for (const Edge& ends : mesh.parts["all"]) {
        const auto [x, y] = middle(mesh, ends);
        if (x == 0 || x == 1) mesh.parts[x == 0 ? "left" : "right"].push_back(ends);
        if (y == 0 || y == 1) mesh.parts[y == 0 ? "bottom" : "top"].push_back(ends);
    }
    return mesh;
}

Triangulation l_shape(int n) {
    Triangulation mesh = grid(-n - 1, n + 1, [](int i, int j) { return i <= 0 || j >= 0; });
    for (const Edge& ends : mesh.parts["all"]) {
        const auto [x, y] = middle(mesh, ends);
        mesh.parts[x == 0 || y == 0 ? "notch" : "outer"].push_back(ends);
    }
    return mesh;
}

Refinement refine(const Triangulation& mesh) {
    Refinement result{{mesh.nodes}, {}};
    for (const Flank& side : sides_of(mesh)) {
        if (result.halved.empty() || result.halved.back() != side.edge) result.halved.push_back(side.edge);
    }
    check_size(1.0 * length(mesh.nodes) + length(result.halved));
    for (const Edge& ends : result.halved) result.mesh.nodes.push_back(middle(mesh, ends));
    const auto between = [&](int first, int second) {
        return length(mesh.nodes) +
               static_cast<int>(std::ranges::lower_bound(result.halved, edge(first, second)) - result.halved.begin());
    };
    for (const auto [a, b, c] : mesh.triangles) {
        const auto [ab, bc, ca] = std::array{between(a, b), between(b, c), between(c, a)};
        result.mesh.triangles.insert(result.mesh.triangles.end(),
                                     {{a, ab, ca}, {ab, b, bc}, {ca, bc, c}, {ab, bc, ca}});
    }
    for (const auto& [name, edges] : mesh.parts) {
        for (const auto [a, b] : edges)
            result.mesh.parts[name].insert(result.mesh.parts[name].end(),
                                           {edge(a, between(a, b)), edge(b, between(a, b))});
    }
    return result;
}

std::vector<double> Refinement::carry(std::vector<double> u) const {
    for (const auto [a, b] : halved) u.push_back((u[a] + u[b]) / 2);
    return u;
}

std::vector<int> pieces_of(const Triangulation& mesh) {
    std::vector<int> parent(mesh.nodes.size());
    std::iota(parent.begin(), parent.end(), 0);
    const auto root = [&](int i) {
        while (parent[i] != i) i = parent[i] = parent[parent[i]];
        return i;
    };
    for (const Triangle& triangle : mesh.triangles) {
        for (const int vertex : triangle) {
            const Edge roots = edge(root(triangle[0]), root(vertex));
            parent[roots[1]] = roots[0];
        }
    }
    for (int i = 0; i < length(parent); ++i) parent[i] = root(i);
    return parent;
}

}  // namespace bvp::plane
