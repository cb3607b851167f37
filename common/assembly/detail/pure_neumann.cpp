// Fix u = 0 in place of one condition, and afterwards shift to the mean. The row that was given up then holds only if
// the discrete loads balance, which quadrature errors spoil. So they are spread evenly: a small constant load is taken
// off, of the size that makes that row hold.
#include "common/assembly/assemble.hpp"
#include "common/assembly/conditions.hpp"
#include "common/assembly/detail/rare_cases.hpp"
#include "common/assembly/solve.hpp"

namespace bvp {

Iterate solve_pure_neumann(const System& system, const Problem& problem, const Mesh& mesh, const Scheme& scheme,
                           const std::function<Iterate(System)>& solver) {
    // Under a strong flow, only the upstream end has a hold on the solution.
    const Side pinned = integrate(problem.beta, problem.interval()) >= 0 ? Side::left : Side::right;
    const int row = pinned == Side::left ? 0 : system.matrix.size() - 1;
    const auto solve_pinned = [&](const std::vector<double>& load) {
        System rest{system.matrix, load};
        close_end(rest, {pinned, dirichlet(0)});
        remove_fixed_end(rest, pinned);
        Iterate result = solver(std::move(rest));
        result.u.insert(result.u.begin() + row, 0);
        const double imbalance = load[row] - system.matrix.row_times(row, result.u);
        return std::pair(std::move(result), imbalance);
    };
    auto [result, imbalance] = solve_pinned(system.load);
    const Problem unit_load{problem.a, problem.b, problem.alpha, problem.beta, 0, 1, {}, neumann(0), neumann(0)};
    System unit = assemble(unit_load, mesh, scheme);
    impose_conditions(unit, unit_load, mesh, scheme);
    const auto [response, unit_imbalance] = solve_pinned(unit.load);
    for (int i = 0; i < length(result.u); ++i) result.u[i] -= imbalance / unit_imbalance * response.u[i];

    const double shift = problem.mean.value_or(0) - Solution{mesh, scheme.method, result.u}.mean();
    for (double& value : result.u) value += shift;
    return std::move(result);
}

}  // namespace bvp
