#include "common/plane/triangles.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/text/strings.hpp"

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

Barycentric Element::weights_of(Node point) const {
    Barycentric weights{};
    for (int i = 0; i < 3; ++i) weights[i] = 1 + dot(gradients[i], {point.x - corners[i].x, point.y - corners[i].y});
    return weights;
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

// They are dealt out by their lower node, and then only a handful at a time need sorting.
std::vector<Flank> sides_of(const Triangulation& mesh) {
    const auto for_each_side = [&](const auto& visit) {
        for (const Triangle& triangle : mesh.triangles) {
            for (int i = 0; i < 3; ++i) visit(Flank{edge(triangle[(i + 1) % 3], triangle[(i + 2) % 3]), triangle[i]});
        }
    };
    std::vector<int> starts(mesh.nodes.size() + 1);
    for_each_side([&](const Flank& side) { ++starts[side.edge[0]]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Flank> sides(starts.back());
    for_each_side([&](const Flank& side) { sides[--starts[side.edge[0]]] = side; });
    for (int i = 0; i < length(mesh.nodes); ++i) std::sort(sides.begin() + starts[i], sides.begin() + starts[i + 1]);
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

std::vector<double> boundary_angles(const Triangulation& mesh) {
    std::vector<double> angles(mesh.nodes.size());
    for (const Triangle& triangle : mesh.triangles) {
        const Element element(mesh, triangle);
        for (int i = 0; i < 3; ++i) {  // the gradients of the other two hats are normal to the edges that meet here
            const Node first = element.gradients[(i + 1) % 3];
            const Node second = element.gradients[(i + 2) % 3];
            angles[triangle[i]] += std::atan2(1 / (2 * element.area), -(first.x * second.x + first.y * second.y));
        }
    }
    std::vector<double> on_boundary;
    for (const Flank& side : boundary_of(mesh)) {
        for (const int node : side.edge) {
            if (angles[node] > 0) on_boundary.push_back(std::exchange(angles[node], 0));
        }
    }
    return on_boundary;
}

bool looks_curved(const Triangulation& mesh) {
    const auto is_slight = [](double angle) {
        return Interval{1e-6, 0.6}.surrounds(std::abs(angle - std::numbers::pi));
    };
    return std::ranges::count_if(boundary_angles(mesh), is_slight) >= 3;
}

const std::vector<Edge>& find_part(const Triangulation& mesh, const std::string& name) {
    const auto is_alike = [&](const auto& part) { return lower_case(part.first) == lower_case(name); };
    const auto found = mesh.parts.contains(name) ? mesh.parts.find(name) : std::ranges::find_if(mesh.parts, is_alike);
    if (found == mesh.parts.end()) {
        std::vector<std::string> names;
        names.reserve(mesh.parts.size());
        for (const auto& part : mesh.parts) names.push_back(in_quotes(part.first));
        throw InputError(fmt::format("the mesh has no part {}; its parts are {}", in_quotes(name), join(names, ", ")));
    }
    if (found->second.empty()) {
        throw InputError(
            fmt::format("the file names the part {}, but gives it no edge of the mesh. A curve must bound a "
                        "surface or be embedded in one, and format 2.2 loses the names with -save_all",
                        in_quotes(name)));
    }
    return found->second;
}

Place along(const Triangulation& mesh, Edge ends, double fraction, double t) {
    const Node from = mesh.nodes[ends[0]];
    const Node to = mesh.nodes[ends[1]];
    return {.x = std::lerp(from.x, to.x, fraction), .y = std::lerp(from.y, to.y, fraction), .t = t};
}

Node outward_normal(const Triangulation& mesh, const Flank& side) {
    const Node inward = Element(mesh, {side.opposite, side.edge[0], side.edge[1]}).gradients[0];
    return {-inward.x / size_of(inward), -inward.y / size_of(inward)};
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
    for (const auto [a, b, c] : mesh.triangles) {
        const auto [ab, bc, ca] = std::array{result.between(a, b), result.between(b, c), result.between(c, a)};
        result.mesh.triangles.insert(result.mesh.triangles.end(),
                                     {{a, ab, ca}, {ab, b, bc}, {ca, bc, c}, {ab, bc, ca}});
    }
    for (const auto& [name, edges] : mesh.parts) {
        for (const auto [a, b] : edges)
            result.mesh.parts[name].insert(result.mesh.parts[name].end(),
                                           {edge(a, result.between(a, b)), edge(b, result.between(a, b))});
    }
    return result;
}

int Refinement::between(int first, int second) const {
    return length(mesh.nodes) - static_cast<int>(halved.end() - std::ranges::lower_bound(halved, edge(first, second)));
}

std::vector<int> Refinement::corners_and_midpoints(const Triangulation& old) const {
    std::vector<int> cells;
    for (const auto [a, b, c] : old.triangles)
        cells.insert(cells.end(), {a, b, c, between(b, c), between(c, a), between(a, b)});
    return cells;
}

Refinement Refinement::followed_by(Refinement next) const {
    next.halved.insert(next.halved.begin(), halved.begin(), halved.end());
    return next;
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
