// Centred differences in flux form. Node i owns the cell between the midpoints on either side, and its row is the
// equation integrated over that cell:
//
//     alpha_{i-1/2} (u_i - u_{i-1})/h_left - alpha_{i+1/2} (u_{i+1} - u_i)/h_right
//         + beta_i (u_{i+1} - u_{i-1})/2 + cell * c_i u_i = cell * f_i,          cell = (h_left + h_right)/2.
//
// On a uniform mesh this is h times the familiar (-u_{i-1} + 2 u_i - u_{i+1})/h^2 + c u_i = f_i.
// An end node owns half a cell. Its outer flux and its u' come from the end condition (see conditions.cpp).
#include "common/assembly/assemble.hpp"
#include "common/assembly/quadrature.hpp"

namespace bvp {
namespace {

/// A formula's values at the nodes, asked for from left to right, and evaluated a block ahead.
class NodalValues {
public:
    NodalValues(const Problem& problem, Datum datum, const Mesh& mesh)
        : problem_(&problem), datum_(std::move(datum)), x_(mesh.vertices()) {}

    double operator()(int i) {
        if (i >= first_ + length(values_)) {
            first_ = i;
            values_.resize(std::min(512, length(x_) - i));
            evaluate_datum(*problem_, datum_, x_.subspan(i, values_.size()), values_);
        }
        return values_[i - first_];
    }

private:
    const Problem* problem_;
    Datum datum_;
    std::span<const double> x_;
    int first_ = 0;
    std::vector<double> values_;
};

}  // namespace

System assemble_finite_differences(const Problem& problem, const Mesh& mesh) {
    const int last = mesh.elements();
    System system{BandMatrix(last + 1, 1), zeros(last + 1)};
    BandMatrix& matrix = system.matrix;

    Sampler alpha(problem, {"alpha", problem.alpha}, mesh, LoadRule::midpoint);
    for (int e = 0; e < mesh.elements(); ++e) {
        const double conductance = alpha.on(e).front().weighted / mesh.h(e);
        matrix.off(e, e + 1) = matrix.off(e + 1, e) = -conductance;
    }

    NodalValues beta(problem, {"beta", problem.beta}, mesh);
    NodalValues c(problem, {"c", problem.c}, mesh);
    NodalValues f(problem, {"f", problem.f}, mesh);
    for (int i = 0; i <= last; ++i) {
        const double cell = (mesh.x(std::min(i + 1, last)) - mesh.x(std::max(i - 1, 0))) / 2;
        if (i > 0 && i < last) {
            matrix.off(i, i - 1) -= beta(i) / 2;
            matrix.off(i, i + 1) += beta(i) / 2;
        }
        matrix.row_sum(i) = cell * c(i);  // differences of a constant vanish
        system.load[i] = cell * f(i);
    }
    return system;
}

}  // namespace bvp
