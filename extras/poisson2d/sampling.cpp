#include "extras/poisson2d/sampling.hpp"

#include <cmath>

#include "common/arrays.hpp"

namespace bvp::plane {
namespace {

constexpr int block = 512;

double value_in(const Triangle& nodes, const std::vector<double>& u, const Barycentric& point) {
    return point[0] * u[nodes[0]] + point[1] * u[nodes[1]] + point[2] * u[nodes[2]];
}

}  // namespace

void sample(const Triangulation& mesh, const std::vector<Weighted>& rule, double t, const std::vector<Datum>& data,
            const std::function<void(const Triangle&, const Element&, const Samples&)>& visit) {
    Samples samples(data.size());
    std::vector<std::vector<double>> values(data.size());
    for (int first = 0; first < length(mesh.triangles); first += block) {
        std::vector<Element> elements;
        std::vector<Place> places;
        for (int k = first; k < std::min(first + block, length(mesh.triangles)); ++k) {
            const Element& element = elements.emplace_back(mesh, mesh.triangles[k]);
            for (const Weighted& own : rule) places.emplace_back(element.at(own.point)).t = t;
        }
        for (int d = 0; d < length(data); ++d) values[d] = finite_values(data[d].name, data[d].formula, places);
        for (int k = 0; k < length(elements); ++k) {
            for (int d = 0; d < length(data); ++d)
                samples[d] = std::span(values[d]).subspan(k * rule.size(), rule.size());
            visit(mesh.triangles[first + k], elements[k], samples);
        }
    }
}

std::vector<double> at_nodes(const Triangulation& mesh, const Datum& datum, double t) {
    std::vector<Place> places(mesh.nodes.size());
    for (int i = 0; i < length(places); ++i) places[i] = {.x = mesh.nodes[i].x, .y = mesh.nodes[i].y, .t = t};
    return finite_values(datum.name, datum.formula, places);
}

Errors measure_errors(const Triangulation& mesh, const std::vector<double>& u, const Formula& exact, double t) {
    const Datum datum{"the exact solution", exact};
    Errors errors;
    const std::vector<double> nodal = at_nodes(mesh, datum, t);
    for (int i = 0; i < length(u); ++i) errors.max = errors.nodal = std::max(errors.nodal, std::abs(nodal[i] - u[i]));

    const std::vector<Weighted>& midpoints = points_of(Quadrature::edge_midpoint);
    sample(mesh, midpoints, t, {datum}, [&](const Triangle& nodes, const Element& /*element*/, const Samples& values) {
        for (int q = 0; q < 3; ++q)
            errors.max = std::max(errors.max, std::abs(values[0][q] - value_in(nodes, u, midpoints[q].point)));
    });
    const std::vector<Weighted>& rule = points_of(Quadrature::gauss);
    const std::vector<Datum> data{datum,
                                  {"the exact solution's slope", exact.derivative(Variable::x)},
                                  {"the exact solution's slope", exact.derivative(Variable::y)}};
    sample(mesh, rule, t, data, [&](const Triangle& nodes, const Element& element, const Samples& values) {
        const auto& [first, second, third] = element.gradients;
        const Node gradient{value_in(nodes, u, {first.x, second.x, third.x}),
                            value_in(nodes, u, {first.y, second.y, third.y})};
        for (int q = 0; q < length(rule); ++q) {
            const double error = values[0][q] - value_in(nodes, u, rule[q].point);
            errors.max = std::max(errors.max, std::abs(error));
            errors.l2 += rule[q].weight * element.area * error * error;
            errors.h1 += rule[q].weight * element.area *
                         (std::pow(values[1][q] - gradient.x, 2) + std::pow(values[2][q] - gradient.y, 2));
        }
    });
    return {errors.nodal, errors.max, std::sqrt(errors.l2), std::sqrt(errors.h1)};
}

}  // namespace bvp::plane
