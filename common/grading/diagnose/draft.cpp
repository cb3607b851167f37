#include "common/grading/diagnose/draft.hpp"

#include "common/assembly/solve.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/linalg/direct.hpp"

namespace bvp {
namespace {

void assemble_rows(Draft& draft) {
    draft.system = {BandMatrix(draft.nodes(), draft.degree), draft.point_loads};
    auto& [matrix, load] = draft.system;
    for (int e = 0; e < length(draft.elements); ++e) {
        ElementView& element = draft.elements[e];
        const int first = draft.degree * e;
        for (int i = 0; i <= draft.degree; ++i) {
            // At an end, FD takes u' from the condition.
            const bool convects = draft.method() != Method::fd || (first + i > 0 && first + i < draft.nodes() - 1);
            for (int j = 0; j <= draft.degree; ++j) {
                const double stiffness = element.stiffness[i][j] *= draft.factors[e].stiffness;
                const double mass = element.mass[i][j] *= draft.factors[e].mass;
                if (j != i)
                    matrix.off(first + i, first + j) += stiffness + mass + (convects ? element.convection[i][j] : 0);
                matrix.row_sum(first + i) += mass;
            }
            load[first + i] += element.load[i] *= draft.factors[e].load;
        }
    }
}

void close_end(Draft& draft, Side side) {
    const DraftEnd& end = draft.end(side);
    const auto [p, q, g] = end.condition;
    const int row = draft.node(side);
    if (end.condition.is_dirichlet()) {
        draft.clear_row(row);
        draft.system.matrix.row_sum(row) = 1;
        draft.system.load[row] = g / p;
        return;
    }
    const double scale = (direction(side) * end.alpha - end.half_cell * end.beta) / q;
    draft.system.load[row] += end.given_factor * scale * g;
    draft.system.matrix.row_sum(row) += end.resistance_factor * scale * p;
}

/// As `solve` does when u is known only up to a constant: balance the load, fix one value, and shift to the mean.
std::vector<double> solve_floating(const Draft& draft, System system) {
    const Mesh& mesh = draft.mesh();
    double excess = 0;
    for (const double entry : system.load) excess += entry / mesh.interval().width();
    for (int e = 0; e < mesh.elements(); ++e) {
        for (int i = 0; i <= draft.degree; ++i)
            system.load[draft.degree * e + i] -= excess * mesh.h(e) * draft.integrator->unit().load[i];
    }
    system.matrix.row_sum(0) = system.matrix.diagonal(0);
    Solution solution{mesh, draft.method(), PivotedLU(system.matrix).solve(system.load)};
    const double shift = draft.problem().mean.value_or(0) - solution.mean();
    for (double& value : solution.u) value += shift;
    return solution.u;
}

}  // namespace

Draft::Draft(Integrator& source)
    : integrator(&source),
      degree(bvp::degree(source.scheme().method)),
      factors(source.mesh().elements()),
      system{BandMatrix(0, degree), {}} {
    for (const Side side : both_sides) {
        const double h = mesh().h(side == Side::left ? 0 : mesh().n());
        end(side) = {.condition = problem().condition(side),
                     .alpha = end_value(problem().alpha, problem().interval(), side),
                     .beta = end_value(problem().beta, problem().interval(), side),
                     .spacing = h / degree,
                     .half_cell = method() == Method::fd ? h / 2 : 0};
    }
}

void Draft::scale(Factors by) {
    for (Factors& own : factors) own *= by;
}

void Draft::clear_row(int i) {
    for (int j = system.matrix.first(i); j <= system.matrix.last(i); ++j)
        (j == i ? system.matrix.row_sum(i) : system.matrix.off(i, j)) = 0;
    system.load[i] = 0;
}

System draft_system(Draft draft, std::span<const Slip* const> slips) {
    const auto plant = [&](Stage stage) {
        for (const Slip* slip : slips) {
            if (slip->stage == stage) slip->plant(draft);
        }
    };
    plant(Stage::nodes);
    const Integrals& integrals = (*draft.integrator)(draft.sampling);
    draft.elements = integrals.elements;
    draft.point_loads = integrals.point_loads;
    plant(Stage::elements);
    assemble_rows(draft);
    plant(Stage::rows);
    for (const Side side : both_sides) close_end(draft, side);
    return std::move(draft.system);
}

std::vector<double> solve_draft(const Draft& draft, const System& system) {
    bool floats = true;
    for (int i = 0; i < system.matrix.size() && floats; ++i) floats = system.matrix.row_sum(i) == 0;
    try {
        if (!floats) return PivotedLU(system.matrix).solve(system.load);
        if (draft.problem().mean) return solve_floating(draft, system);
    } catch (const InputError&) {
        // Singular: no program would have got numbers from it.
        return std::vector(draft.nodes(), not_a_number);
    }
    return std::vector(draft.nodes(), not_a_number);
}

}  // namespace bvp
