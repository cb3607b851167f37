#include "extras/beam/checking.hpp"

#include <cmath>
#include <set>

#include "common/cli/self_check.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/survey.hpp"

namespace bvp::beam {
namespace {

Blame blame_elements(const Beam& beam, const Mesh& mesh) {
    for (const double x : beam.stiffness.survey(beam.interval).breakpoints) {
        if (jump(beam.stiffness, x, beam.interval) != 0 && !mesh.has_vertex_at(x))
            return {fmt::format("EI jumps at x = {:.6g}, inside an element, which then comes out too stiff", x),
                    "a node there, by another --n or by --mesh FILE"};
    }
    const double k = beam.foundation.survey(beam.interval).highest.value;
    if (const double decay = std::pow(4 * beam.stiffness.survey(beam.interval).lowest.value / k, 0.25);
        mesh.h() > decay)
        return {
            fmt::format("the mesh cannot resolve the foundation: a deflection dies away over {:.3g}, and h is {:.3g}",
                        decay, mesh.h()),
            "a larger --n"};
    return {"the mesh is too coarse for this beam", "a larger --n"};
}

/// With a node at each cut of the data. Round-off grows as h^-4, so no two nodes come very close.
Mesh better_mesh(const Beam& beam, const Mesh& mesh) {
    std::vector<double> wanted = beam.stiffness.survey(beam.interval).breakpoints;
    std::ranges::copy(cuts_of(beam, {}), std::back_inserter(wanted));
    const int elements = std::max(2 * mesh.elements(), 200);
    for (int i = 1; i < elements; ++i) wanted.push_back(beam.interval.at(1.0 * i / elements));
    std::set<double> nodes{beam.interval.a, beam.interval.b};
    const double least = 1e-4 * beam.interval.width();
    for (const double x : wanted) {
        if (nodes.lower_bound(x - least) == nodes.lower_bound(x + least)) nodes.insert(x);
    }
    return Mesh({nodes.begin(), nodes.end()});
}

}  // namespace

void check_deflection(Report& report, const Beam& beam, const Deflection& u) {
    const auto compare = [&] {
        const Deflection better = solve(beam, better_mesh(beam, u.mesh), Bending::exact);
        const Errors errors = measure_errors(u.curve(), better.curve(), u.mesh);
        double size = 0;
        for (const double x : better.mesh.vertices()) size = std::max(size, std::abs(better.derivative(0, x)));
        return Discrepancy{errors.nodal, errors.max, size};
    };
    run_self_check(report, {"a finer mesh with nodes at the jumps", compare,
                            [&] { return blame_elements(beam, u.mesh); }, 1.0 * u.mesh.elements(), 1000, "elements"});
}

}  // namespace bvp::beam
