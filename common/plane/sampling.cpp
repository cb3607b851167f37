#include "common/plane/sampling.hpp"

#include <cmath>

#include "common/arrays.hpp"

namespace bvp::plane {
namespace {

constexpr int block = 512;

/// The three points with the weights (a, a, 1 - 2a) in some order.
void add_three(std::vector<Weighted>& rule, double a, double weight) {
    rule.insert(rule.end(), {{{1 - 2 * a, a, a}, weight}, {{a, 1 - 2 * a, a}, weight}, {{a, a, 1 - 2 * a}, weight}});
}

Local difference(const Local& first, const Local& second) {
    return {first.value - second.value, {first.gradient.x - second.gradient.x, first.gradient.y - second.gradient.y}};
}

Errors errors_against(const Triangulation& mesh, const Piecewise& u, const Formula& exact, double t, int nodes) {
    const Datum datum{"the exact solution", exact};
    Errors errors;
    for (const Quadrature kind : {Quadrature::vertex, Quadrature::edge_midpoint}) {
        const std::vector<Weighted>& points = points_of(kind);
        sample(mesh, points, t, {datum}, [&](int k, const Element& element, const Samples& values) {
            for (int q = 0; q < 3; ++q) {
                const double error = std::abs(values[0][q] - u(k, element, points[q].point).value);
                errors.max = std::max(errors.max, error);
                if (kind == Quadrature::vertex && mesh.triangles[k][q] < nodes)
                    errors.nodal = std::max(errors.nodal, error);
            }
        });
    }
    const std::vector<Weighted>& rule = points_of(Quadrature::gauss);
    const std::vector<Datum> data{datum,
                                  {"the exact solution's slope", exact.derivative(Variable::x)},
                                  {"the exact solution's slope", exact.derivative(Variable::y)}};
    sample(mesh, rule, t, data, [&](int k, const Element& element, const Samples& values) {
        for (int q = 0; q < length(rule); ++q) {
            const auto [error, slope] =
                difference({values[0][q], {values[1][q], values[2][q]}}, u(k, element, rule[q].point));
            errors.max = std::max(errors.max, std::abs(error));
            errors.l2 += rule[q].weight * element.area * error * error;
            errors.h1 += rule[q].weight * element.area * dot(slope, slope);
        }
    });
    return {errors.nodal, errors.max, std::sqrt(errors.l2), std::sqrt(errors.h1)};
}

}  // namespace

const std::vector<Weighted>& points_of(Quadrature rule) {
    static const auto rules = [] {
        constexpr Barycentric centre{1.0 / 3, 1.0 / 3, 1.0 / 3};
        std::map<Quadrature, std::vector<Weighted>> all{{Quadrature::centroid, {{centre, 1}}},
                                                        {Quadrature::gauss, {{centre, 9.0 / 40}}}};
        add_three(all[Quadrature::vertex], 0, 1.0 / 3);
        add_three(all[Quadrature::edge_midpoint], 0.5, 1.0 / 3);
        for (const double root : {-std::sqrt(15), std::sqrt(15)})
            add_three(all[Quadrature::gauss], (6 + root) / 21, (155 + root) / 1200);  // Radon's rule
        return all;
    }();
    return rules.at(rule);
}

void sample(const Triangulation& mesh, const std::vector<Weighted>& rule, double t, const std::vector<Datum>& data,
            const std::function<void(int k, const Element&, const Samples&)>& visit) {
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
            visit(first + k, elements[k], samples);
        }
    }
}

std::vector<double> at_nodes(const Triangulation& mesh, const Datum& datum, double t) {
    std::vector<Place> places(mesh.nodes.size());
    for (int i = 0; i < length(places); ++i) places[i] = {.x = mesh.nodes[i].x, .y = mesh.nodes[i].y, .t = t};
    return finite_values(datum.name, datum.formula, places);
}

Piecewise on_finer(Piecewise function, const Triangulation& mesh, int times) {
    return [function = std::move(function), &mesh, children = 1 << (2 * times)](int k, const Element& element,
                                                                                const Barycentric& weights) {
        const Element parent(mesh, mesh.triangles[k / children]);
        const Place place = element.at(weights);
        return function(k / children, parent, parent.weights_of({place.x, place.y}));
    };
}

Errors measure_errors(const Triangulation& mesh, const Piecewise& u, const Formula& exact, double t) {
    return errors_against(mesh, u, exact, t, length(mesh.nodes));
}

Errors measure_errors(const Triangulation& mesh, const Piecewise& u, const Piecewise& better, int nodes) {
    const auto gap = [&](int k, const Element& element, const Barycentric& weights) {
        return difference(u(k, element, weights), better(k, element, weights));
    };
    return errors_against(mesh, gap, 0, 0, nodes);
}

}  // namespace bvp::plane
