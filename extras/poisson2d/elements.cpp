#include "extras/poisson2d/elements.hpp"

#include <Eigen/SparseCholesky>
#include <cmath>
#include <memory>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/integral.hpp"
#include "extras/poisson2d/sampling.hpp"

namespace bvp::plane {
namespace {

using Vector = Evolution::Vector;
using Matrix = Eigen::SparseMatrix<double>;
using Entries = std::vector<Eigen::Triplet<double>>;

Eigen::Map<const Eigen::VectorXd> viewed(const Vector& u) { return {u.data(), length(u)}; }
Vector copied(const Eigen::VectorXd& u) { return {u.begin(), u.end()}; }

Matrix matrix_of(const Entries& entries, int size) {
    Matrix matrix(size, size);
    matrix.setFromTriplets(entries.begin(), entries.end());
    matrix.prune(0.0);
    return matrix;
}

/// The integrals of alpha grad phi_i . grad phi_j. The gradients are constant, so only the mean of alpha matters.
Matrix stiffness_matrix(const Formula& alpha, const Triangulation& mesh) {
    const std::vector<Weighted>& rule = points_of(alpha.constant() ? Quadrature::centroid : Quadrature::gauss);
    Entries entries;
    sample(
        mesh, rule, 0, {{"alpha", alpha}}, [&](const Triangle& nodes, const Element& element, const Samples& values) {
            double integral = 0;
            for (int q = 0; q < length(rule); ++q) {
                const Place place = element.at(rule[q].point);
                if (values[0][q] <= 0)
                    throw InputError(fmt::format("alpha must be positive, but it is {:.6g} at x = {:.6g}, y = {:.6g}",
                                                 values[0][q], place.x, place.y));
                integral += rule[q].weight * element.area * values[0][q];
            }
            for (int i = 0; i < 3; ++i) {
                for (int j = 0; j < 3; ++j)
                    entries.emplace_back(nodes[i], nodes[j],
                                         integral * (element.gradients[i].x * element.gradients[j].x +
                                                     element.gradients[i].y * element.gradients[j].y));
            }
        });
    return matrix_of(entries, length(mesh.nodes));
}

/// The integrals of c phi_i phi_j. The vertex rule lumps them.
Matrix mass_matrix(const Formula& c, const Triangulation& mesh, Mass mass) {
    const std::vector<Weighted>& rule = points_of(mass == Mass::lumped ? Quadrature::vertex : Quadrature::gauss);
    Entries entries;
    if (c.is_zero()) return matrix_of(entries, length(mesh.nodes));
    sample(mesh, rule, 0, {{"c", c}}, [&](const Triangle& nodes, const Element& element, const Samples& values) {
        for (int i = 0; i < 3; ++i) {
            for (int j = 0; j < 3; ++j) {
                double sum = 0;
                for (int q = 0; q < length(rule); ++q)
                    sum += rule[q].weight * values[0][q] * rule[q].point[i] * rule[q].point[j];
                entries.emplace_back(nodes[i], nodes[j], element.area * sum);
            }
        }
    });
    return matrix_of(entries, length(mesh.nodes));
}

/// The integrals of f phi_i over the domain, and of the given flux times phi_i along its boundary.
Vector load_vector(const Field& field, const Triangulation& mesh, const std::vector<BoundaryEdge>& edges,
                   Quadrature quadrature, double t) {
    const std::vector<Weighted>& rule = points_of(quadrature);
    Vector load(mesh.nodes.size());
    sample(mesh, rule, t, {{"f", field.f}}, [&](const Triangle& nodes, const Element& element, const Samples& values) {
        for (int q = 0; q < length(rule); ++q) {
            for (int i = 0; i < 3; ++i)
                load[nodes[i]] += rule[q].weight * element.area * values[0][q] * rule[q].point[i];
        }
    });
    for (const BoundaryEdge& edge : edges) {
        if (edge.condition == nullptr || edge.condition->kind != Kind::neumann) continue;
        const auto [from, to] = edge.ends;
        const double edge_length =
            std::hypot(mesh.nodes[to].x - mesh.nodes[from].x, mesh.nodes[to].y - mesh.nodes[from].y);
        for (const auto [s, weight] : gauss_rule(3)) {
            const double flux = weight * edge_length * boundary_data(field, edge, along(mesh, edge.ends, s, t));
            load[from] += (1 - s) * flux;
            load[to] += s * flux;
        }
    }
    return load;
}

/// A U, as in the labs: the row sum times u_i, plus each entry times u_j - u_i. No large terms cancel.
Vector in_flux_form(const Matrix& symmetric, const Eigen::VectorXd& row_sums, const Vector& u) {
    Vector result(u.size());
    for (int i = 0; i < length(u); ++i) {
        for (Matrix::InnerIterator entry(symmetric, i); entry; ++entry)
            result[i] += entry.value() * (u[entry.row()] - u[i]);
        result[i] += row_sums(i) * u[i];
    }
    return result;
}

/// A fixed node loses its column as well as its row, so the matrix stays symmetric, and Cholesky's method applies.
Evolution::Map factorise(Matrix matrix, const std::vector<bool>& is_fixed) {
    Entries ones;
    for (int i = 0; i < length(is_fixed); ++i) {
        if (is_fixed[i]) ones.emplace_back(i, i, 1);
    }
    matrix.prune([&](Eigen::Index i, Eigen::Index j, double /*value*/) { return !is_fixed[i] && !is_fixed[j]; });
    const auto factors = std::make_shared<Eigen::SimplicialLDLT<Matrix>>(matrix + matrix_of(ones, length(is_fixed)));
    if (factors->info() != Eigen::Success)
        throw InputError("the system is singular; change c, or fix u on a part of the boundary");
    return [factors, is_fixed](Vector right) {
        for (int i = 0; i < length(right); ++i) right[i] = is_fixed[i] ? 0 : right[i];
        return copied(factors->solve(viewed(right)));
    };
}

/// Where two parts with different values meet, the corner takes their mean.
void fix_values(const Field& field, const Triangulation& mesh, const std::vector<BoundaryEdge>& edges, double t,
                Vector& u) {
    std::map<int, int> counts;
    for (const BoundaryEdge& edge : edges) {
        if (edge.condition == nullptr || edge.condition->kind != Kind::dirichlet) continue;
        for (const int k : {0, 1}) {
            double& value = u[edge.ends.at(k)];
            const int count = ++counts[edge.ends.at(k)];
            const double given = boundary_data(field, edge, along(mesh, edge.ends, k, t));
            value = count == 1 ? given : value + (given - value) / count;
        }
    }
}

/// With one node held at 0, every other row can be solved. The last row then holds because the loads balance.
Vector solve_floating(const Field& field, const Triangulation& mesh, const Evolution& evolution) {
    if (std::ranges::max(pieces_of(mesh)) > 0)
        throw InputError(
            "the system is singular: the mesh is in several pieces, and one has neither a Dirichlet condition nor a "
            "positive c");
    Vector load = evolution.load(0);
    const Vector areas = evolution.mass(Vector(load.size(), 1));
    const double area = viewed(areas).sum();
    const double excess = viewed(load).sum();
    if (std::abs(excess) > 0.02 * viewed(load).lpNorm<1>()) {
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
    std::vector<bool> is_held(load.size());
    is_held[0] = true;
    Vector u = factorise(stiffness_matrix(field.alpha, mesh), is_held)(load);
    const double shift = *field.mean - dot(u, areas) / area;
    for (double& value : u) value += shift;
    return u;
}

}  // namespace

Discrete discretise(const Field& field, const Triangulation& mesh, Rules rules) {
    const auto edges = std::make_shared<std::vector<BoundaryEdge>>(boundary_edges(field, mesh));
    const Matrix reaction = mass_matrix(field.c, mesh, rules.mass);
    const auto stiffness = std::make_shared<const Matrix>(stiffness_matrix(field.alpha, mesh) + reaction);
    const Eigen::VectorXd row_sums = reaction * Eigen::VectorXd::Ones(reaction.cols());
    const auto mass = std::make_shared<const Matrix>(mass_matrix(1, mesh, rules.mass));
    Discrete result;
    Evolution& evolution = result.evolution;
    evolution.mass = [mass](const Vector& u) { return copied(*mass * viewed(u)); };
    evolution.stiffness = [stiffness, row_sums](const Vector& u) { return in_flux_form(*stiffness, row_sums, u); };
    evolution.fix = [&, edges](double t, Vector& u) { fix_values(field, mesh, *edges, t, u); };
    evolution.load = [&, edges, rules](double t) { return load_vector(field, mesh, *edges, rules.load, t); };
    const auto flux_moves = [](const PartCondition& own) {
        return own.kind == Kind::neumann && (!own.data || depends_on(*own.data, Variable::t));
    };
    if (!depends_on(field.f, Variable::t) && std::ranges::none_of(field.conditions, flux_moves))
        evolution.load = [load = evolution.load(0)](double /*t*/) { return load; };

    std::vector<bool> is_fixed(mesh.nodes.size());
    for (const BoundaryEdge& edge : *edges) {
        if (edge.condition != nullptr && edge.condition->kind == Kind::dirichlet)
            is_fixed[edge.ends[0]] = is_fixed[edge.ends[1]] = true;
    }
    evolution.factorise = [=](double m, double a) { return factorise(m * *mass + a * *stiffness, is_fixed); };
    result.unknowns = static_cast<int>(std::ranges::count(is_fixed, false));

    const std::vector<int> pieces = pieces_of(mesh);
    const Eigen::VectorXd reactions = reaction.diagonal();
    std::vector<bool> is_held(pieces.size());
    for (int i = 0; i < length(pieces); ++i)
        is_held[pieces[i]] = is_held[pieces[i]] || is_fixed[i] || reactions(i) != 0;
    result.floats = std::ranges::any_of(pieces, [&](int piece) { return !is_held[piece]; });
    result.has_negative_c = reactions.minCoeff() < 0;
    return result;
}

std::vector<double> solve_stationary(const Field& field, const Triangulation& mesh, const Discrete& discrete) {
    const Evolution& evolution = discrete.evolution;
    if (discrete.floats) return solve_floating(field, mesh, evolution);
    if (field.mean)
        throw InputError(
            "a mean applies only when c = 0 and no part has a Dirichlet condition; this problem has one solution "
            "already, so leave the mean out");
    const Evolution::Map solve = evolution.factorise(0, 1);
    const Vector load = evolution.load(0);
    Vector u(mesh.nodes.size());
    evolution.fix(0, u);
    // The first round moves the fixed values' columns to the load, and solves. The others take out its round-off.
    for (int round = 0; round < 30; ++round) {
        const Vector change = solve(copied(viewed(load) - viewed(evolution.stiffness(u))));
        u = copied(viewed(u) + viewed(change));
        if (round > 0 && max_norm(change) <= 1e-10 * max_norm(u)) return u;
    }
    throw InputError(
        "the system is singular to round-off: c is too small or at an eigenvalue, or alpha varies too much");
}

}  // namespace bvp::plane
