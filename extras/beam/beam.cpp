#include "extras/beam/beam.hpp"

#include <Eigen/SparseCholesky>
#include <cmath>

#include <fmt/format.h>

#include "common/analysis/reference.hpp"
#include "common/arrays.hpp"
#include "common/assembly/quadrature.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/problem/validate.hpp"

namespace bvp::beam {
namespace {

using Four = std::array<Real, 4>;
using Vector = Eigen::Matrix<Real, Eigen::Dynamic, 1>;

/// The four cubics of an element, or a derivative of them. Each gives 1 for one of u and u' at one of the two ends,
/// and 0 for the other three.
Four hermite(int order, Real t, Real h) {
    const Real s = 1 - t;
    if (order == 0) return {s * s * (1 + 2 * t), h * t * s * s, t * t * (1 + 2 * s), -h * t * t * s};
    if (order == 1) return {-6 * t * s / h, s * (1 - 3 * t), 6 * t * s / h, t * (1 - 3 * s)};
    return {(12 * t - 6) / (h * h), (6 * t - 4) / h, (6 - 12 * t) / (h * h), (6 * t - 2) / h};
}

struct Element {
    Real h = 0;
    std::array<Four, 4> bending{};     ///< integrals of EI phi_i'' phi_j''
    std::array<Four, 4> foundation{};  ///< of k phi_i phi_j
    Four load{};

    /// The forces and moments that its neighbours must put on it. A straight line does not bend it, so the chord is
    /// taken off first, and no large terms cancel.
    Four end_forces(std::span<const Real> d) const {
        const Real chord = (d[2] - d[0]) / h;
        Four forces{};
        for (const int i : {1, 3}) forces[i] = bending[i][1] * (d[1] - chord) + bending[i][3] * (d[3] - chord);
        forces[0] = (forces[1] + forces[3]) / h;
        forces[2] = -forces[0];
        for (int i = 0; i < 4; ++i) {
            for (int j = 0; j < 4; ++j) forces[i] += foundation[i][j] * d[j];
            forces[i] -= load[i];
        }
        return forces;
    }
};

std::vector<Element> integrate_elements(const Beam& beam, const Mesh& mesh) {
    const std::vector<double> cuts = cuts_of(beam, mesh.vertices());
    ExactRule rule(cuts, mesh);
    std::vector<Element> elements(mesh.elements());
    std::vector<ExactRule::Point> points;
    for (int e = 0; e < mesh.elements(); ++e) {
        auto& [h, bending, foundation, load] = elements[e];
        h = mesh.h(e);
        points.clear();
        rule.append_points(e, points);
        for (const auto& point : points) {
            const Four phi = hermite(0, point.t, h);
            const Four curvature = hermite(2, point.t, h);
            const Real weight = point.weight * h;
            const auto [ei, k, f] =
                std::array<Real, 3>{beam.stiffness(point.x), beam.foundation(point.x), beam.f(point.x)};
            for (int i = 0; i < 4; ++i) {
                for (int j = 0; j < 4; ++j) bending[i][j] += weight * ei * curvature[i] * curvature[j];
                for (int j = 0; j < 4; ++j) foundation[i][j] += weight * k * phi[i] * phi[j];
                load[i] += weight * f * phi[i];
            }
        }
    }
    for (const auto [x, strength] : beam.point_loads) {
        const int e = mesh.element_at(x);
        const Four phi = hermite(0, (x - mesh.x(e)) / mesh.h(e), mesh.h(e));
        for (int i = 0; i < 4; ++i) elements[e].load[i] += strength * phi[i];
    }
    return elements;
}

/// A moment at one end falls linearly to 0 at the other. The turns of the ends against the chord are integrals of it
/// over EI, and the stiffness is the inverse of that matrix of 2 by 2.
void bend_exactly(const Beam& beam, const Mesh& mesh, std::vector<Element>& elements) {
    const std::vector<double> cuts = cuts_of(beam, mesh.vertices());
    ExactRule rule(cuts, mesh);
    for (int e = 0; e < mesh.elements(); ++e) {
        std::vector<ExactRule::Point> points;
        rule.append_points(e, points);
        const Real h = elements[e].h;
        Real left = 0;
        Real both = 0;
        Real right = 0;
        for (const auto& point : points) {
            const Real t = point.t;
            const Real weight = point.weight * h / beam.stiffness(point.x);
            left += weight * (1 - t) * (1 - t);
            both += weight * t * (1 - t);
            right += weight * t * t;
        }
        const Four first{1 / h, 1, -1 / h, 0};
        const Four second{1 / h, 0, -1 / h, 1};
        for (int i = 0; i < 4; ++i) {
            for (int j = 0; j < 4; ++j)
                elements[e].bending[i][j] = (first[i] * (right * first[j] + both * second[j]) +
                                             second[i] * (both * first[j] + left * second[j])) /
                                            (left * right - both * both);
        }
    }
}

/// The values that the supports hold at 0. The conditions on the moment and the shear are natural.
std::vector<bool> held_values(const Beam& beam, int size) {
    std::vector<bool> held(size);
    for (const Side end : both_sides) {
        const int first = end == Side::left ? 0 : size - 2;
        held[first] = beam.support(end) != Support::free;
        held[first + 1] = beam.support(end) == Support::clamped;
    }
    return held;
}

Eigen::SparseMatrix<Real> assemble(const std::vector<Element>& elements, const std::vector<bool>& held) {
    std::vector<Eigen::Triplet<Real>> entries;
    for (int e = 0; e < length(elements); ++e) {
        for (int i = 0; i < 4; ++i) {
            for (int j = 0; j < 4; ++j) {
                const bool is_held = held[2 * e + i] || held[2 * e + j];
                if (!is_held || i == j)
                    entries.emplace_back(2 * e + i, 2 * e + j,
                                         is_held ? Real(1) : elements[e].bending[i][j] + elements[e].foundation[i][j]);
            }
        }
    }
    Eigen::SparseMatrix<Real> matrix(length(held), length(held));
    matrix.setFromTriplets(entries.begin(), entries.end());
    return matrix;
}

}  // namespace

std::vector<double> cuts_of(const Beam& beam, std::span<const double> more) {
    const Problem data{beam.interval.a, beam.interval.b, beam.stiffness, 0, beam.foundation, beam.f, beam.point_loads};
    std::vector<double> cuts = smooth_cuts(data);
    std::ranges::copy(resistance_cuts(data), std::back_inserter(cuts));
    cuts.insert(cuts.end(), more.begin(), more.end());
    return partition(std::move(cuts), beam.interval);
}

void validate(const Beam& beam) {
    for (const Datum& datum : {Datum{"EI", beam.stiffness}, {"k", beam.foundation}, {"f", beam.f}}) {
        require_defined(datum, beam.interval);
        const Survey& survey = datum.formula.survey(beam.interval);
        if (!std::isfinite(survey.largest_size()))
            throw InputError(fmt::format("{} is not finite at x = {:.6g}", datum.name,
                                         std::isinf(survey.highest.value) ? survey.highest.x : survey.lowest.x));
    }
    if (const Extreme ei = beam.stiffness.survey(beam.interval).lowest; ei.value <= 0)
        throw InputError(fmt::format("EI must be positive, but it is {:.6g} at x = {:.6g}", ei.value, ei.x));
    if (const Extreme k = beam.foundation.survey(beam.interval).lowest; k.value < 0)
        throw InputError(
            fmt::format("k is the stiffness of a foundation and must not be negative, but it is {:.6g} at x = {:.6g}",
                        k.value, k.x));
    for (const auto [x, strength] : beam.point_loads) {
        if (!(x >= beam.interval.a && x <= beam.interval.b && std::isfinite(strength)))
            throw InputError(fmt::format("the point load at x = {:.6g} lies off the beam, or is not finite", x));
    }
    const bool is_clamped = beam.left == Support::clamped || beam.right == Support::clamped;
    const int pins = (beam.left == Support::pinned ? 1 : 0) + (beam.right == Support::pinned ? 1 : 0);
    if (is_clamped || pins == 2 || !beam.foundation.survey(beam.interval).is_zero()) return;
    throw InputError(
        fmt::format("the beam is free to move: with k = 0 it can {} without bending, so the system is singular. Clamp "
                    "an end, pin both, or make k positive",
                    pins == 1 ? "turn about its pin" : "shift and turn as a rigid body"));
}

// The factors alone would lose a digit for each factor of 1.8 in n. So the residual, which is computed without
// cancellation, is solved for again until nothing changes.
Deflection solve(const Beam& beam, const Mesh& mesh, Bending bending) {
    std::vector<Element> elements = integrate_elements(beam, mesh);
    if (bending == Bending::exact) bend_exactly(beam, mesh, elements);
    const std::vector<bool> held = held_values(beam, 2 * (mesh.elements() + 1));
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<Real>, Eigen::Lower, Eigen::NaturalOrdering<int>> factors(
        assemble(elements, held));
    Deflection u{mesh, std::vector<Real>(held.size()), static_cast<int>(std::ranges::count(held, false))};
    Eigen::Map<Vector> values(u.values.data(), length(held));
    for (int round = 0; round < 50 && factors.info() == Eigen::Success; ++round) {
        Vector residual = Vector::Zero(length(held));
        for (int e = 0; e < length(elements); ++e) {
            const Four forces = elements[e].end_forces(std::span(u.values).subspan(2 * e));
            for (int i = 0; i < 4; ++i) residual(2 * e + i) -= held[2 * e + i] ? Real(0) : forces[i];
        }
        const Vector change = factors.solve(residual);
        values += change;
        if (change.lpNorm<Eigen::Infinity>() <= Real(1e-13) * values.lpNorm<Eigen::Infinity>()) return u;
    }
    throw ComputationError(
        "round-off swamps the solution, since the matrix is too near to singular; use a smaller --n, or a stiffer "
        "foundation");
}

double Deflection::derivative(int order, double x) const {
    const int e = mesh.element_at(x);
    const Four phi = hermite(order, (x - mesh.x(e)) / mesh.h(e), mesh.h(e));
    Real sum = 0;
    for (int i = 0; i < 4; ++i) sum += values[2 * e + i] * phi[i];
    return static_cast<double>(sum);
}

Curve Deflection::curve() const {
    return {[u = *this](double x) { return u.derivative(0, x); },
            [u = *this](double x) { return u.derivative(1, x); },
            {mesh.vertices().begin(), mesh.vertices().end()}};
}

// M' = V and V' = f - k u, from the forces on the first element onwards.
std::vector<Section> sections(const Beam& beam, const Deflection& u) {
    std::vector<double> x(u.mesh.vertices().begin(), u.mesh.vertices().end());
    for (int i = 1; i < 400; ++i) x.push_back(beam.interval.at(i / 400.0));
    x = cuts_of(beam, x);
    const Four forces = integrate_elements(beam, u.mesh).front().end_forces(u.values);
    Section section{x[0], beam.left == Support::clamped ? static_cast<double>(-forces[1]) : 0,
                    beam.left == Support::free ? 0 : static_cast<double>(forces[0])};
    std::vector<Section> result;
    auto load = beam.point_loads.begin();
    for (int i = 0; i < length(x); ++i) {
        if (i > 0) {
            const std::array piece{x[i - 1], x[i]};
            const auto net = [&](double s) { return beam.f(s) - beam.foundation(s) * u.derivative(0, s); };
            section = {x[i],
                       section.moment + section.shear * (x[i] - x[i - 1]) +
                           integrate([&](double s) { return (x[i] - s) * net(s); }, piece),
                       section.shear + integrate(net, piece)};
            result.push_back(section);
        }
        const bool is_loaded = load != beam.point_loads.end() && load->position <= x[i] + beam.interval.grain(x[i]);
        if (is_loaded) section.shear += (load++)->strength;
        if (i == 0 || (is_loaded && i + 1 < length(x))) result.push_back(section);
    }
    return result;
}

}  // namespace bvp::beam
