// Second-order schemes from other books. A student who uses one should hear that it is no mistake.
#include "common/grading/diagnose/mistakes.hpp"

namespace bvp {
namespace {

void interpolate_load(Draft& draft) {
    const LocalMatrix& mass = draft.integrator->unit().mass;
    for (int e = 0; e < length(draft.elements); ++e) {
        const Interval element = draft.mesh().element(e);
        draft.elements[e].load = {};
        for (int j = 0; j <= draft.degree; ++j) {
            const double f = draft.problem().f(element.at(1.0 * j / draft.degree));
            for (int i = 0; i <= draft.degree; ++i) draft.elements[e].load[i] += element.width() * mass[i][j] * f;
        }
    }
}

void average_alpha(Draft& draft) {
    for (int e = 0; e < length(draft.elements); ++e) {
        const auto [left, right] = draft.mesh().element(e);
        const double conductance = (draft.problem().alpha(left) + draft.problem().alpha(right)) / (2 * (right - left));
        draft.elements[e].stiffness = {{{conductance, -conductance}, {-conductance, conductance}}};
    }
}

/// alpha (3 u_0 - 4 u_1 + u_2)/(2h), with u_2 eliminated by the next row so that the matrix stays tridiagonal.
void difference_three_points(Draft& draft, const std::vector<Side>& sides) {
    auto& [matrix, load] = draft.system;
    for (const Side side : sides) {
        DraftEnd& end = draft.end(side);
        if (end.condition.is_dirichlet()) continue;
        const int row = draft.node(side);
        const int next = draft.node(side, 1);
        const double scale = end.alpha / (2 * end.spacing);
        const double multiple = scale / matrix.off(next, draft.node(side, 2));
        matrix.off(row, next) = -4 * scale - multiple * matrix.diagonal(next);
        matrix.row_sum(row) = -multiple * matrix.row_sum(next);
        load[row] = -multiple * load[next];
        end.half_cell = 0;
    }
}

constexpr Mistake other_books{
    "", "You use a scheme that is sound, but is not one of this course's",
    "Only the schemes of the handouts can be accepted.", [](const Draft& draft, Slips& slips) {
        if (draft.method() != Method::fd)
            slips.add(Stage::elements, "the load is the mass matrix times the nodal values of f", interpolate_load);
        if (draft.degree == 1) slips.add(Stage::elements, "alpha is the mean of its two nodal values", average_alpha);
        if (draft.method() != Method::fd || draft.nodes() <= 3) return;
        for (const std::vector<Side>& sides : {std::vector{Side::left}, {Side::right}, {Side::left, Side::right}})
            slips.add(Stage::rows, "u' at an end is a difference over three points",
                      [=](Draft& d) { difference_three_points(d, sides); });
    }};

}  // namespace

std::vector<Mistake> other_schemes() { return {other_books}; }

}  // namespace bvp
