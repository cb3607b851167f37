#include "common/assembly/assemble.hpp"

#include "common/assembly/shape.hpp"

namespace bvp {

void add_point_loads(std::vector<double>& load, const Problem& problem, const Mesh& mesh, Method method) {
    for (const PointLoad& point : problem.point_loads) {
        const int e = mesh.element_at(point.position);
        const double t = (point.position - mesh.x(e)) / mesh.h(e);
        const auto add = [&](const auto& phi) {
            for (int i = 0; i < length(phi); ++i) load[degree(method) * e + i] += point.strength * phi[i];
        };
        degree(method) == 1 ? add(shape<1>(t)) : add(shape<2>(t));
    }
}

System assemble(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    System system = scheme.method == Method::fd ? assemble_finite_differences(problem, mesh)
                                                : assemble_finite_elements(problem, mesh, scheme);
    add_point_loads(system.load, problem, mesh, scheme.method);
    return system;
}

}  // namespace bvp
