#include "extras/poisson2d/elements.hpp"

#include <cmath>
#include <memory>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/linalg/nearly_floating.hpp"
#include "common/plane/sparse.hpp"

namespace bvp::plane {
namespace {

using Vector = Evolution::Vector;

/// Adds the integrals of the datum times product(phi_i, phi_j).
template <class Product>
void add_integrals(SparseMatrix& matrix, const Space& space, const Datum& datum, Quadrature quadrature,
                   const Product& product) {
    const std::vector<Weighted>& rule = points_of(quadrature);
    sample(space.mesh(), rule, 0, {datum}, [&](int k, const Element& element, const Samples& values) {
        const std::span<const int> nodes = space.nodes_of(k);
        std::array<std::array<double, 6>, 6> local{};
        for (int q = 0; q < length(rule); ++q) {
            const std::array<Local, 6> phi = space.shapes(element, rule[q].point);
            for (int i = 0; i < length(nodes); ++i) {
                for (int j = 0; j < length(nodes); ++j)
                    local[i][j] += rule[q].weight * values[0][q] * product(phi[i], phi[j]);
            }
        }
        for (int i = 0; i < length(nodes); ++i) {
            for (int j = 0; j < length(nodes); ++j) matrix(nodes[i], nodes[j]) += element.area * local[i][j];
        }
    });
}

/// alpha grad u . grad v. For linear triangles the gradients are constant.
void add_stiffness(SparseMatrix& matrix, const Space& space, const Formula& alpha) {
    const Quadrature rule = alpha.constant() && space.per_triangle() == 3 ? Quadrature::centroid : Quadrature::gauss;
    sample(space.mesh(), points_of(rule), 0, {{"alpha", alpha}},
           [&](int /*k*/, const Element& element, const Samples& values) {
               const auto least = std::ranges::min_element(values[0]);
               if (*least > 0) return;
               const Place place = element.at(points_of(rule)[least - values[0].begin()].point);
               throw InputError(fmt::format("alpha must be positive, but it is {:.6g} at x = {:.6g}, y = {:.6g}",
                                            *least, place.x, place.y));
           });
    add_integrals(matrix, space, {"alpha", alpha}, rule,
                  [](const Local& u, const Local& v) { return dot(u.gradient, v.gradient); });
}

/// c u v. The vertex rule lumps it.
void add_mass(SparseMatrix& matrix, const Space& space, const Formula& c, Mass mass) {
    if (c.is_zero()) return;
    add_integrals(matrix, space, {"c", c}, mass == Mass::lumped ? Quadrature::vertex : Quadrature::gauss,
                  [](const Local& u, const Local& v) { return u.value * v.value; });
}

/// The integrals of f phi_i over the domain, and of the given flux times phi_i along its boundary.
Vector load_vector(const Field& field, const Space& space, const std::vector<BoundaryEdge>& edges,
                   Quadrature quadrature, double t) {
    Vector load = moments_of(space, {"f", field.f}, quadrature, t);
    for (const BoundaryEdge& edge : edges) {
        if (edge.condition == nullptr || edge.condition->kind != Kind::neumann) continue;
        const std::vector<int> nodes = space.nodes_of(edge.ends);
        const Node from = space.mesh().nodes[nodes[0]];
        const Node to = space.mesh().nodes[nodes[1]];
        for (const auto [s, weight] : gauss_rule(3)) {
            const double flux = weight * size_of({to.x - from.x, to.y - from.y}) *
                                boundary_data(field, edge, along(space.mesh(), edge.ends, s, t));
            for (int i = 0; i < length(nodes); ++i) load[nodes[i]] += flux * space.shapes_on_edge(s)[i];
        }
    }
    return load;
}

/// A U, as in the labs: the row sum times u_i, plus each entry times u_j - u_i. No large terms cancel.
Vector in_flux_form(const SparseMatrix& matrix, const Vector& row_sums, const Vector& u) {
    Vector result(u.size());
    for (int i = 0; i < length(u); ++i) {
        for (int k = matrix.starts[i]; k < matrix.starts[i + 1]; ++k)
            result[i] += matrix.values[k] * (u[matrix.columns[k]] - u[i]);
        result[i] += row_sums[i] * u[i];
    }
    return result;
}

/// Where two parts with different values meet, the corner takes their mean.
void fix_values(const Field& field, const Space& space, const std::vector<BoundaryEdge>& edges, double t, Vector& u) {
    std::map<int, int> counts;
    for (const BoundaryEdge& edge : edges) {
        if (!is_dirichlet(edge)) continue;
        for (int k = 0; const int node : space.nodes_of(edge.ends)) {
            const int count = ++counts[node];
            const double given =
                boundary_data(field, edge, along(space.mesh(), edge.ends, std::array{0.0, 1.0, 0.5}.at(k++), t));
            u[node] = count == 1 ? given : u[node] + (given - u[node]) / count;
        }
    }
}

/// The first round moves the fixed values' columns to the load, and solves. The others take out its round-off.
Vector solve_from(Vector u, const Evolution::Map& solve, const Evolution& evolution, const Vector& load) {
    const auto residual = [&](const Vector& now) {
        Vector rest = evolution.stiffness(now);
        for (int i = 0; i < length(rest); ++i) rest[i] = load[i] - rest[i];
        return rest;
    };
    if (solve_in_rounds(solve, residual, u, 1e-10)) return u;
    throw InputError(
        "the system is singular to round-off, and too ill-conditioned to compute: c is too small or at an eigenvalue, "
        "or alpha varies too much");
}

Hold hold_of(const Space& space, SparseMatrix& stiffness, const Vector& row_sums, const std::vector<bool>& is_fixed) {
    const std::vector<int> pieces = pieces_of(space.drawn());
    std::vector<bool> is_held(pieces.size());
    for (int i = 0; i < length(pieces); ++i) is_held[pieces[i]] = is_held[pieces[i]] || is_fixed[i] || row_sums[i] != 0;
    if (std::ranges::any_of(pieces, [&](int piece) { return !is_held[piece]; })) return Hold::none;
    if (std::ranges::max(pieces) > 0 || std::ranges::count(is_fixed, true) > 0) return Hold::firm;

    double reaction = 0;
    double softest = infinity;  // in the plane, a diagonal entry is about alpha, whatever h is
    for (int i = 0; i < length(row_sums); ++i) {
        reaction += std::abs(row_sums[i]);
        softest = std::min(softest, stiffness(i, i));
    }
    return reaction < 1e-5 * softest ? Hold::slight : Hold::firm;
}

/// With one node held at 0, every other row can be solved. The last row then holds because the loads balance.
Vector solve_floating(const Field& field, const Space& space, const Discrete& discrete) {
    if (std::ranges::max(pieces_of(space.mesh())) > 0)
        throw InputError(
            "the system is singular: the mesh is in several pieces, and one has neither a Dirichlet condition nor a "
            "positive c");
    Vector load = discrete.evolution.load(0);
    const Vector ones(load.size(), 1);
    const Vector areas = discrete.evolution.mass(ones);
    const double area = dot(areas, ones);
    const double excess = dot(load, ones);
    double gross = 0;
    for (const double one : load) gross += std::abs(one);
    if (std::abs(excess) > 0.02 * gross) {
        throw InputError(
            fmt::format("the system is singular and has no solution: with c = 0 and no Dirichlet condition, the "
                        "integrals of f and of the flux must add up to 0, "
                        "but they give {:.6g}. Fix u on a part, as with --dirichlet all=0",
                        excess));
    }
    if (!field.mean)
        throw InputError(
            "the system is singular: with c = 0 and no Dirichlet condition, a constant can be added to any solution. "
            "Pick one with --mean VALUE, or fix u on a part with --dirichlet");
    for (int i = 0; i < length(load); ++i) load[i] -= excess * areas[i] / area;
    Vector u = solve_from(Vector(load.size()), discrete.factorise_pinned(), discrete.evolution, load);
    const double shift = *field.mean - dot(u, areas) / area;
    for (double& value : u) value += shift;
    return u;
}

}  // namespace

Vector moments_of(const Space& space, const Datum& datum, Quadrature quadrature, double t) {
    const std::vector<Weighted>& rule = points_of(quadrature);
    std::vector<std::array<Local, 6>> phi;  // the values are the same on every triangle
    phi.reserve(rule.size());
    for (const Weighted& own : rule) phi.push_back(space.shapes({space.mesh(), space.mesh().triangles[0]}, own.point));
    Vector moments(space.size());
    if (datum.formula.is_zero()) return moments;
    sample(space.mesh(), rule, t, {datum}, [&](int k, const Element& element, const Samples& values) {
        for (int i = 0; const int node : space.nodes_of(k)) {
            double sum = 0;
            for (int q = 0; q < length(rule); ++q) sum += rule[q].weight * values[0][q] * phi[q][i].value;
            moments[node] += element.area * sum;
            ++i;
        }
    });
    return moments;
}

Discrete discretise(const Field& field, const Space& space, Rules rules) {
    const auto edges = std::make_shared<std::vector<BoundaryEdge>>(boundary_edges(field, space.mesh()));
    const auto stiffness = std::make_shared<SparseMatrix>(space.size(), space.cells(), space.per_triangle());
    add_mass(*stiffness, space, field.c, rules.mass);
    const Vector row_sums = stiffness->times(Vector(space.size(), 1));
    add_stiffness(*stiffness, space, field.alpha);
    // Most stationary problems never ask for it.
    const auto mass = [&space, rules, made = std::make_shared<std::optional<SparseMatrix>>()]() -> const SparseMatrix& {
        if (!*made) add_mass(made->emplace(space.size(), space.cells(), space.per_triangle()), space, 1, rules.mass);
        return made->value();
    };

    Discrete result;
    Evolution& evolution = result.evolution;
    evolution.mass = [mass](const Vector& u) { return mass().times(u); };
    evolution.stiffness = [stiffness, row_sums](const Vector& u) { return in_flux_form(*stiffness, row_sums, u); };
    evolution.fix = [&, edges](double t, Vector& u) { fix_values(field, space, *edges, t, u); };
    evolution.load = [&, edges, rules](double t) { return load_vector(field, space, *edges, rules.load, t); };
    const auto flux_moves = [](const PartCondition& own) {
        return own.kind == Kind::neumann && (!own.data || depends_on(*own.data, Variable::t));
    };
    if (!depends_on(field.f, Variable::t) && std::ranges::none_of(field.conditions, flux_moves))
        evolution.load = [load = evolution.load(0)](double /*t*/) { return load; };

    std::vector<bool> is_fixed(space.size());
    for (const BoundaryEdge& edge : *edges) {
        for (const int node : space.nodes_of(edge.ends)) is_fixed[node] = is_fixed[node] || is_dirichlet(edge);
    }
    evolution.factorise = [=, &space](double m, double a) -> Evolution::Map {
        SparseMatrix sum = *stiffness;
        for (int k = 0; k < length(sum.values); ++k)
            sum.values[k] = a * sum.values[k] + (m == 0 ? 0 : m * mass().values[k]);
        Evolution::Map solve = factorise(sum, is_fixed, space.drawn().nodes);
        if (m == 0 || max_norm(sum.values) < 100 * m * max_norm(mass().values)) return solve;
        // After a long step, the sum has rounded away digits of the mass. A second round brings them back.
        return [=](Vector right) {
            Vector u = solve(right);
            const Vector inertia = mass().times(u);
            const Vector force = in_flux_form(*stiffness, row_sums, u);
            for (int i = 0; i < length(u); ++i) right[i] -= m * inertia[i] + a * force[i];
            std::ranges::transform(u, solve(right), u.begin(), std::plus{});
            return u;
        };
    };
    result.factorise_pinned = [stiffness, &space] {
        std::vector<bool> is_held(space.size());
        is_held[0] = true;
        return factorise(*stiffness, is_held, space.drawn().nodes);
    };
    result.unknowns = static_cast<int>(std::ranges::count(is_fixed, false));

    result.hold = hold_of(space, *stiffness, row_sums, is_fixed);
    return result;
}

std::vector<double> solve_stationary(const Field& field, const Space& space, const Discrete& discrete) {
    if (discrete.hold == Hold::none) return solve_floating(field, space, discrete);
    if (field.mean)
        throw InputError(
            "a mean applies only when c = 0 and no part has a Dirichlet condition; this problem has one solution "
            "already, so leave the mean out");
    const Evolution& evolution = discrete.evolution;
    if (discrete.hold == Hold::slight) {
        const Evolution::Map pinned = discrete.factorise_pinned();
        return solve_nearly_floating(
            evolution.load(0), evolution.stiffness(Vector(space.size(), 1)),
            [&](const Vector& load) { return solve_from(Vector(load.size()), pinned, evolution, load); });
    }
    Vector u(space.size());
    evolution.fix(0, u);
    return solve_from(std::move(u), evolution.factorise(0, 1), evolution, evolution.load(0));
}

}  // namespace bvp::plane
