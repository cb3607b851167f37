#include "common/grading/diagnose/draft.hpp"

#include "common/assembly/detail/rare_cases.hpp"
#include "common/error.hpp"
#include "common/linalg/direct.hpp"

namespace bvp {
void DraftEnd::scale_flux(double in_load, double in_matrix) {
    if (!condition.is_dirichlet()) condition = {condition.p * in_matrix, condition.q, condition.g * in_load};
}

Draft::Draft(Integrator& source)
    : integrator(&source),
      degree(bvp::degree(source.scheme().method)),
      factors(source.mesh().elements()),
      system{BandMatrix(0, degree), {}} {
    for (const Side side : both_sides) {
        const double h = mesh().h(side == Side::left ? 0 : mesh().n());
        end(side) = {end_of(problem(), mesh(), source.scheme(), side), h / degree};
    }
}

void Draft::scale(Factors by) {
    for (Factors& own : factors) own *= by;
}

void Draft::clear_row(int i) {
    system.matrix.clear_row(i);
    system.load[i] = 0;
}

System draft_system(Draft draft, std::span<const Slip* const> slips) {
    const auto plant = [&](Moment moment) {
        for (const Slip* slip : slips) {
            if (slip->moment == moment) slip->plant(draft);
        }
    };
    plant(Moment::nodes);
    const Integrals& integrals = (*draft.integrator)(draft.sampling);
    draft.elements = integrals.elements;
    draft.point_loads = integrals.point_loads;
    plant(Moment::elements);
    plant(Moment::factors);
    draft.system = {BandMatrix(draft.nodes(), draft.degree), draft.point_loads};
    with_constant(draft.degree, [&](auto degree) {
        for (int e = 0; e < length(draft.elements); ++e) {
            Element& element = draft.elements[e];
            const auto [stiffness, mass, load] = draft.factors[e];
            if (stiffness != 1) element.stiffness = times(element.stiffness, stiffness);
            if (mass != 1) element.mass = times(element.mass, mass);
            for (double& entry : element.load) entry *= load;
            element.degree = degree;
            add_element(draft.system, e, element);
        }
    });
    plant(Moment::rows);
    for (const Side side : both_sides) close_end(draft.system, draft.end(side));
    return std::move(draft.system);
}

std::vector<double> solve_draft(const Draft& draft, const System& system) {
    bool floats = true;
    for (int i = 0; i < system.matrix.size() && floats; ++i) floats = system.matrix.row_sum(i) == 0;
    try {
        const auto solver = [](const System& any) { return Iterate{PivotedLU(any.matrix).solve(any.load)}; };
        if (!floats) return solver(system).u;
        if (draft.problem().mean)
            return solve_pure_neumann(system, draft.problem(), draft.mesh(), draft.integrator->scheme(), solver).u;
    } catch (const InputError&) {
        // Singular: no program would have got numbers from it.
        return std::vector(draft.nodes(), not_a_number);
    }
    return std::vector(draft.nodes(), not_a_number);
}

}  // namespace bvp
