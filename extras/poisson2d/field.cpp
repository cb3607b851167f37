#include "extras/poisson2d/field.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/text/strings.hpp"

namespace bvp::plane {
namespace {

/// By its name, or else in any letter case.
const std::vector<Edge>& find_part(const Triangulation& mesh, const std::string& name) {
    if (mesh.parts.contains(name)) return mesh.parts.at(name);
    std::vector<std::string> names;
    for (const auto& [own, edges] : mesh.parts) {
        if (lower_case(own) == lower_case(name)) return edges;
        names.push_back(in_quotes(own));
    }
    throw InputError(fmt::format("the mesh has no part {}; its parts are {}", in_quotes(name), join(names, ", ")));
}

/// The three points with the weights (a, a, 1 - 2a) in some order.
void add_three(std::vector<Weighted>& rule, double a, double weight) {
    rule.insert(rule.end(), {{{1 - 2 * a, a, a}, weight}, {{a, 1 - 2 * a, a}, weight}, {{a, a, 1 - 2 * a}, weight}});
}

}  // namespace

std::vector<BoundaryEdge> boundary_edges(const Field& field, const Triangulation& mesh) {
    std::map<Edge, BoundaryEdge> edges;
    for (const auto [ends, opposite] : boundary_of(mesh)) {
        const Node inward = Element(mesh, {opposite, ends[0], ends[1]}).gradients[0];
        const double size = std::hypot(inward.x, inward.y);
        edges[ends] = {ends, {-inward.x / size, -inward.y / size}};
    }
    const auto is_general = [](const PartCondition& condition) { return lower_case(condition.part) == "all"; };
    for (const PartCondition& condition : field.conditions) {
        if (find_part(mesh, condition.part).empty()) {
            throw InputError(
                fmt::format("the file names the part {}, but gives it no edge of the mesh. A curve must bound a "
                            "surface or be embedded in one, and format 2.2 loses the names with -save_all",
                            in_quotes(condition.part)));
        }
        for (const Edge& ends : find_part(mesh, condition.part)) {
            const PartCondition*& own = edges.try_emplace(ends, BoundaryEdge{ends}).first->second.condition;
            if (own != nullptr && own != &condition && is_general(*own) == is_general(condition))
                throw InputError(fmt::format("the conditions on {} and {} claim the same edges; keep one",
                                             in_quotes(own->part), in_quotes(condition.part)));
            if (own == nullptr || is_general(*own)) own = &condition;
        }
    }
    std::vector<BoundaryEdge> result;
    result.reserve(edges.size());
    for (const auto& entry : edges) result.push_back(entry.second);
    return result;
}

double exact_flux(const Field& field, const BoundaryEdge& edge, const Place& place) {
    const Formula exact = field.exact.value_or(0);
    const Formula flux =
        field.alpha * (edge.normal.x * exact.derivative(Variable::x) + edge.normal.y * exact.derivative(Variable::y));
    return finite_value("the flux of the exact solution", flux, place);
}

double boundary_data(const Field& field, const BoundaryEdge& edge, const Place& place) {
    if (edge.condition == nullptr) return 0;
    const auto& [part, kind, data] = *edge.condition;
    if (!data && kind == Kind::neumann) return exact_flux(field, edge, place);
    return finite_value("the condition on " + part, data.value_or(field.exact.value_or(0)), place);
}

Place along(const Triangulation& mesh, Edge ends, double fraction, double t) {
    const Node from = mesh.nodes[ends[0]];
    const Node to = mesh.nodes[ends[1]];
    return {.x = std::lerp(from.x, to.x, fraction), .y = std::lerp(from.y, to.y, fraction), .t = t};
}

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

}  // namespace bvp::plane
