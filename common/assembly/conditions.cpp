#include "common/assembly/conditions.hpp"

#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/problem/properties.hpp"

namespace bvp {
namespace {

int row_of(const System& system, Side end) { return end == Side::left ? 0 : system.matrix.size() - 1; }

void add_flux(System& system, const Problem& problem, Side end) {
    const EndFlux flux = end_flux(problem, end);
    system.load[row_of(system, end)] += flux.given;
    system.matrix.row_sum(row_of(system, end)) += flux.resistance;
}

/// FD's half cell also holds (h/2) beta u', with u' = (g - p u)/q from the condition.
void add_half_cell_convection(System& system, const Problem& problem, const Mesh& mesh, Side end) {
    const auto [p, q, g] = problem.condition(end);
    const double h = mesh.h(end == Side::left ? 0 : mesh.elements() - 1);
    const double factor = h / 2 * end_value(problem.beta, problem.interval(), end) / q;
    system.load[row_of(system, end)] -= factor * g;
    system.matrix.row_sum(row_of(system, end)) -= factor * p;
}

void fix_value(System& system, Side end, double value) {
    BandMatrix& matrix = system.matrix;
    const int fixed = row_of(system, end);
    for (int i = matrix.first(fixed); i <= matrix.last(fixed); ++i) {
        if (i != fixed) system.load[i] -= matrix.off(i, fixed) * value;
    }
    matrix.remove_end(fixed);
    system.load.erase(system.load.begin() + fixed);
}

double fixed_value(const Condition& condition) { return condition.g / condition.p + 0.0; }  // never -0

}  // namespace

void impose_conditions(System& system, const Problem& problem, const Mesh& mesh, Method method) {
    for (const Side end : both_sides) {
        const Condition& condition = problem.condition(end);
        if (condition.is_dirichlet()) {
            fix_value(system, end, fixed_value(condition));
        } else {
            add_flux(system, problem, end);
            if (method == Method::fd) add_half_cell_convection(system, problem, mesh, end);
        }
    }
}

std::vector<double> with_end_values(std::vector<double> unknowns, const Problem& problem) {
    if (problem.left.is_dirichlet()) unknowns.insert(unknowns.begin(), fixed_value(problem.left));
    if (problem.right.is_dirichlet()) unknowns.push_back(fixed_value(problem.right));
    return unknowns;
}

int count_unknowns(const Problem& problem, const Mesh& mesh, Method method) {
    return degree(method) * mesh.elements() + 1 - (problem.left.is_dirichlet() ? 1 : 0) -
           (problem.right.is_dirichlet() ? 1 : 0);
}

}  // namespace bvp
