#include "extras/plate/morley.hpp"

#include <cmath>

#include "common/error.hpp"
#include "common/plane/sparse.hpp"

namespace bvp::plate {
namespace {

using plane::Barycentric;
using plane::Edge;
using plane::Element;
using plane::Local;
using plane::Node;
using Six = std::array<double, 6>;

/// With the hats l_i of a triangle, w = the sum of corner_i l_i + bubble_i l_i (l_i - 1).
struct Quadratic {
    Barycentric corners{};
    Barycentric bubbles{};

    Local at(const Element& element, const Barycentric& hats) const {
        Local w;
        for (int i = 0; i < 3; ++i) {
            const double by_hat = corners[i] + bubbles[i] * (2 * hats[i] - 1);
            w.value += (corners[i] + bubbles[i] * (hats[i] - 1)) * hats[i];
            w.gradient = {w.gradient.x + by_hat * element.gradients[i].x,
                          w.gradient.y + by_hat * element.gradients[i].y};
        }
        return w;
    }

    Tensor curvature(const Element& element) const {
        Tensor sum;
        for (int i = 0; i < 3; ++i) {
            const auto [x, y] = element.gradients[i];
            sum = {sum.xx + 2 * bubbles[i] * x * x, sum.xy + 2 * bubbles[i] * x * y, sum.yy + 2 * bubbles[i] * y * y};
        }
        return sum;
    }
};

// Bubble i vanishes at all corners, and has no slope at the midpoints of the other two edges. So it alone makes up what
// the linear part lacks of the slope on edge i. Both triangles at an edge take the normal that points to its right.
Quadratic quadratic(const Element& element, const Six& unknowns) {
    Quadratic w{{unknowns[0], unknowns[1], unknowns[2]}};
    const Node slope = w.at(element, {}).gradient;
    for (int i = 0; i < 3; ++i) {
        const Node from = element.corners[(i + 1) % 3];
        const Node to = element.corners[(i + 2) % 3];
        const double scale =
            (std::pair(from.x, from.y) < std::pair(to.x, to.y) ? 1 : -1) / std::hypot(to.x - from.x, to.y - from.y);
        const Node normal{scale * (to.y - from.y), scale * (from.x - to.x)};
        w.bubbles[i] = (dot(slope, normal) - unknowns[3 + i]) / dot(element.gradients[i], normal);
    }
    return w;
}

Six gather(const std::vector<int>& cells, int k, const std::vector<double>& values) {
    Six own{};
    for (int i = 0; i < 6; ++i) own[i] = values[cells[6 * k + i]];
    return own;
}

/// The unknowns are numbered as the nodes of the halved mesh.
std::vector<bool> find_fixed(const Plate& plate, const Triangulation& mesh, const plane::Refinement& halved) {
    std::vector<bool> is_fixed(halved.mesh.nodes.size());
    for (const std::vector<std::string>* names : {&plate.supported, &plate.clamped}) {
        for (const std::string& name : *names) {
            for (const Edge& ends : find_part(mesh, name)) {
                is_fixed[ends[0]] = is_fixed[ends[1]] = true;
                if (names == &plate.clamped) is_fixed[halved.between(ends[0], ends[1])] = true;
            }
        }
    }
    return is_fixed;
}

/// A plane does not bend. To rule those out, each piece needs a clamped edge, or three held points off one line.
void refuse_motion(const plane::Refinement& halved, int corners, const std::vector<bool>& is_fixed) {
    const std::vector<int> pieces = pieces_of(halved.mesh);
    std::map<int, std::vector<Node>> held;
    std::map<int, bool> is_firm;
    for (int i = 0; i < length(pieces); ++i) {
        is_firm[pieces[i]] = is_firm[pieces[i]] || (is_fixed[i] && i >= corners);
        if (is_fixed[i]) held[pieces[i]].push_back(halved.mesh.nodes[i]);
    }
    for (const auto& [piece, is_clamped] : is_firm) {
        std::vector<Node> points = held[piece];
        if (points.empty())
            throw InputError(
                "nothing holds the plate, or one of its pieces, so it can move without bending; name a part with "
                "--clamped or --supported");
        for (const Node origin = points[0]; Node & point : points) point = {point.x - origin.x, point.y - origin.y};
        const Node far = std::ranges::max(points, {}, plane::size_of);
        const auto is_off_line = [&](Node point) {
            return std::abs(dot(point, {far.y, -far.x})) > 1e-7 * dot(far, far);
        };
        if (!is_clamped && std::ranges::none_of(points, is_off_line))
            throw InputError(
                "the supports lie on one line, about which the plate can move without bending; clamp that edge, or "
                "support another");
    }
}

}  // namespace

Tensor moments(const Plate& plate, const Tensor& curvature) {
    const double nu = plate.poisson_ratio;
    return {-plate.rigidity * (curvature.xx + nu * curvature.yy), -plate.rigidity * (1 - nu) * curvature.xy,
            -plate.rigidity * (curvature.yy + nu * curvature.xx)};
}

double bending(const Plate& plate, const Tensor& u, const Tensor& v) {
    const Tensor moment = moments(plate, u);
    return -(moment.xx * v.xx + 2 * moment.xy * v.xy + moment.yy * v.yy);
}

Deflection::Deflection(const Plate& plate, const Triangulation& mesh) : mesh_(&mesh) {
    const plane::Refinement halved = refine(mesh);
    cells_ = halved.corners_and_midpoints(mesh);
    const std::vector<bool> is_fixed = find_fixed(plate, mesh, halved);
    refuse_motion(halved, length(mesh.nodes), is_fixed);
    unknowns_ = static_cast<int>(std::ranges::count(is_fixed, false));

    plane::SparseMatrix matrix(length(is_fixed), cells_, 6);
    std::vector<double> load(is_fixed.size());
    const std::vector<plane::Weighted>& rule = points_of(plane::Quadrature::gauss);
    sample(mesh, rule, 0, {{"f", plate.f}}, [&](int k, const Element& element, const plane::Samples& values) {
        std::array<Tensor, 6> curvatures{};
        for (int i = 0; i < 6; ++i) {
            Six unit{};
            unit[i] = 1;
            const Quadratic phi = quadratic(element, unit);
            curvatures[i] = phi.curvature(element);
            for (int q = 0; q < length(rule); ++q)
                load[cells_[6 * k + i]] +=
                    rule[q].weight * element.area * values[0][q] * phi.at(element, rule[q].point).value;  // f v
        }
        for (int i = 0; i < 6; ++i) {
            for (int j = 0; j < 6; ++j)
                matrix(cells_[6 * k + i], cells_[6 * k + j]) +=
                    element.area * bending(plate, curvatures[j], curvatures[i]);
        }
    });

    // Round-off grows as n^4. A second round shows how large it is.
    const auto residual = [&](const std::vector<double>& now) {
        std::vector<double> rest = matrix.times(now);
        for (int i = 0; i < length(rest); ++i) rest[i] = load[i] - rest[i];
        return rest;
    };
    values_.resize(load.size());
    if (!plane::solve_in_rounds(factorise(matrix, is_fixed, halved.mesh.nodes), residual, values_, 1e-5))
        throw InputError(
            "the system is too ill-conditioned to compute: the plate can nearly move, as on a hinge, or the mesh is "
            "too fine");
}

plane::Piecewise Deflection::function() const {
    return [this](int k, const Element& element, const Barycentric& hats) {
        return quadratic(element, gather(cells_, k, values_)).at(element, hats);
    };
}

Tensor Deflection::curvature(int k) const {
    const Element element(*mesh_, mesh_->triangles[k]);
    return quadratic(element, gather(cells_, k, values_)).curvature(element);
}

}  // namespace bvp::plate
