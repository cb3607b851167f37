#include "common/plane/pictures.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"

namespace bvp::plane {
namespace {

constexpr int most_drawn_triangles = 12'000;
constexpr int most_named_parts = 6;
constexpr int pixels = 520;

void add_edge(std::vector<Point>& points, const Triangulation& mesh, Edge ends) {
    for (const int node : ends) points.push_back({mesh.nodes[node].x, mesh.nodes[node].y});
    points.push_back({0, not_a_number});
}

template <class Nodes>
Interval extent(const Nodes& nodes, double Node::*coordinate) {
    const auto [least, most] = std::ranges::minmax(nodes, {}, coordinate);
    return {least.*coordinate, most.*coordinate};
}

/// The pixels whose centres may lie in a stretch.
std::pair<int, int> covered(Interval stretch, Interval whole) {
    const auto pixel = [&](double x) {
        return std::clamp(static_cast<int>((x - whole.a) / whole.width() * pixels), 0, pixels - 1);
    };
    return {pixel(stretch.a), pixel(stretch.b)};
}

}  // namespace

Figure mesh_figure(const std::string& name, const Triangulation& mesh) {
    Figure figure =
        Figure::plot(name, "x", "y").title(fmt::format("{} triangles", mesh.triangles.size())).aspect(Aspect::to_scale);
    std::vector<Point> points;
    Edge before{};
    for (const Flank& side : length(mesh.triangles) > most_drawn_triangles ? boundary_of(mesh) : sides_of(mesh)) {
        if (side.edge != before) add_edge(points, mesh, before = side.edge);
    }
    figure.add("", points, Stroke::thin);
    int named = 0;
    for (const auto& [part, edges] : mesh.parts) {
        if (part == "all" || ++named > most_named_parts) continue;
        points.clear();
        for (const Edge& ends : edges) add_edge(points, mesh, ends);
        figure.add(part, points, Stroke::curve);
    }
    return figure;
}

Figure shaded(const std::string& name, const Triangulation& mesh, const std::vector<double>& u,
              const std::string& label) {
    Shading shading{extent(mesh.nodes, &Node::x), extent(mesh.nodes, &Node::y), pixels,
                    std::vector(pixels * pixels, not_a_number), label};
    for (const Triangle& triangle : mesh.triangles) {
        const Element element(mesh, triangle);
        const auto [left, right] = covered(extent(element.corners, &Node::x), shading.x);
        const auto [bottom, top] = covered(extent(element.corners, &Node::y), shading.y);
        for (int k = 0; k < (right - left + 1) * (top - bottom + 1); ++k) {
            const int column = left + k % (right - left + 1);
            const int row = bottom + k / (right - left + 1);
            const Point point = shading.centre(column, row);
            const Barycentric hats = element.weights_of({point.x, point.y});
            if (std::ranges::min(hats) >= -1e-9)
                shading.values[row * pixels + column] =
                    hats[0] * u[triangle[0]] + hats[1] * u[triangle[1]] + hats[2] * u[triangle[2]];
        }
    }
    std::vector<Point> edges;
    for (const Flank& side : boundary_of(mesh)) add_edge(edges, mesh, side.edge);
    return Figure::plot(name, "x", "y")
        .aspect(Aspect::to_scale)
        .shade(std::move(shading))
        .add("", edges, Stroke::outline);
}

}  // namespace bvp::plane
