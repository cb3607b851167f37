// Slips that show only where the coefficients or the elements vary.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/grading/diagnose/mistakes.hpp"
#include "common/grading/diagnose/wrong_length.hpp"
#include "common/problem/properties.hpp"

namespace bvp {
namespace {

constexpr Mistake coefficient_at_endpoint{
    "coefficient-at-endpoint", Stage::matrix, "A coefficient is taken at an end of each element",
    "Which single point of an element stands for all of it to second order?", [](const Draft& draft, Slips& slips) {
        enum class Which { alpha, all };
        for (const Which which : {Which::alpha, Which::all}) {
            for (const double t : {0.0, 1.0, -1e-9, 1 + 1e-9}) {  // on a jump, rounding decides which side is seen
                if (t != std::round(t) && breakpoints(draft.problem()).empty()) continue;
                const auto freeze = [=](Draft& d) {
                    const std::vector<double>& x = (*d.integrator)(d.sampling).vertices;
                    const Element& unit = d.integrator->unit();
                    for (int e = 0; e < length(d.elements); ++e) {
                        const double h = x[e + 1] - x[e];
                        const double at = std::lerp(x[e], x[e + 1], t);
                        d.elements[e].stiffness = times(unit.stiffness, d.problem().alpha(at) / h);
                        if (which == Which::alpha) continue;
                        d.elements[e].convection = times(unit.convection, d.problem().beta(at));
                        d.elements[e].mass = times(unit.mass, d.problem().c(at) * h);
                    }
                    if (which == Which::all && d.ends[0].half_cell > 0)
                        d.elements.front().convection[0] = d.elements.back().convection[1] = {};
                };
                slips.add(Moment::elements,
                          fmt::format("{}, at the {} end", which == Which::alpha ? "alpha" : "all coefficients",
                                      t < 0.5 ? "left" : "right"),
                          freeze);
            }
        }
    }};

constexpr Mistake alpha_outside_derivative{
    "alpha-outside-derivative", Stage::matrix, "The scheme solves -alpha u'' in place of -(alpha u')'",
    "Apply the product rule, and see which term is lost. It is the flux alpha u' that must balance at each node.",
    [](const Draft& draft, Slips& slips) {
        if (draft.problem().alpha.constant()) return;
        slips.add(Moment::elements, "", [](Draft& d) {  // each row is that of -u'', times alpha at its own node
            const std::vector<double>& x = (*d.integrator)(d.sampling).vertices;
            for (int e = 0; e < length(d.elements); ++e) {
                const Interval element{x[e], x[e + 1]};
                for (int i = 0; i <= d.degree; ++i) {
                    const double alpha = d.problem().alpha(i == d.degree ? element.b : element.at(1.0 * i / d.degree));
                    d.elements[e].stiffness[i] = times(d.integrator->unit().stiffness, alpha / element.width())[i];
                }
            }
        });
        slips.add(Moment::nodes, "", [](Draft& d) {
            d.sampling.equation = Sampling::Equation::alpha_outside;
            const Formula slope = d.problem().alpha.derivative();
            for (const Side side : both_sides) d.end(side).beta += slope(d.problem().interval().end(side));
        });
    }};

constexpr Mistake uniform_h_on_graded_mesh{
    "uniform-h-on-graded-mesh", Stage::matrix, "One h is used on a mesh whose elements differ",
    "Look for each h in your formulas. Which element does it belong to?", [](const Draft& draft, Slips& slips) {
        const Mesh& mesh = draft.mesh();
        if (mesh.cells().is_uniform()) return;
        using Named = std::pair<const char*, double>;
        for (const Named& one : {Named{"(b - a)/(n + 1)", mesh.interval().width() / mesh.elements()},
                                 {"the first element's", mesh.h(0)},
                                 {"the last element's", mesh.h(mesh.n())},
                                 {"the longest element's", mesh.h()}}) {
            for (const Parts parts : {everywhere, matrix_only, stiffness_only, Parts{"the load", {0, 0, 1}}}) {
                slips.add(Moment::elements, fmt::format("{}, in {}", one.first, parts.name), [=](Draft& d) {
                    for (int e = 0; e < d.mesh().elements(); ++e)
                        d.factors[e] *= with_length(parts, one.second / d.mesh().h(e));
                });
            }
        }
        for (const int shift : {-1, 0}) {
            slips.add(Moment::rows, "a node's load takes the length of only one of its two elements", [=](Draft& d) {
                for (int i = 0; i < d.nodes(); i += d.degree)
                    d.system.load[i] *= d.mesh().h(std::clamp(i / d.degree + shift, 0, d.mesh().n())) / d.cell(i);
            });
        }
        for (const double left : {1.0, 0.0, 0.5}) {
            if (draft.method() != Method::fd) break;
            slips.add(Moment::rows, "each row is the stencil of a uniform mesh, with a step of its own for h",
                      [=](Draft& d) {
                          for (int i = 1; i + 1 < d.nodes(); ++i) {
                              const double h = std::lerp(d.mesh().h(i), d.mesh().h(i - 1), left);
                              for (const int j : {i - 1, i + 1}) {
                                  const Element& element = d.elements[std::min(i, j)];
                                  const int own = j < i ? 1 : 0;
                                  d.system.matrix.off(i, j) =
                                      (element.stiffness[own][1 - own] * d.mesh().h(std::min(i, j)) / h +
                                       element.convection[own][1 - own]) *
                                      d.cell(i) / h;
                              }
                          }
                      });
        }
        slips.add(Moment::nodes, "the values are those of a uniform mesh",
                  [](Draft& d) { d.sampling.spacing = Sampling::Spacing::even; });
    }};

}  // namespace

std::vector<Mistake> mistakes_with_variation() {
    return {coefficient_at_endpoint, alpha_outside_derivative, uniform_h_on_graded_mesh};
}

}  // namespace bvp
