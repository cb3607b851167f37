#include "common/assembly/conditions.hpp"

#include "common/assembly/other_books.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"

namespace bvp {
namespace {

int row_of(const System& system, Side side) { return side == Side::left ? 0 : system.matrix.size() - 1; }

double fixed_value(const Condition& condition) { return condition.g / condition.p + 0.0; }  // never -0

}  // namespace

End end_of(const Problem& problem, const Mesh& mesh, const Scheme& scheme, Side side) {
    End end{side, problem.condition(side), end_value(problem.alpha, problem.interval(), side)};
    if (takes_slope_from_condition(scheme)) end.half_cell = mesh.h(side == Side::left ? 0 : mesh.n()) / 2;
    if (scheme.method == Method::fd || scheme.convection != Convection::centred)
        end.beta = end_value(problem.beta, problem.interval(), side);
    return is_plain(scheme) || end.condition.is_dirichlet() ? end : as_in_other_books(end, problem, mesh, scheme);
}

void close_end(System& system, const End& end) {
    const int row = row_of(system, end.side);
    if (end.condition.is_dirichlet()) {
        system.matrix.clear_row(row);
        system.matrix.row_sum(row) = 1;
        system.load[row] = fixed_value(end.condition);
        return;
    }
    if (end.three_points) difference_three_points(system, end.side, end.alpha, *end.three_points);
    if (end.two_points) difference_two_points(system, end.side, end.alpha, *end.two_points);
    // The load gains alpha u' at b, and loses it at a. The condition says u' = (g - p u)/q.
    const auto [p, q, g] = end.condition;
    const double factor = (direction(end.side) * end.alpha - end.half_cell * end.beta) / q;
    system.load[row] += factor * g;
    system.matrix.row_sum(row) += factor * p;
}

void remove_fixed_end(System& system, Side side) {
    auto& [matrix, load] = system;
    const int fixed = row_of(system, side);
    for (int i = matrix.first(fixed); i <= matrix.last(fixed); ++i) {
        if (i != fixed) load[i] -= matrix.off(i, fixed) * load[fixed];
    }
    matrix.remove_end(fixed);
    load.erase(load.begin() + fixed);
}

void impose_conditions(System& system, const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    for (const Side side : both_sides) close_end(system, end_of(problem, mesh, scheme, side));
    for (const Side side : both_sides) {
        if (problem.condition(side).is_dirichlet()) remove_fixed_end(system, side);
    }
}

std::vector<double> with_end_values(std::vector<double> unknowns, const Problem& problem) {
    if (problem.left.is_dirichlet()) unknowns.insert(unknowns.begin(), fixed_value(problem.left));
    if (problem.right.is_dirichlet()) unknowns.push_back(fixed_value(problem.right));
    return unknowns;
}

}  // namespace bvp
