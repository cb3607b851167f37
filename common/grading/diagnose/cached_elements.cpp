// The element integrals of one scheme, on the right nodes and on wrong ones.
#include "common/assembly/solve.hpp"
#include "common/error.hpp"
#include "common/grading/diagnose/draft.hpp"

namespace bvp {
Integrator::Integrator(Problem problem, Mesh mesh, Scheme scheme)
    : problem_(std::move(problem)), mesh_(std::move(mesh)), scheme_(std::move(scheme)) {
    static const Problem ones{.a = -1, .b = 2, .alpha = 1, .beta = 1, .c = 1, .f = 1};
    static const Mesh three({-1, 0, 1, 2});
    unit_ = elements_of(
        ones, three,
        is_finite_element(scheme_.method) ? Scheme{scheme_.method, scheme_.load, scheme_.mass} : Scheme{Method::fd})[1];
}

std::vector<double> Integrator::vertices_for(Sampling sampling) const {
    const Mesh& cells = mesh_.cells();
    const Solution nodes{sampling.spacing == Sampling::Spacing::even ? uniform_mesh(problem_, cells.n()) : cells,
                         scheme_.method};
    const int p = degree(scheme_.method);
    const int last = p * cells.elements();
    const double stretch = 1.0 * cells.elements() / (cells.elements() + sampling.extra_elements);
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
        const Mesh mesh = nodes_for(Mesh(integrals.vertices), scheme_.method);
        integrals.vertices.assign(mesh.vertices().begin(), mesh.vertices().end());
        Problem problem = problem_;
        problem.a = mesh.interval().a;
        problem.b = mesh.interval().b;
        // -alpha u'' = -(alpha u')' + alpha' u'
        if (sampling.equation == Sampling::Equation::alpha_outside)
            problem.beta = problem.beta + problem.alpha.derivative();
        integrals.elements = elements_of(problem, mesh, scheme_);
        std::erase_if(problem.point_loads,
                      [&](const PointLoad& load) { return load.position < problem.a || load.position > problem.b; });
        add_point_loads(integrals.point_loads, problem, mesh, degree(scheme_.method));
    } catch (const InputError&) {
        Element undefined = unit_;
        undefined.load.fill(not_a_number);
        integrals.elements.assign(mesh_.elements(), undefined);
        integrals.vertices.resize(mesh_.elements() + 1);
    }
    return integrals;
}

}  // namespace bvp
