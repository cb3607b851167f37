// Kirchhoff's plate, D (laplacian)^2 w = f, by Morley's triangle.
//
// On each triangle w is a quadratic. Its six unknowns are its values at the corners and its normal slopes at the
// midpoints of the edges. Neighbours share only those, so w is not even continuous, and still the method converges.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/plane/sampling.hpp"

namespace bvp::plate {

using plane::Triangulation;

struct Plate {
    Formula f = 1;
    double rigidity = 1;
    double poisson_ratio = 0.3;
    /// The names of parts of the boundary. Clamped: w = dw/dn = 0. Supported: w = 0. All others are free.
    std::vector<std::string> clamped{};
    std::vector<std::string> supported{};
    std::optional<Formula> exact{};
};

/// A symmetric 2 by 2 matrix: the second derivatives of w, or the bending moments.
struct Tensor {
    double xx = 0;
    double xy = 0;
    double yy = 0;
};

/// M = -D ((1 - nu) w_ij + nu (w_xx + w_yy) delta_ij)
Tensor moments(const Plate& plate, const Tensor& curvature);
/// -M(u) : v_ij, the integrand of the weak form. With v = u it is twice the energy of bending.
double bending(const Plate& plate, const Tensor& u, const Tensor& v);

class Deflection {
public:
    /// Solves. The mesh must outlive the result. Throws an InputError if the plate can move without bending.
    Deflection(const Plate& plate, const Triangulation& mesh);

    const Triangulation& mesh() const { return *mesh_; }
    int unknowns() const { return unknowns_; }
    std::vector<double> at_nodes() const { return {values_.begin(), values_.begin() + length(mesh_->nodes)}; }
    plane::Piecewise function() const;
    /// It is constant on triangle k.
    Tensor curvature(int k) const;

private:
    const Triangulation* mesh_;
    std::vector<int> cells_;      ///< the six unknowns of each triangle
    std::vector<double> values_;  ///< w at each node, and then the slope at each edge
    int unknowns_ = 0;
};

}  // namespace bvp::plate
