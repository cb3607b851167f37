#include "extras/poisson2d/field.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/text/strings.hpp"

namespace bvp::plane {

std::vector<BoundaryEdge> boundary_edges(const Field& field, const Triangulation& mesh) {
    std::map<Edge, BoundaryEdge> edges;
    for (const Flank& side : boundary_of(mesh)) edges[side.edge] = {side.edge, outward_normal(mesh, side)};
    const auto is_general = [](const PartCondition& condition) { return lower_case(condition.part) == "all"; };
    for (const PartCondition& condition : field.conditions) {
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

bool is_dirichlet(const BoundaryEdge& edge) {
    return edge.condition != nullptr && edge.condition->kind == Kind::dirichlet;
}

std::vector<int> corners_at_jumps(const Field& field, const Triangulation& mesh, const std::vector<double>& u, double t,
                                  double least) {
    constexpr double hair = 1e-9;
    std::vector<int> corners;
    for (const BoundaryEdge& edge : boundary_edges(field, mesh)) {
        if (!is_dirichlet(edge)) continue;
        const auto given = [&](double s) { return boundary_data(field, edge, along(mesh, edge.ends, s, t)); };
        const auto change = [&](Interval part) { return std::abs(given(part.b) - given(part.a)); };
        Interval steepest{hair, 1 - hair};
        while (steepest.width() > hair && change(steepest) > least) {
            const double middle = steepest.at(0.5);
            steepest = std::max(Interval{steepest.a, middle}, Interval{middle, steepest.b},
                                [&](Interval first, Interval second) { return change(first) < change(second); });
        }
        for (const int end : {0, 1}) {
            if (change(steepest) > least || std::abs(given(end == 0 ? hair : 1 - hair) - u[edge.ends.at(end)]) > least)
                corners.push_back(edge.ends.at(end));
        }
    }
    return corners;
}

}  // namespace bvp::plane
