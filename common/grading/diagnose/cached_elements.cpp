#include "common/grading/diagnose/cached_elements.hpp"

#include "common/assembly/quadrature.hpp"
#include "common/assembly/solve.hpp"
#include "common/error.hpp"

namespace bvp {
namespace {

std::vector<ElementView> difference_cells(const Problem& problem, const Mesh& mesh) {
    const auto at_nodes = [&](const Datum& datum) {
        std::vector<double> values(mesh.vertices().size());
        evaluate_datum(problem, datum, mesh.vertices(), values);
        return values;
    };
    const std::vector<double> beta = at_nodes({"beta", problem.beta});
    const std::vector<double> c = at_nodes({"c", problem.c});
    const std::vector<double> f = at_nodes({"f", problem.f});
    std::vector<ElementView> cells(mesh.elements());
    for (int e = 0; e < mesh.elements(); ++e) {
        const double h = mesh.h(e);
        const double conductance = problem.alpha(mesh.element(e).at(0.5)) / h;
        for (const int i : {0, 1}) {
            cells[e].stiffness[i][i] = conductance;
            cells[e].stiffness[i][1 - i] = -conductance;
            cells[e].convection[i] = {-beta[e + i] / 2, beta[e + i] / 2};
            cells[e].mass[i][i] = c[e + i] * h / 2;
            cells[e].load[i] = f[e + i] * h / 2;
        }
    }
    return cells;
}

std::vector<ElementView> elements_of(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    return scheme.method == Method::fd ? difference_cells(problem, mesh) : view_elements(problem, mesh, scheme);
}

}  // namespace

Integrator::Integrator(Problem problem, Mesh mesh, Scheme scheme)
    : problem_(std::move(problem)), mesh_(std::move(mesh)), scheme_(std::move(scheme)) {
    static const Problem ones{.alpha = 1, .beta = 1, .c = 1, .f = 1};
    unit_ = elements_of(ones, Mesh({0, 1}), scheme_).front();
}

std::vector<double> Integrator::vertices_for(Sampling sampling) const {
    const Solution nodes{sampling.spacing == Sampling::Spacing::even ? uniform_mesh(problem_, mesh_.n()) : mesh_,
                         scheme_.method};
    const int p = degree(scheme_.method);
    const int last = p * mesh_.elements();
    const double stretch = 1.0 * mesh_.elements() / (mesh_.elements() + sampling.extra_elements);
    std::vector<double> vertices;
    for (int i = sampling.shift; i <= last + sampling.shift; i += p) {
        const int inside = std::clamp(i, 0, last);
        const double step = i < 0 ? nodes.x(1) - nodes.x(0) : nodes.x(last) - nodes.x(last - 1);
        const double x = nodes.x(inside) + (i - inside) * step;
        vertices.push_back(sampling.extra_elements == 0 ? x : problem_.a + stretch * (x - problem_.a));
    }
    return vertices;
}

const Integrals& Integrator::operator()(Sampling sampling) {
    const auto [place, is_new] = known_.try_emplace(sampling);
    Integrals& integrals = place->second;
    if (!is_new) return integrals;

    integrals.vertices = vertices_for(sampling);
    integrals.point_loads.resize(degree(scheme_.method) * mesh_.elements() + 1);
    try {
        const Mesh mesh(integrals.vertices);
        Problem problem = problem_;
        problem.a = mesh.interval().a;
        problem.b = mesh.interval().b;
        // -alpha u'' = -(alpha u')' + alpha' u'
        if (sampling.equation == Sampling::Equation::alpha_outside)
            problem.beta = problem.beta + problem.alpha.derivative();
        integrals.elements = elements_of(problem, mesh, scheme_);
        std::erase_if(problem.point_loads,
                      [&](const PointLoad& load) { return load.position < problem.a || load.position > problem.b; });
        add_point_loads(integrals.point_loads, problem, mesh, scheme_.method);
    } catch (const InputError&) {
        ElementView undefined = unit_;
        undefined.load.fill(not_a_number);
        integrals.elements.assign(mesh_.elements(), undefined);
    }
    return integrals;
}

}  // namespace bvp
