// Slips in the equation. Rows are scaled as in finite elements: the stiffness goes as 1/h, the mass and the load as h.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/grading/diagnose/mistakes.hpp"

namespace bvp {
namespace {

/// The parts of an element that are computed with a wrong length: its power in each.
struct Parts {
    const char* name;
    Factors powers;
};
constexpr Parts everywhere{"the matrix and the load", {-1, 1, 1}};
constexpr Parts matrix_only{"the matrix", {-1, 1, 0}};
constexpr Parts stiffness_only{"the stiffness matrix", {-1, 0, 0}};

Factors with_length(Parts parts, double ratio) {
    return {std::pow(ratio, parts.powers.stiffness), std::pow(ratio, parts.powers.mass),
            std::pow(ratio, parts.powers.load)};
}

/// The length of the cell around a node.
double cell(const Draft& draft, int node) {
    const Mesh& mesh = draft.mesh();
    return (mesh.h(std::max(node - 1, 0) / draft.degree) + mesh.h(std::min(node / draft.degree, mesh.n()))) / 2;
}

void scale_point_loads(Draft& draft, double factor, double power_of_h) {
    for (int i = 0; i < draft.nodes(); ++i) {
        if (draft.point_loads[i] != 0) draft.point_loads[i] *= factor * std::pow(cell(draft, i), power_of_h);
    }
}

/// Entry i becomes entry i + shift, between `first` and `last`. What runs off one end comes in at the other.
void rotate(std::vector<double>& values, int first, int last, int shift) {
    if (first < last) std::rotate(&values[first], &values[shift > 0 ? first + 1 : last], &values[last] + 1);
}

constexpr Mistake wrong_count{
    "h-off-by-one", "The step h is computed from the wrong count",
    "Draw the mesh for n = 3. How many interior nodes has it, and how many elements? Where does your last node land?",
    [](const Draft& draft, Slips& slips) {
        if (!draft.mesh().is_uniform()) return;
        const int elements = draft.mesh().elements();
        const auto add = [&](Sampling nodes, int extra, Parts parts, const std::string& where) {
            if (elements + extra < 1) return;
            const double ratio = 1.0 * elements / (elements + extra);
            Factors factors = with_length(parts, ratio);
            if (nodes.extra_elements != 0)
                factors *= with_length(everywhere, 1 / ratio);  // those integrals have it already
            slips.add(Stage::nodes,
                      fmt::format("(b - a)/{} in place of (b - a)/{}, in {}", elements + extra, elements, where),
                      [=](Draft& d) {
                          d.sampling.extra_elements = nodes.extra_elements;
                          d.sampling.shift = nodes.shift;
                          d.scale(factors);
                          for (DraftEnd& end : d.ends) {
                              end.spacing *= std::pow(ratio, -parts.powers.stiffness);
                              end.half_cell *= std::pow(ratio, -parts.powers.stiffness);
                          }
                      });
        };
        constexpr Parts nowhere{"", {0, 0, 0}};
        for (const int extra : {-1, 1}) {
            add({extra}, extra, everywhere, "the nodes and the matrix");
            add({extra}, extra, nowhere, "the nodes");
            add({extra}, extra, {"", {0, 0, 1}}, "the nodes and the load");
            add({extra}, extra, matrix_only, "the nodes and the matrix");
            for (const Parts parts : {everywhere, matrix_only, stiffness_only, Parts{"the matrix", {-1, 1, -1}}})
                add({}, extra, parts, parts.name);
        }
        // n points from a to b, taken for the n interior nodes.
        add({}, -2, everywhere, everywhere.name);
        add({-2, -draft.degree}, -2, nowhere, "the nodes");
    }};

constexpr Mistake load_sign{
    "load-sign", "The load has the wrong sign",
    "The equation starts with a minus sign. With f > 0 and fixed ends, which way should u bend?",
    [](const Draft& draft, Slips& slips) {
        slips.add(Stage::elements, "", [](Draft& d) {
            d.scale({.load = -1});
            scale_point_loads(d, -1, 0);
        });
        if (!draft.problem().point_loads.empty())
            slips.add(Stage::elements, "all but the point loads", [](Draft& d) { d.scale({.load = -1}); });
    }};

constexpr Mistake load_not_scaled{
    "load-not-scaled", "The load has the wrong power of h",
    "Write out one row, and count the powers of h on each side. Does your u settle down as n grows?",
    [](const Draft& draft, Slips& slips) {
        for (const int power : {-1, -2, 1, 2}) {
            const auto scale_density = [=](Draft& d) {
                for (int e = 0; e < d.mesh().elements(); ++e) d.factors[e].load *= std::pow(d.mesh().h(e), power);
            };
            const std::string detail =
                fmt::format("a factor {} is {}", std::abs(power) == 1 ? "h" : "h^2", power < 0 ? "missing" : "extra");
            slips.add(Stage::elements, detail, scale_density);
            slips.add(Stage::rows, detail + ", in the boundary terms too", [=](Draft& d) {
                for (int i = 0; i < d.nodes(); ++i) d.system.load[i] *= std::pow(cell(d, i), power);
                for (const Side side : both_sides) d.end(side).scale_flux(std::pow(cell(d, d.node(side)), power), 1);
            });
            if (draft.problem().point_loads.empty() && draft.mesh().is_uniform()) continue;
            slips.add(Stage::rows, detail, [=](Draft& d) {
                for (int i = 0; i < d.nodes(); ++i) d.system.load[i] *= std::pow(cell(d, i), power);
            });
        }
    }};

constexpr Mistake load_shifted{
    "load-shifted", "The load is taken one node off",
    "Print the x at which f is evaluated for your first unknown. Is it that unknown's own node?",
    [](const Draft& draft, Slips& slips) {
        for (const int shift : {-1, 1}) {
            const char* detail = shift < 0 ? "from the node to the left" : "from the node to the right";
            for (int nodes = 1; nodes <= draft.degree; ++nodes) {
                slips.add(Stage::elements, detail, [=](Draft& d) {  // f(x + h) for f(x)
                    Sampling moved = d.sampling;
                    moved.shift += shift * nodes;
                    const Integrals& right = (*d.integrator)(d.sampling);
                    const Integrals& wrong = (*d.integrator)(moved);
                    for (int e = 0; e < length(d.elements); ++e) {
                        d.elements[e].load = wrong.elements[e].load;
                        d.factors[e].load *=
                            (right.vertices[e + 1] - right.vertices[e]) / (wrong.vertices[e + 1] - wrong.vertices[e]);
                    }
                });
            }
            slips.add(Stage::elements, detail, [=](Draft& d) {  // the next element's load
                const std::vector<Element> before = d.elements;
                for (int e = 0; e < length(before); ++e)
                    d.elements[e].load = before[std::clamp(e + shift, 0, d.mesh().n())].load;
            });
            // The assembled load, one entry off: the entry left over is wrapped round, repeated or zero.
            slips.add(Stage::rows, detail, [=](Draft& d) { rotate(d.system.load, 0, d.nodes() - 1, shift); });
            slips.add(Stage::rows, detail, [=](Draft& d) { rotate(d.system.load, 1, d.nodes() - 2, shift); });
            for (const double kept : {1.0, 0.0}) {
                slips.add(Stage::rows, detail, [=](Draft& d) {
                    const int last = d.node(shift > 0 ? Side::right : Side::left);
                    const double own = d.system.load[last];
                    rotate(d.system.load, 0, d.nodes() - 1, shift);
                    d.system.load[last] = kept * own;
                });
            }
        }
    }};

constexpr Mistake load_first_element{
    "load-first-element", "The load of the first element is used for all of them",
    "Print your load vector. Does it follow f along the interval?", [](const Draft& /*draft*/, Slips& slips) {
        for (const int power : {0, 1}) {  // as it stands, or rescaled to each element's length
            slips.add(Stage::elements, "", [=](Draft& d) {
                for (int e = 0; e < length(d.elements); ++e) {
                    d.elements[e].load = d.elements.front().load;
                    d.factors[e].load *= std::pow(d.mesh().h(e) / d.mesh().h(0), power);
                }
            });
        }
        for (const int vertex : {0, 1}) {
            slips.add(Stage::elements, "one value of f serves everywhere", [=](Draft& d) {
                const double f = d.problem().f(d.mesh().x(vertex));
                for (int e = 0; e < length(d.elements); ++e) {
                    d.elements[e].load = d.integrator->unit().load;
                    d.factors[e].load *= f * d.mesh().h(e);
                }
            });
        }
    }};

constexpr Mistake reaction_missing{"reaction-missing", "The term c u is missing",
                                   "Change c and run again. Does anything change?",
                                   [](const Draft& /*draft*/, Slips& slips) {
                                       slips.add(Stage::elements, "", [](Draft& d) { d.scale({.mass = 0}); });
                                   }};

constexpr Mistake mass_not_scaled{
    "mass-not-scaled", "The term c u has lost its power of h",
    "The entries of the mass matrix add up to the integral of c. Do yours?", [](const Draft& /*draft*/, Slips& slips) {
        for (const int power : {1, 2}) {
            slips.add(Stage::elements, power == 1 ? "a factor h is missing" : "a factor h^2 is missing", [=](Draft& d) {
                for (int e = 0; e < d.mesh().elements(); ++e) d.factors[e].mass /= std::pow(d.mesh().h(e), power);
            });
        }
    }};

constexpr Mistake dirac_not_scaled{
    "dirac-not-scaled", "A point load is treated as a value of f",
    "A point load has a total, not a height. Should its total change when you refine the mesh?",
    [](const Draft& draft, Slips& slips) {
        if (draft.problem().point_loads.empty()) return;
        // As a value of f it is multiplied by its node's weight: the cell, or the node's share in Simpson's rule.
        for (const double weight : {1.0, 1.0 / 3, 0.5}) {
            if (weight == 0.5 && draft.degree == 1) continue;
            slips.add(Stage::elements, "", [=](Draft& d) { scale_point_loads(d, weight, 1); });
            slips.add(Stage::elements, "at the nearest node", [=](Draft& d) {
                std::ranges::fill(d.point_loads, 0);
                for (const auto [x, strength] : d.problem().point_loads) {
                    const int e = d.mesh().element_at(x);
                    d.point_loads[d.degree * e + std::lround(d.degree * (x - d.mesh().x(e)) / d.mesh().h(e))] +=
                        strength;
                }
                scale_point_loads(d, weight, 1);
            });
        }
        slips.add(Stage::elements, "it is divided by h once too often", [](Draft& d) { scale_point_loads(d, 1, -1); });
    }};

constexpr Mistake p2_element_length{
    "p2-element-length", "The distance between nodes is taken for the length of an element",
    "A quadratic element has three nodes. Which two of them is the h of its matrices measured between?",
    [](const Draft& draft, Slips& slips) {
        if (draft.degree != 2) return;
        for (const Parts parts : {everywhere, matrix_only, stiffness_only, Parts{"the mass and the load", {0, 1, 1}}})
            slips.add(Stage::elements, fmt::format("in {}", parts.name),
                      [=](Draft& d) { d.scale(with_length(parts, 0.5)); });
    }};

constexpr Mistake coefficient_at_endpoint{
    "coefficient-at-endpoint", "A coefficient is taken at an end of each element",
    "Which single point of an element stands for all of it to second order?", [](const Draft& /*draft*/, Slips& slips) {
        enum class Which { alpha, all };
        for (const Which which : {Which::alpha, Which::all}) {
            for (const int vertex : {0, 1}) {
                const auto freeze = [=](Draft& d) {
                    const std::vector<double>& x = (*d.integrator)(d.sampling).vertices;
                    const Element& unit = d.integrator->unit();
                    for (int e = 0; e < length(d.elements); ++e) {
                        const double h = x[e + 1] - x[e];
                        d.elements[e].stiffness = times(unit.stiffness, d.problem().alpha(x[e + vertex]) / h);
                        if (which == Which::alpha) continue;
                        d.elements[e].convection = times(unit.convection, d.problem().beta(x[e + vertex]));
                        d.elements[e].mass = times(unit.mass, d.problem().c(x[e + vertex]) * h);
                    }
                    if (which == Which::all && d.ends[0].half_cell > 0)
                        d.elements.front().convection[0] = d.elements.back().convection[1] = {};
                };
                slips.add(Stage::elements,
                          fmt::format("{}, at the {} end", which == Which::alpha ? "alpha" : "all coefficients",
                                      vertex == 0 ? "left" : "right"),
                          freeze);
            }
        }
    }};

constexpr Mistake alpha_outside_derivative{
    "alpha-outside-derivative", "The scheme solves -alpha u'' in place of -(alpha u')'",
    "Apply the product rule, and see which term is lost. It is the flux alpha u' that must balance at each node.",
    [](const Draft& draft, Slips& slips) {
        if (draft.problem().alpha.constant()) return;
        slips.add(Stage::elements, "", [](Draft& d) {  // each row is that of -u'', times alpha at its own node
            const std::vector<double>& x = (*d.integrator)(d.sampling).vertices;
            for (int e = 0; e < length(d.elements); ++e) {
                const Interval element{x[e], x[e + 1]};
                for (int i = 0; i <= d.degree; ++i) {
                    const double alpha = d.problem().alpha(i == d.degree ? element.b : element.at(1.0 * i / d.degree));
                    d.elements[e].stiffness[i] = times(d.integrator->unit().stiffness, alpha / element.width())[i];
                }
            }
        });
        slips.add(Stage::nodes, "", [](Draft& d) {
            d.sampling.equation = Sampling::Equation::alpha_outside;
            const Formula slope = d.problem().alpha.derivative();
            for (const Side side : both_sides) d.end(side).beta += slope(d.problem().interval().end(side));
        });
    }};

constexpr Mistake uniform_h_on_graded_mesh{
    "uniform-h-on-graded-mesh", "One h is used on a mesh whose elements differ",
    "Look for each h in your formulas. Which element does it belong to?", [](const Draft& draft, Slips& slips) {
        const Mesh& mesh = draft.mesh();
        if (mesh.is_uniform()) return;
        using Named = std::pair<const char*, double>;
        for (const Named& one : {Named{"(b - a)/(n + 1)", mesh.interval().width() / mesh.elements()},
                                 {"the first element's", mesh.h(0)},
                                 {"the last element's", mesh.h(mesh.n())},
                                 {"the longest element's", mesh.h()}}) {
            for (const Parts parts : {everywhere, matrix_only, stiffness_only, Parts{"the load", {0, 0, 1}}}) {
                slips.add(Stage::elements, fmt::format("{}, in {}", one.first, parts.name), [=](Draft& d) {
                    for (int e = 0; e < d.mesh().elements(); ++e)
                        d.factors[e] *= with_length(parts, one.second / d.mesh().h(e));
                });
            }
        }
        for (const int shift : {-1, 0}) {
            slips.add(Stage::rows, "a node's load takes the length of only one of its two elements", [=](Draft& d) {
                for (int i = 0; i < d.nodes(); i += d.degree)
                    d.system.load[i] *= d.mesh().h(std::clamp(i / d.degree + shift, 0, d.mesh().n())) / cell(d, i);
            });
        }
        slips.add(Stage::nodes, "the values are those of a uniform mesh",
                  [](Draft& d) { d.sampling.spacing = Sampling::Spacing::even; });
    }};

}  // namespace

std::vector<Mistake> mistakes_in_terms() {
    return {wrong_count,  load_sign,          p2_element_length, dirac_not_scaled, load_not_scaled,
            load_shifted, load_first_element, reaction_missing,  mass_not_scaled};
}

std::vector<Mistake> mistakes_with_variation() {
    return {coefficient_at_endpoint, alpha_outside_derivative, uniform_h_on_graded_mesh};
}

}  // namespace bvp
