#include "common/plane/features.hpp"

#include <cmath>
#include <utility>

#include "common/formula/evaluate/functions.hpp"

namespace bvp::plane {
namespace {

/// A formula may change abruptly where this part of it, which is smooth, comes near 0.
struct Watched {
    Formula formula;
    Hazard hazard;  ///< none for the argument of a sine
};

std::vector<Watched> watched_in(const Formula& formula) {
    Builder builder;
    const std::vector<Term> terms = builder.insert_steps(formula.tape());
    std::vector<Watched> all;
    const auto add = [&](Term term, Hazard hazard) {
        if (const Formula part = builder.finish(term); !part.constant()) all.push_back({part, hazard});
    };
    for (const Step& step : formula.tape()) {
        const Term first = terms[step.operands[0]];
        const Term second = terms[step.operands[1]];
        if (is_comparison(step.op)) add(first - second, Hazard::jump);
        if (step.op == Op::divide) add(second, Hazard::singularity);
        if (step.op == Op::power && builder.step(first).op == Op::constant) add(second, Hazard::transition);
        if (step.op == Op::power && builder.step(second).value < 0) add(first, Hazard::singularity);
        if (step.op == Op::function) add(step.function->watched(first), step.function->hazard);
    }
    return all;
}

bool is_abrupt(Hazard hazard, Interval range) {
    const double slack = 1e-9 * range.width();  // a jump along an edge is seen well
    switch (hazard) {
        case Hazard::none: return range.width() > 2;
        case Hazard::transition: return range.width() > 3 && range.a < 12 && range.b > -12;
        case Hazard::singularity: return range.width() > 3 * std::max({range.a, -range.b, 0.0});
        case Hazard::staircase: return std::floor(range.a + slack) != std::floor(range.b - slack);
        case Hazard::jump: return range.a < -slack && range.b > slack;
        case Hazard::corner: break;
    }
    return false;
}

/// The range of a part is taken from Bernstein's coefficients of its parabola through six points, which bound that.
std::vector<bool> find_abrupt(const Triangulation& mesh, const std::vector<Watched>& parts) {
    std::vector<Place> places;
    for (const Triangle& triangle : mesh.triangles) {
        for (int i = 0; i < 3; ++i) {
            for (const double fraction : {0.0, 0.5})
                places.push_back(along(mesh, {triangle[i], triangle[(i + 1) % 3]}, fraction));
        }
    }
    std::vector<bool> found(mesh.triangles.size());
    for (const auto& [formula, hazard] : parts) {
        const std::vector<double> values = values_at(formula, places);
        for (int k = 0; k < length(found); ++k) {
            std::array<double, 6> net{};
            for (int i = 0; i < 6; i += 2) {
                net[i] = values[6 * k + i];
                net[i + 1] = 2 * values[6 * k + i + 1] - (net[i] + values[6 * k + (i + 2) % 6]) / 2;
            }
            const auto [low, high] = std::ranges::minmax(net);
            found[k] = found[k] || is_abrupt(hazard, {low, high});
        }
    }
    return found;
}

/// Each triangle is turned so that its longest edge joins its first two nodes. Cutting that keeps the angles fair.
void longest_first(Triangulation& mesh) {
    for (Triangle& triangle : mesh.triangles) {
        const Element element(mesh, triangle);
        const auto steepest = std::ranges::max_element(element.gradients, {}, size_of) - element.gradients.begin();
        std::ranges::rotate(triangle, triangle.begin() + (steepest + 1) % 3);
    }
}

/// Cuts the chosen triangles, and as many others as it takes to leave no node in the middle of an edge.
void bisect(Refinement& result, const std::vector<bool>& is_chosen) {
    Triangulation& mesh = result.mesh;
    longest_first(mesh);
    std::map<Edge, int> middles;
    for (int before = -1; before != length(middles);) {
        before = length(middles);
        for (int k = 0; k < length(is_chosen); ++k) {
            const auto [a, b, c] = mesh.triangles[k];
            if (!is_chosen[k] && !middles.contains(edge(b, c)) && !middles.contains(edge(c, a))) continue;
            if (!middles.try_emplace(edge(a, b), length(mesh.nodes)).second) continue;
            const Place middle = along(mesh, {a, b}, 0.5);
            mesh.nodes.push_back({middle.x, middle.y});
            result.halved.push_back(edge(a, b));
        }
    }
    for (std::vector<Triangle> waiting = std::exchange(mesh.triangles, {}); !waiting.empty();) {
        const auto [a, b, c] = waiting.back();
        waiting.pop_back();
        if (const auto middle = middles.find(edge(a, b)); middle != middles.end()) {
            waiting.insert(waiting.end(), {{c, a, middle->second}, {b, c, middle->second}});
        } else {
            mesh.triangles.push_back({a, b, c});
        }
    }
    for (auto& part : mesh.parts) {
        std::vector<Edge>& edges = part.second;
        for (int k = length(edges) - 1; k >= 0; --k) {
            const auto middle = middles.find(edges[k]);
            if (middle != middles.end())
                edges.push_back(edge(std::exchange(edges[k][1], middle->second), middle->second));
        }
    }
}

/// The two sides of the place between two points at which a formula changes its level.
std::array<Place, 2> straddle(const Formula& level, Place from, Place to) {
    const auto at = [&](double s) { return Place{.x = std::lerp(from.x, to.x, s), .y = std::lerp(from.y, to.y, s)}; };
    Interval bracket{0, 1};
    while (bracket.width() > 1e-9)
        (value_at(level, at(bracket.at(0.5))) == value_at(level, from) ? bracket.a : bracket.b) = bracket.at(0.5);
    return {at(bracket.a - 1e-9), at(bracket.b + 1e-9)};
}

}  // namespace

Refinement fitted_to(Triangulation mesh, std::span<const Formula> formulas, int most_triangles) {
    std::vector<Watched> parts;
    for (const Formula& formula : formulas) std::ranges::copy(watched_in(formula), std::back_inserter(parts));
    Refinement result{std::move(mesh), {}};
    for (int round = 0; round < 30 && !parts.empty() && length(result.mesh.triangles) < most_triangles; ++round) {
        const std::vector<bool> is_chosen = find_abrupt(result.mesh, parts);
        if (std::ranges::count(is_chosen, true) == 0) break;
        bisect(result, is_chosen);
    }
    return result;
}

std::optional<Place> find_flux_jump(const Triangulation& mesh, const Formula& alpha, const Formula& u) {
    const std::array flux{alpha * u.derivative(Variable::x), alpha * u.derivative(Variable::y)};
    std::vector<Watched> parts = watched_in(u + flux[0] + flux[1]);
    std::erase_if(parts,
                  [](const Watched& part) { return part.hazard != Hazard::jump && part.hazard != Hazard::staircase; });
    if (parts.empty()) return std::nullopt;
    const std::vector<Flank> sides = sides_of(mesh);
    std::vector<Place> centres;  // in pairs, and a little off, so that none lies on a round line
    for (int i = 1; i < length(sides); ++i) {
        if (sides[i - 1].edge != sides[i].edge) continue;
        for (const Flank& side : {sides[i - 1], sides[i]})
            centres.push_back(Element(mesh, {side.opposite, side.edge[0], side.edge[1]}).at({0.4142, 0.3, 0.2858}));
    }
    const double u_size = max_norm(values_at(u, centres));
    const double flux_size = max_norm(values_at(flux[0], centres)) + max_norm(values_at(flux[1], centres));
    for (const auto& [part, hazard] : parts) {
        Builder builder;
        const Formula level = builder.finish(call(hazard == Hazard::jump ? "sign" : "floor", builder.insert(part)));
        const std::vector<double> levels = values_at(level, centres);
        const std::array across{part.derivative(Variable::x), part.derivative(Variable::y)};
        for (int i = 0; i < length(centres); i += 2) {
            if (levels[i] == levels[i + 1]) continue;
            const std::array beside = straddle(level, centres[i], centres[i + 1]);
            const auto jump = [&](const Formula& formula) {
                return value_at(formula, beside[1]) - value_at(formula, beside[0]);
            };
            const Node normal{value_at(across[0], beside[0]), value_at(across[1], beside[0])};
            if (std::abs(jump(u)) > 1e-4 * u_size ||
                std::abs(dot(normal, {jump(flux[0]), jump(flux[1])})) > 1e-4 * flux_size * size_of(normal))
                return beside[0];
        }
    }
    return std::nullopt;
}

}  // namespace bvp::plane
