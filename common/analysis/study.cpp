#include "common/analysis/study.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/analysis/bounds.hpp"
#include "common/analysis/reference.hpp"
#include "common/analysis/round_off.hpp"
#include "common/analysis/theory.hpp"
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
    const Theory theory = expected_orders(problem, scheme, meshes);
    Study result{.theory = theory.orders, .remarks = theory.reasons};
    std::optional<Solution> reference;
    if (!problem.exact) {
        const Mesh& finest = *std::ranges::max_element(meshes, {}, &Mesh::elements);
        reference = reference_solution(problem, finest, finest.elements() < 250'000 ? 3 : 1);
        result.reference_n = reference->mesh.n();
    }
    const BoundConstants constants = bound_constants(problem, scheme);

    Errors floor_before{};
    std::optional<std::string> exactness;
    int last_exact = 0;
    for (const Mesh& mesh : meshes) {
        const Solution solution = solve(problem, mesh, scheme);
        StudyRow row{
            .n = mesh.n(), .unknowns = solution.unknowns, .h = mesh.h(), .bounds = a_priori_bounds(constants, mesh)};
        if (problem.exact) row.errors = measure_errors(solution, *problem.exact);
        if (reference) row.errors = measure_errors(solution, *reference);

        // error = C h^p on two meshes gives p. Counting elements in place of h serves graded meshes too.
        const Errors floor = round_off_floor(problem, scheme, solution);
        for (const Norm norm : all_norms) {
            if (result.rows.empty()) break;
            const StudyRow& before = result.rows.back();
            if (before.errors[norm] <= floor_before[norm] || row.errors[norm] <= floor[norm]) continue;
            const double order =
                std::log(before.errors[norm] / row.errors[norm]) / std::log((row.n + 1.0) / (before.n + 1.0));
            if (std::isfinite(order)) row.orders[norm] = order;
        }
        if (auto reason = explain_round_off(problem, scheme, solution, row.errors)) {
            exactness = std::move(reason);
            last_exact = row.n;
        }
        floor_before = floor;
        result.rows.push_back(row);
    }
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
