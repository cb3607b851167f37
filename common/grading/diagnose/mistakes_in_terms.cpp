// Slips in the terms of the equation, which can be made on any mesh.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/grading/diagnose/mistakes.hpp"
#include "common/grading/diagnose/wrong_length.hpp"

namespace bvp {
namespace {

/// Puts each point load on one node: its nearest, or the one that many further on.
void move_point_loads(Draft& d, int further, const std::function<double(int node)>& factor) {
    std::ranges::fill(d.point_loads, 0);
    for (const auto [x, strength] : d.problem().point_loads) {
        const int e = d.mesh().element_at(x);
        const int nearest =
            d.degree * e + static_cast<int>(std::lround(d.degree * (x - d.mesh().x(e)) / d.mesh().h(e)));
        const int node = std::clamp(nearest + further, 0, d.nodes() - 1);
        d.point_loads[node] += strength * factor(node);
    }
}

/// Entry i becomes entry i + shift, between `first` and `last`. What runs off one end comes in at the other.
void rotate(std::vector<double>& values, int first, int last, int shift) {
    if (first < last) std::rotate(&values[first], &values[shift > 0 ? first + 1 : last], &values[last] + 1);
}

constexpr Mistake wrong_count{
    "h-off-by-one", Stage::mesh, "The step h is computed from the wrong count",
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
            slips.add(
                Moment::nodes,
                fmt::format("(b - a)/{} in place of (b - a)/{}, in {}", elements + extra, elements, where),
                [=](Draft& d) {
                    d.sampling.extra_elements = nodes.extra_elements;
                    d.sampling.shift = nodes.shift;
                    d.scale(factors);
                    for (DraftEnd& end : d.ends) {
                        end.spacing *= std::pow(ratio, -parts.powers.stiffness);
                        end.half_cell *= std::pow(ratio, -parts.powers.stiffness);
                    }
                },
                nodes.extra_elements == 0 ? Stage::matrix : Stage::mesh);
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
    "load-sign", Stage::load, "The load has the wrong sign",
    "The equation starts with a minus sign. With f > 0 and fixed ends, which way should u bend?"};

constexpr Mistake load_not_scaled{
    "load-not-scaled", Stage::load, "The load has the wrong power of h",
    "Write out one row, and count the powers of h on each side. Does your u settle down as n grows?"};

constexpr Mistake load_shifted{
    "load-shifted", Stage::load, "The load is taken one node off",
    "Print the x at which f is evaluated for your first unknown. Is it that unknown's own node?",
    [](const Draft& draft, Slips& slips) {
        for (const int shift : {-1, 1}) {
            const char* detail = shift < 0 ? "from the node to the left" : "from the node to the right";
            for (int nodes = 1; nodes <= draft.degree; ++nodes) {
                slips.add(Moment::elements, detail, [=](Draft& d) {  // f(x + h) for f(x)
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
            slips.add(Moment::elements, detail, [=](Draft& d) {  // the next element's load
                const std::vector<Element> before = d.elements;
                for (int e = 0; e < length(before); ++e)
                    d.elements[e].load = before[std::clamp(e + shift, 0, d.mesh().n())].load;
            });
            // The assembled load, one entry off: the entry left over is wrapped round, repeated or zero.
            slips.add(Moment::rows, detail, [=](Draft& d) { rotate(d.system.load, 0, d.nodes() - 1, shift); });
            slips.add(Moment::rows, detail, [=](Draft& d) { rotate(d.system.load, 1, d.nodes() - 2, shift); });
            for (const double kept : {1.0, 0.0}) {
                slips.add(Moment::rows, detail, [=](Draft& d) {
                    const int last = d.node(shift > 0 ? Side::right : Side::left);
                    const double own = d.system.load[last];
                    rotate(d.system.load, 0, d.nodes() - 1, shift);
                    d.system.load[last] = kept * own;
                });
            }
        }
    }};

constexpr Mistake load_first_element{
    "load-first-element", Stage::load, "The load of the first element is used for all of them",
    "Print your load vector. Does it follow f along the interval?", [](const Draft& /*draft*/, Slips& slips) {
        for (const int power : {0, 1}) {  // as it stands, or rescaled to each element's length
            slips.add(Moment::elements, "", [=](Draft& d) {
                for (int e = 0; e < length(d.elements); ++e) {
                    d.elements[e].load = d.elements.front().load;
                    d.factors[e].load *= std::pow(d.mesh().h(e) / d.mesh().h(0), power);
                }
            });
        }
        for (const int vertex : {0, 1}) {
            slips.add(Moment::elements, "one value of f serves everywhere", [=](Draft& d) {
                const double f = d.problem().f(d.mesh().x(vertex));
                for (int e = 0; e < length(d.elements); ++e) {
                    d.elements[e].load = d.integrator->unit().load;
                    d.factors[e].load *= f * d.mesh().h(e);
                }
            });
        }
    }};

constexpr Mistake reaction_missing{"reaction-missing", Stage::matrix, "The term c u is missing",
                                   "Change c and run again. Does anything change?"};

constexpr Mistake mass_not_scaled{"mass-not-scaled", Stage::matrix, "The term c u has lost its power of h",
                                  "The entries of the mass matrix add up to the integral of c. Do yours?"};

constexpr Mistake dirac_not_scaled{
    "dirac-not-scaled", Stage::load, "A point load is treated as a value of f",
    "A point load has a total, not a height. Should its total change when you refine the mesh?",
    [](const Draft& draft, Slips& slips) {
        if (draft.problem().point_loads.empty()) return;
        // As a value of f it is multiplied by its node's weight: the cell, or the node's share in Simpson's rule.
        for (const double weight : {1.0, 1.0 / 3, 0.5}) {
            if (weight == 0.5 && draft.degree == 1) continue;
            slips.add(Moment::elements, "at the nearest node",
                      [=](Draft& d) { move_point_loads(d, 0, [&](int i) { return weight * d.cell(i); }); });
        }
    }};

constexpr Mistake dirac_misplaced{
    "dirac-misplaced", Stage::load, "A point load is not where it belongs",
    "A load between two nodes belongs to both. How large is each node's hat function at that point?",
    [](const Draft& draft, Slips& slips) {
        if (draft.problem().point_loads.empty()) return;
        for (const int further : {0, -1, 1}) {
            slips.add(Moment::elements,
                      std::array{"all of it is one node to the left of the nearest", "all of it is on the nearest node",
                                 "all of it is one node to the right of the nearest"}
                          .at(further + 1),
                      [=](Draft& d) { move_point_loads(d, further, [](int /*node*/) { return 1.0; }); });
        }
        slips.add(Moment::elements, "its two nodes have each other's share", [](Draft& d) {
            for (const PointLoad& load : d.problem().point_loads) {
                const int first = d.degree * d.mesh().element_at(load.position);
                std::swap(d.point_loads[first], d.point_loads[first + d.degree]);
            }
        });
    }};

constexpr Mistake assembly_overwrites{
    "assembly-overwrites", Stage::matrix, "Each element overwrites its neighbour's share",
    "A vertex belongs to two elements, and both must be added. Is there a = where += belongs?",
    [](const Draft& draft, Slips& slips) {
        if (!is_finite_element(draft.method())) return;
        const auto add = [&](const char* detail, double in_matrix, double in_load) {
            slips.add(
                Moment::elements, detail,
                [=](Draft& d) {
                    for (Element& element : std::span(d.elements).first(d.elements.size() - 1)) {
                        auto& [p, stiffness, convection, mass, load] = element;
                        mass[p][p] -= (1 - in_matrix) * (stiffness[p][p] + convection[p][p] + mass[p][p]);
                        load[p] *= in_load;
                    }
                },
                in_matrix == 0 ? Stage::matrix : Stage::load);
        };
        add("each diagonal entry has one element's share, not two", 0, 1);
        add("each entry of the load has one element's share, not two", 1, 0);
        add("each diagonal entry and each entry of the load has one element's share, not two", 0, 0);
    }};

constexpr Mistake p2_element_length{
    "p2-element-length", Stage::matrix, "The distance between nodes is taken for the length of an element",
    "A quadratic element has three nodes. Which two of them is the h of its matrices measured between?",
    [](const Draft& draft, Slips& slips) {
        if (draft.degree != 2) return;
        for (const Parts parts : {everywhere, matrix_only, stiffness_only, Parts{"the mass and the load", {0, 1, 1}}})
            slips.add(Moment::elements, fmt::format("in {}", parts.name),
                      [=](Draft& d) { d.scale(with_length(parts, 0.5)); });
    }};

}  // namespace

std::vector<Mistake> mistakes_in_terms() {
    return {wrong_count,        load_sign,        p2_element_length, dirac_not_scaled, load_not_scaled,    load_shifted,
            load_first_element, reaction_missing, mass_not_scaled,   dirac_misplaced,  assembly_overwrites};
}

}  // namespace bvp
