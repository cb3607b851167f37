#include "common/analysis/study.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/analysis/convergence.hpp"
#include "common/analysis/reference.hpp"
#include "common/analysis/theory.hpp"
#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/mesh/mesh.hpp"
#include "common/problem/validate.hpp"

namespace bvp {
namespace {

template <class Read>
std::vector<double> column(const Study& study, const Read& read) {
    std::vector<double> values(study.rows.size());
    std::ranges::transform(study.rows, values.begin(), read);
    return values;
}

}  // namespace

std::vector<double> Study::h() const { return column(*this, &StudyRow::h); }
std::vector<double> Study::unknowns() const { return column(*this, &StudyRow::unknowns); }
std::vector<double> Study::errors(Norm norm) const {
    return column(*this, [&](const StudyRow& row) { return row.errors[norm]; });
}

std::vector<int> halvings(int n, int levels) {
    check_mesh_size(std::ldexp(n + 1.0, std::max(levels - 1, 0)) - 1);
    std::vector<int> sizes;
    sizes.reserve(std::max(levels, 0));
    for (int level = 0; level < levels; ++level) sizes.push_back(((n + 1) << level) - 1);
    return sizes;
}

Study study(const Problem& problem, const Scheme& scheme, const std::vector<Mesh>& meshes) {
    if (meshes.empty()) throw InputError("a study needs at least one mesh");
    validate(problem);
    std::vector<Mesh> nodes = meshes;
    for (Mesh& mesh : nodes) mesh = nodes_for(mesh, scheme.method);
    const Theory theory = expected_orders(problem, scheme, nodes);
    Study result{.theory = theory.orders, .remarks = theory.reasons};
    std::optional<Solution> reference;
    if (!problem.exact) {
        const Mesh& finest = *std::ranges::max_element(meshes, {}, &Mesh::elements);
        // Between its own vertices the reference is less accurate than the midpoints of P2 are. So those become
        // vertices.
        const Solution nodes_of_finest{finest, scheme.method};
        std::vector<double> x(finest.elements() < 10'000 ? degree(scheme.method) * finest.elements() + 1 : 0);
        for (int i = 0; i < length(x); ++i) x[i] = nodes_of_finest.x(i);
        reference = reference_solution(problem, x.empty() ? finest : Mesh(x), finest.elements() < 250'000 ? 3 : 1,
                                       scheme.method);
        result.reference_method = reference->method;
        result.reference_n = reference->mesh.n();
    }
    const BoundConstants constants = bound_constants(problem, scheme);

    if (scheme.method == Method::p1 && !constants.second_derivative && bound_constants(problem, {}).second_derivative) {
        result.remarks.emplace_back(
            "No a-priori bounds are shown: they are proved for Galerkin's scheme, with the exact load and the "
            "consistent "
            "mass, and the errors of another rule may exceed them.");
    }
    // No error can be seen below the round-off of the solution that it is measured against.
    const Errors reference_floor = reference ? round_off_floor(problem, {}, *reference) : Errors();
    std::optional<std::string> exactness;
    int last_exact = 0;
    const auto measure = [&](int k) {
        const Solution solution = solve(problem, meshes[k], scheme);
        const Errors errors =
            reference ? measure_errors(solution, *reference) : measure_errors(solution, problem.exact.value_or(0));
        if (auto reason = explain_round_off(problem, scheme, solution, errors)) {
            exactness = std::move(reason);
            last_exact = meshes[k].n();
        }
        result.rows.push_back(
            {meshes[k].n(), solution.unknowns, meshes[k].h(), errors, {}, a_priori_bounds(constants, meshes[k])});
        Level level = level_of(meshes[k], errors, 0);
        Errors floor = round_off_floor(problem, scheme, solution);
        for (const Norm norm : all_norms) {
            if (reference && norm != Norm::h1) floor[norm] = std::max(floor[norm], reference_floor[norm]);
            result.rows.back().is_round_off[norm] = errors[norm] <= floor[norm];
        }
        level.floors = as_list(floor);
        return level;
    };
    for (int k = 0; const Level& level : refine(length(meshes), measure))
        result.rows[k++].orders = {level.orders[0], level.orders[1], level.orders[2], level.orders[3]};
    if (exactness && last_exact != result.rows.back().n)
        exactness = fmt::format("With n = {}: {}", last_exact, *exactness);
    if (exactness) result.remarks.push_back(*exactness);
    return result;
}

Study study(const Problem& problem, const Scheme& scheme, const std::vector<int>& sizes) {
    for (const int n : sizes) check_mesh_size(n, degree(scheme.method));
    std::vector<Mesh> meshes;
    meshes.reserve(sizes.size());
    for (const int n : sizes) meshes.push_back(uniform_mesh(problem, n));
    return study(problem, scheme, meshes);
}

}  // namespace bvp
