#include "common/plane/raw_mesh.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"

namespace bvp::plane {
namespace {

int point_of(const RawMesh& raw, const RawMesh::Cell& cell, int corner) {
    const auto found = raw.index.find(cell.nodes.at(corner));
    if (found == raw.index.end())
        refuse_line(cell.line,
                    fmt::format("the element uses the node {}, which the file does not have", cell.nodes.at(corner)));
    return found->second;
}

/// Each point's number among those that triangles use, or -1.
std::vector<int> keep_used_points(const RawMesh& raw, Triangulation& mesh) {
    std::vector<int> numbers(raw.points.size(), -1);
    for (const RawMesh::Cell& cell : raw.triangles) {
        for (int corner = 0; corner < 3; ++corner) numbers[point_of(raw, cell, corner)] = 0;
    }
    const RawMesh::Point& first = raw.points[point_of(raw, raw.triangles[0], 0)];
    for (int i = 0; i < length(numbers); ++i) {
        if (numbers[i] < 0) continue;
        const auto& [node, z, line] = raw.points[i];
        if (std::abs(z - first.z) > 1e-6 * std::hypot(node.x - first.node.x, node.y - first.node.y))
            refuse_line(line, "the mesh must lie in a plane of constant z, and this node does not");
        numbers[i] = length(mesh.nodes);
        mesh.nodes.push_back(node);
    }
    return numbers;
}

/// Two triangles at one edge must lie on its two sides.
void refuse_overlaps(const Triangulation& mesh, const std::vector<Flank>& sides, const std::map<Triangle, int>& lines) {
    const auto is_on_the_left = [&](const Flank& side) {
        const Node from = mesh.nodes[side.edge[0]];
        const Node to = mesh.nodes[side.edge[1]];
        const Node corner = mesh.nodes[side.opposite];
        return (to.x - from.x) * (corner.y - from.y) > (to.y - from.y) * (corner.x - from.x);
    };
    for (int i = 1; i < length(sides); ++i) {
        const bool is_third = i > 1 && sides[i - 2].edge == sides[i].edge;
        if (sides[i - 1].edge != sides[i].edge ||
            (!is_third && is_on_the_left(sides[i - 1]) != is_on_the_left(sides[i])))
            continue;
        Triangle triangle{sides[i].edge[0], sides[i].edge[1], sides[i].opposite};
        std::ranges::sort(triangle);
        refuse_line(lines.at(triangle), "this triangle overlaps one of its neighbours");
    }
}

}  // namespace

void refuse_line(int line, const std::string& reason) { throw InputError(fmt::format("line {}: {}", line, reason)); }

Triangulation checked(const RawMesh& raw) {
    if (raw.triangles.empty())
        refuse_line(raw.last_line,
                    "the file has no triangles. Mesh with gmsh -2; and once there are physical curves, Gmsh saves only "
                    "the surfaces that are physical too");
    Triangulation mesh;
    const std::vector<int> numbers = keep_used_points(raw, mesh);
    std::map<Triangle, int> lines;
    for (const RawMesh::Cell& cell : raw.triangles) {
        Triangle triangle{numbers[point_of(raw, cell, 0)], numbers[point_of(raw, cell, 1)],
                          numbers[point_of(raw, cell, 2)]};
        std::ranges::sort(triangle);
        const Element element(mesh, triangle);
        const double steepest = std::hypot(element.gradients[0].x, element.gradients[0].y) +
                                std::hypot(element.gradients[1].x, element.gradients[1].y);
        if (!(element.area * steepest * steepest < 1e12)) refuse_line(cell.line, "this triangle has no area");
        if (lines.emplace(triangle, cell.line).second)
            mesh.triangles.push_back(triangle);  // format 2 repeats one that is in two groups
    }
    const std::vector<Flank> sides = sides_of(mesh);
    refuse_overlaps(mesh, sides, lines);

    for (const RawMesh::Cell& cell : raw.lines) {
        const Edge ends = edge(numbers[point_of(raw, cell, 0)], numbers[point_of(raw, cell, 1)]);
        if (cell.groups.empty() || ends[0] < 0) continue;  // it has no name, or lies off the meshed surfaces
        if (!std::ranges::binary_search(sides, ends, {}, &Flank::edge))
            refuse_line(cell.line, "this line is not an edge of any triangle");
        for (const Tag group : cell.groups)
            mesh.parts[raw.names.contains(group) ? raw.names.at(group) : fmt::format("{}", group)].push_back(ends);
    }
    name_boundary(mesh);
    for (const auto& entry : raw.names) mesh.parts.try_emplace(entry.second);  // even if it has no edges
    return mesh;
}

}  // namespace bvp::plane
