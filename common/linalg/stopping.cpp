#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/linalg/iterative.hpp"

namespace bvp {
namespace {

int default_limit(int size) { return static_cast<int>(std::min(1e10 / (size + 1), 1e8)); }

}  // namespace

StoppingRule::StoppingRule(const System& system, const Iteration& settings)
    : system_(&system),
      settings_(&settings),
      lu_(system.matrix),
      limit_(settings.limit.value_or(default_limit(system.matrix.size()))) {}

bool StoppingRule::is_met(std::span<const double> u, std::span<const double> step) {
    if (++iterations_ < std::min(next_estimate_, limit_)) return false;
    next_estimate_ = iterations_ + 1 + iterations_ / 500;  // overshoots the count by 0.2% at most

    std::vector<double> residual = system_->load;
    for (int i = 0; i < length(u); ++i) residual[i] -= system_->matrix.row_times(i, u);
    const double error = max_norm(lu_.solve(std::move(residual)));
    const double size = max_norm(u);
    if (iterations_ == 1) first_error_ = error;
    if (!(error < 1e100 * first_error_) && error != 0) {
        throw ComputationError(
            fmt::format("the iteration diverges on this matrix (seen after {} iterations)", iterations_),
            Remedy::direct_solver);
    }
    if (settings_->observer && size > 0) settings_->observer({iterations_, max_norm(step) / size, error / size});
    if (error <= settings_->tolerance * size) return true;

    const bool has_stalled = max_norm(step) < 1e-18 * size;
    if (has_stalled || iterations_ >= limit_) {
        throw ComputationError(
            fmt::format("the iteration did not converge{}: after {} iterations the error is still {:.1e} of the "
                        "solution, and the tolerance is {:g}",
                        has_stalled ? ", as its steps are lost in round-off" : "", iterations_, error / size,
                        settings_->tolerance),
            has_stalled ? Remedy::larger_tolerance : Remedy::more_iterations);
    }
    return false;
}

}  // namespace bvp
