// Step 7 of 7. The whole method: assemble, impose the end conditions, solve.
#include "common/assembly/solve.hpp"

#include "common/assembly/assemble.hpp"
#include "common/assembly/conditions.hpp"
#include "common/assembly/detail/rare_cases.hpp"
#include "common/linalg/direct.hpp"
#include "common/problem/properties.hpp"

namespace bvp {
namespace {

Iterate solve_linear(System system, const Problem& problem, const Scheme& scheme) {
    if (!floats(problem) && nearly_floats(system, problem, scheme)) return {solve_nearly_floating(system)};
    if (scheme.solver == Solver::thomas) return {thomas(std::move(system))};
    if (scheme.solver == Solver::cholesky) return {cholesky(std::move(system))};
    if (is_iterative(scheme.solver)) return iterate(system, scheme.solver, scheme.iteration);

    const bool is_positive_definite = is_symmetric(problem, scheme) && !may_resonate(problem);
    if (is_positive_definite || system.matrix.is_diagonally_dominant()) return {eliminate(std::move(system))};
    return {PivotedLU(system.matrix).solve(std::move(system.load))};
}

}  // namespace

Solution solve(const Problem& problem, const Mesh& given, const Scheme& scheme) {
    require_solvable(problem, given.cells(), scheme);
    const Mesh mesh = nodes_for(given, scheme.method);

    System system = assemble(problem, mesh, scheme);
    impose_conditions(system, problem, mesh, scheme);
    const int unknowns = system.matrix.size();

    const auto solver = [&](System any) { return solve_linear(std::move(any), problem, scheme); };
    auto [u, iterations] =
        floats(problem) ? solve_pure_neumann(system, problem, mesh, scheme, solver) : solver(std::move(system));

    require_finite(u);
    return {mesh, scheme.method, with_end_values(std::move(u), problem), unknowns, iterations};
}

Solution solve(const Problem& problem, int n, const Scheme& scheme) {
    check_mesh_size(n, degree(scheme.method));
    return solve(problem, uniform_mesh(problem, n), scheme);
}

}  // namespace bvp
