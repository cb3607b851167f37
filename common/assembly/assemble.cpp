#include "common/assembly/assemble.hpp"

#include "common/assembly/detail/element_loop.hpp"

namespace bvp {

void add_point_loads(std::vector<double>& load, const Problem& problem, const Mesh& mesh, int p) {
    for (const auto [x, strength] : problem.point_loads) {
        const int e = mesh.element_at(x);
        const Local phi = shape(p, (x - mesh.x(e)) / mesh.h(e));
        for (int i = 0; i <= p; ++i) load[p * e + i] += strength * phi[i];
    }
}

System assemble(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    const int p = degree(scheme.method);
    const int nodes = p * mesh.elements() + 1;
    System system{BandMatrix(nodes, p), zeros(nodes)};
    for_each_element(problem, mesh, scheme, [&](int e, const Element& element) { add_element(system, e, element); });
    add_point_loads(system.load, problem, mesh, p);
    return system;
}

std::vector<Element> elements_of(const Problem& problem, const Mesh& mesh, const Scheme& scheme,
                                 std::span<const int> only) {
    std::vector<Element> elements;
    elements.reserve(only.empty() ? mesh.elements() : length(only));
    for_elements(problem, mesh, scheme, 0, mesh.elements(), [&](int e, const Element& element) {
        if (only.empty() || std::ranges::binary_search(only, e)) elements.push_back(element);
    });
    return elements;
}

}  // namespace bvp
