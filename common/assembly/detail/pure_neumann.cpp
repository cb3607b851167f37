// Fix u = 0 in place of one condition, and afterwards shift to the mean. The row that was given up then holds only if
// the discrete loads balance, which quadrature errors spoil. So they are spread evenly: a small constant load is taken
// off, of the size that makes that row hold.
#include "common/assembly/assemble.hpp"
#include "common/assembly/conditions.hpp"
#include "common/assembly/detail/rare_cases.hpp"
#include "common/assembly/solve.hpp"
#include "common/linalg/direct.hpp"
#include "common/linalg/nearly_floating.hpp"
#include "common/problem/properties.hpp"

namespace bvp {
namespace {

/// With u = 0 at one end, in place of that end's row.
Iterate solve_held_at(Side end, System system, const std::function<Iterate(System)>& solver) {
    close_end(system, {end, dirichlet(0)});
    remove_fixed_end(system, end);
    Iterate result = solver(std::move(system));
    result.u.insert(end == Side::left ? result.u.begin() : result.u.end(), 0);
    return result;
}

}  // namespace

Iterate solve_pure_neumann(const System& system, const Problem& problem, const Mesh& mesh, const Scheme& scheme,
                           const std::function<Iterate(System)>& solver) {
    // Under a strong flow, only the upstream end has a hold on the solution.
    const Side pinned = integrate(problem.beta, problem.interval()) >= 0 ? Side::left : Side::right;
    const int row = pinned == Side::left ? 0 : system.matrix.size() - 1;
    const auto solve_pinned = [&](const std::vector<double>& load) {
        Iterate result = solve_held_at(pinned, {system.matrix, load}, solver);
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

bool nearly_floats(const System& system, const Problem& problem, const Scheme& scheme) {
    if (problem.left.is_dirichlet() || problem.right.is_dirichlet() || scheme.solver != Solver::direct ||
        !is_symmetric(problem, scheme) || may_resonate(problem))
        return false;
    double hold = 0;
    for (int i = 0; i < system.matrix.size(); ++i) hold += system.matrix.row_sum(i);
    return hold > 0 && hold * problem.interval().width() < 1e-8 * problem.alpha.survey(problem.interval()).lowest.value;
}

std::vector<double> solve_nearly_floating(const System& system) {
    std::vector<double> row_sums(system.load.size());
    for (int i = 0; i < length(row_sums); ++i) row_sums[i] = system.matrix.row_sum(i);
    return solve_nearly_floating(system.load, row_sums, [&](const std::vector<double>& load) {
        return solve_held_at(Side::left, {system.matrix, load},
                             [](System rest) { return Iterate{eliminate(std::move(rest))}; })
            .u;
    });
}

}  // namespace bvp
