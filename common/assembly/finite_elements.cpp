// Galerkin's method. Multiply the equation by a shape function phi_i and integrate by parts:
//
//     integral of (alpha u' phi_i' + beta u' phi_i + c u phi_i) = integral of f phi_i + the fluxes through the ends.
//
// With u = sum of u_j phi_j this is row i of (stiffness + convection + mass) u = load. Each integral is a sum over the
// elements, and on an element x = x_e + h t, so that dx = h dt and d/dx = (1/h) d/dt.
#include <algorithm>

#include "common/assembly/assemble.hpp"
#include "common/assembly/quadrature.hpp"
#include "common/assembly/shape.hpp"

namespace bvp {
namespace {

template <int Degree>
using LocalMatrix = std::array<Local<Degree>, Degree + 1>;

/// The integrals of coefficient * Test_i * Trial_j over 0 < t < 1.
template <int Degree, auto Test, auto Trial>
class Integrals {
public:
    explicit Integrals(Sampler coefficient) : coefficient_(std::move(coefficient)), matrix_(integrate(0)) {}

    const LocalMatrix<Degree>& on(int e) {
        if (!coefficient_.is_uniform()) matrix_ = integrate(e);
        return matrix_;
    }

private:
    LocalMatrix<Degree> integrate(int e) {
        LocalMatrix<Degree> sum{};
        for (const auto [t, weighted] : coefficient_.on(e)) {
            const Local<Degree> test = Test(t);
            const Local<Degree> trial = Trial(t);
            for (int i = 0; i <= Degree; ++i) {
                for (int j = 0; j <= Degree; ++j) sum[i][j] += weighted * (test[i] * trial[j]);
            }
        }
        return sum;
    }

    Sampler coefficient_;
    LocalMatrix<Degree> matrix_;
};

template <int Degree>
struct Element {
    LocalMatrix<Degree> stiffness{};
    LocalMatrix<Degree> convection{};
    LocalMatrix<Degree> mass{};
    Local<Degree> load{};
};

template <int Degree>
class Elements {
public:
    Elements(const Problem& problem, const Mesh& mesh, const Scheme& scheme)
        : mesh_(mesh),
          stiffness_({problem, {"alpha", problem.alpha}, mesh, LoadRule::exact, values(scheme)}),
          convection_({problem, {"beta", problem.beta}, mesh, LoadRule::exact, values(scheme)}),
          mass_({problem, {"c", problem.c}, mesh, mass_rule(scheme), values(scheme)}),
          f_(problem, {"f", problem.f}, mesh, scheme.load) {}

    Element<Degree> operator()(int e) {
        const double h = mesh_.h(e);
        Element<Degree> element{scaled(stiffness_.on(e), 1 / h), convection_.on(e), scaled(mass_.on(e), h)};
        for (const auto [t, weighted] : f_.on(e)) {
            const Local<Degree> phi = shape<Degree>(t);
            for (int i = 0; i <= Degree; ++i) element.load[i] += h * weighted * phi[i];
        }
        return element;
    }

private:
    static Sampler::Values values(const Scheme& scheme) {
        return scheme.coefficients == Coefficients::midpoint ? Sampler::Values::frozen : Sampler::Values::at_points;
    }
    static LoadRule mass_rule(const Scheme& scheme) {
        if (scheme.mass == Mass::consistent) return LoadRule::exact;
        return Degree == 1 ? LoadRule::trapezoid : LoadRule::simpson;
    }
    static LocalMatrix<Degree> scaled(LocalMatrix<Degree> matrix, double factor) {
        for (auto& row : matrix) {
            for (double& entry : row) entry *= factor;
        }
        return matrix;
    }

    Mesh mesh_;
    Integrals<Degree, shape_slope<Degree>, shape_slope<Degree>> stiffness_;  // alpha phi_i' phi_j'
    Integrals<Degree, shape<Degree>, shape_slope<Degree>> convection_;       // beta  phi_i  phi_j'
    Integrals<Degree, shape<Degree>, shape<Degree>> mass_;                   // c     phi_i  phi_j
    Sampler f_;
};

template <int Degree>
System assemble_elements(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    const int nodes = Degree * mesh.elements() + 1;
    System system{BandMatrix(nodes, Degree), zeros(nodes)};
    Elements<Degree> elements(problem, mesh, scheme);

    for (int e = 0; e < mesh.elements(); ++e) {
        const auto [stiffness, convection, mass, load] = elements(e);
        const int first = Degree * e;  // the global number of the element's first node
        for (int i = 0; i <= Degree; ++i) {
            for (int j = 0; j <= Degree; ++j) {
                if (j != i) system.matrix.off(first + i, first + j) += stiffness[i][j] + convection[i][j] + mass[i][j];
                // The phi_j add up to 1, whose slope is 0: only the mass has a row sum.
                system.matrix.row_sum(first + i) += mass[i][j];
            }
            system.load[first + i] += load[i];
        }
    }
    return system;
}

template <int Degree>
std::vector<ElementView> views(Elements<Degree> elements, int first, int count) {
    std::vector<ElementView> result(count, {.nodes = Degree + 1});
    for (int k = 0; k < count; ++k) {
        const Element<Degree> element = elements(first + k);
        for (int i = 0; i <= Degree; ++i) {
            std::ranges::copy(element.stiffness[i], result[k].stiffness[i].begin());
            std::ranges::copy(element.convection[i], result[k].convection[i].begin());
            std::ranges::copy(element.mass[i], result[k].mass[i].begin());
            result[k].load[i] = element.load[i];
        }
    }
    return result;
}

std::vector<ElementView> views(const Problem& problem, const Mesh& mesh, const Scheme& scheme, int first, int count) {
    return degree(scheme.method) == 1 ? views(Elements<1>(problem, mesh, scheme), first, count)
                                      : views(Elements<2>(problem, mesh, scheme), first, count);
}

}  // namespace

System assemble_finite_elements(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    return degree(scheme.method) == 1 ? assemble_elements<1>(problem, mesh, scheme)
                                      : assemble_elements<2>(problem, mesh, scheme);
}

ElementView view_element(const Problem& problem, const Mesh& mesh, const Scheme& scheme, int e) {
    return views(problem, mesh, scheme, e, 1).front();
}

std::vector<ElementView> view_elements(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    return views(problem, mesh, scheme, 0, mesh.elements());
}

}  // namespace bvp
