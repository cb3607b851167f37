#include "extras/nonlinear/relaxation.hpp"

#include <utility>

#include "common/error.hpp"
#include "common/linalg/direct.hpp"
#include "extras/nonlinear/differences.hpp"

namespace bvp::nonlinear {
namespace {

/// One step of implicit Euler, linearised: (J + 1/dt) change = G. With a long dt, that is Newton's step.
/// Nothing if dt is too long for the linearisation to hold, or for the step to go the way that u_t does.
std::optional<Vector> euler_step(const Differences& differences, Vector u, double dt) {
    BandMatrix matrix = differences.jacobian(u);
    for (int i = 0; i < matrix.size(); ++i) matrix.row_sum(i) += 1 / dt;
    try {
        const PivotedLU factors(matrix);
        const Vector g = differences.residual(u);
        const Vector change = factors.solve(g);
        for (int i = 0; i < length(u); ++i) u[i] -= change[i];
        Vector defect = differences.residual(u);
        for (int i = 0; i < length(u); ++i) defect[i] -= change[i] / dt;
        const double round_off = 1e-12 * max_norm(u);
        const bool is_forward = dot(change, g) >= 0 || max_norm(change) <= round_off;
        if (is_forward && max_norm(factors.solve(defect)) <= max_norm(change) / 4 + round_off) return u;
        return std::nullopt;
    } catch (const InputError&) {  // a singular matrix
        return std::nullopt;
    }
}

}  // namespace

std::optional<Solution> relax(const Equation& equation, Solution start) {
    const Differences differences(equation, start.mesh);
    const double time_to_diffuse = equation.interval.width() * equation.interval.width();
    double dt = 1e-6 * time_to_diffuse;
    for (int tries = 0; tries < 1000 && dt > 1e-20 * time_to_diffuse; ++tries) {
        std::optional<Vector> next = euler_step(differences, start.u, dt);
        dt *= next ? 2 : 0.25;
        if (next) start.u = std::move(*next);
        if (dt > 100 * time_to_diffuse) return start;
    }
    return std::nullopt;
}

}  // namespace bvp::nonlinear
