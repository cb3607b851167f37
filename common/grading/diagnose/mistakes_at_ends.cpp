// Slips in the end conditions.
#include <numeric>

#include <fmt/format.h>

#include "common/grading/diagnose/mistakes.hpp"

namespace bvp {
namespace {

using AtEnd = std::function<void(Draft&, Side)>;

enum class Kind { fixed, natural, any };

/// Adds a slip at each end of this kind, and one at both if both are.
void add_at_ends(const Draft& draft, Slips& slips, Kind kind, Moment moment, std::string_view detail,
                 const AtEnd& plant) {
    const auto add = [&](const char* where, const std::vector<Side>& sides) {
        for (const Side side : sides) {
            if (kind != Kind::any && draft.problem().condition(side).is_dirichlet() != (kind == Kind::fixed)) return;
        }
        slips.add(moment, fmt::format("at {}{}{}", where, detail.empty() ? "" : ", ", detail), [=](Draft& d) {
            for (const Side side : sides) plant(d, side);
        });
    };
    add("the left end", {Side::left});
    add("the right end", {Side::right});
    add("both ends", {Side::left, Side::right});
}

AtEnd scale_flux(double given, double resistance) {
    return [=](Draft& d, Side side) { d.end(side).scale_flux(given, resistance); };
}

double datum(const Condition& condition) {
    return condition.g / (condition.is_dirichlet() ? condition.p : condition.q);
}

/// The end node gets the row of an interior node, with `outside` beyond the end, where u has some value.
void treat_as_interior(Draft& d, Side side, const Element& outside, int own, double value) {
    const int row = d.node(side);
    DraftEnd& end = d.end(side);
    const double convection =
        d.method() == Method::fd ? 0 : -d.end_element(side).convection[d.local(side)][d.local(side)];
    const double diagonal = outside.stiffness[own][own] + outside.mass[own][own] + convection;
    double coupling = std::accumulate(outside.mass[own].begin(), outside.mass[own].end(), 0.0) - diagonal;
    d.system.matrix.row_sum(row) += diagonal;
    if (d.method() == Method::fd) {
        d.system.matrix.off(row, d.node(side, 1)) -= direction(side) * end.beta / 2;
        d.system.matrix.row_sum(row) -= direction(side) * end.beta / 2;
        coupling += direction(side) * end.beta / 2;
    }
    d.system.load[row] += outside.load[own] - coupling * value;
    if (end.condition.is_dirichlet()) end.condition = neumann(0);
}

constexpr Mistake neumann_sign{
    "neumann-sign", Stage::ends, "The boundary term has the wrong sign",
    "Integrate by parts again, and keep both ends of the bracket. "
    "Compare the slope of your u at that end with the condition.",
    [](const Draft& draft, Slips& slips) {
        add_at_ends(draft, slips, Kind::natural, Moment::rows, "", scale_flux(-1, 1));
        add_at_ends(draft, slips, Kind::natural, Moment::rows, "in the load and the matrix", scale_flux(-1, -1));
        add_at_ends(draft, slips, Kind::natural, Moment::rows, "in the matrix", scale_flux(1, -1));
    }};

constexpr Mistake neumann_data_missing{
    "neumann-data-missing", Stage::ends, "The boundary term is missing",
    "Only u' = 0 comes for free. Where does any other slope enter your system?", [](const Draft& draft, Slips& slips) {
        add_at_ends(draft, slips, Kind::natural, Moment::rows, "", scale_flux(0, 1));
        add_at_ends(draft, slips, Kind::natural, Moment::rows, "in the load and the matrix", scale_flux(0, 0));
    }};

constexpr Mistake flux_without_alpha{
    "flux-without-alpha", Stage::ends, "The boundary term lacks its factor alpha",
    "The condition gives u'. Which quantity does integration by parts leave at the end?",
    [](const Draft& draft, Slips& slips) {
        add_at_ends(draft, slips, Kind::natural, Moment::rows, "", [](Draft& d, Side side) { d.end(side).alpha = 1; });
        add_at_ends(draft, slips, Kind::natural, Moment::rows, "in the load",
                    [](Draft& d, Side side) { d.end(side).scale_flux(1 / d.end(side).alpha, 1); });
    }};

constexpr Mistake neumann_first_order{
    "neumann-first-order", Stage::ends, "The condition on u' is a one-sided difference",
    "That row errs by O(h), and spoils the order everywhere. Balance the equation over the half cell at the end.",
    [](const Draft& draft, Slips& slips) {
        add_at_ends(draft, slips, Kind::natural, Moment::rows, "", [](Draft& d, Side side) {
            d.clear_row(d.node(side));
            d.system.matrix.off(d.node(side), d.node(side, 1)) = -d.end(side).alpha / d.end(side).spacing;
            d.end(side).half_cell = 0;
            d.end(side).three_points.reset();
        });
    }};

constexpr Mistake neumann_full_cell{
    "neumann-full-cell", Stage::ends, "The end row is not halved",
    "An interior node has an element on each side. How much of that does an end node have, in each term of its row?",
    [](const Draft& draft, Slips& slips) {
        // Each part of the end row, against its stiffness.
        const auto add = [&](const char* detail, double mass, double load, double flux) {
            add_at_ends(draft, slips, Kind::natural, Moment::rows, detail, [=](Draft& d, Side side) {
                const Element& element = d.end_element(side);
                for (int k = 0; k <= d.degree; ++k) {
                    const double more = (mass - 1) * element.mass[d.local(side)][d.local(side, k)];
                    d.system.matrix.row_sum(d.node(side)) += more;
                    if (k > 0) d.system.matrix.off(d.node(side), d.node(side, k)) += more;
                }
                d.system.load[d.node(side)] += (load - 1) * element.load[d.local(side)];
                d.end(side).half_cell *= mass;
                scale_flux(flux, flux)(d, side);
            });
        };
        add("in c u and f", 2, 2, 1);
        add("in f", 1, 2, 1);
        add("in c u", 2, 1, 1);
        add("in all but the derivative", 2, 2, 2);
        add("in the load", 1, 2, 2);
        add("in the matrix", 1, 0.5, 0.5);
        for (const double load : {1.0, 0.0}) {
            add_at_ends(draft, slips, Kind::natural, Moment::rows, load == 1 ? "in c u and f" : "in c u",
                        [=](Draft& d, Side side) {
                            d.system.matrix.row_sum(d.node(side)) +=
                                d.end_element(side).mass[d.local(side)][d.local(side)];
                            d.system.load[d.node(side)] += load * d.end_element(side).load[d.local(side)];
                        });
        }
    }};

constexpr Mistake dirichlet_data_missing{
    "dirichlet-data-missing", Stage::ends, "A boundary value is not moved to the load",
    "Write out the row next to that end. What becomes of the term that holds the known value?",
    [](const Draft& draft, Slips& slips) {
        add_at_ends(draft, slips, Kind::fixed, Moment::rows, "", [](Draft& d, Side side) {
            for (int k = 1; k <= d.degree; ++k)
                d.system.load[d.node(side, k)] +=
                    d.system.matrix.off(d.node(side, k), d.node(side)) * datum(d.end(side).condition);
        });
        add_at_ends(draft, slips, Kind::fixed, Moment::rows, "where u is 0",
                    [](Draft& d, Side side) { d.end(side).condition.g = 0; });
        add_at_ends(draft, slips, Kind::fixed, Moment::rows, "in the term c u", [](Draft& d, Side side) {
            for (int k = 1; k <= d.degree; ++k)
                d.system.load[d.node(side, k)] +=
                    d.end_element(side).mass[d.local(side, k)][d.local(side)] * datum(d.end(side).condition);
        });
    }};

constexpr Mistake wrong_boundary_type{
    "wrong-boundary-type", Stage::ends, "An end has another kind of condition",
    "Compare the value and the slope of your u at each end with the conditions. Which nodes are unknowns?",
    [](const Draft& draft, Slips& slips) {
        for (const double data : {1.0, 0.0}) {
            const auto switch_kind = [=](Draft& d, Side side) {
                Condition& condition = d.end(side).condition;
                condition =
                    condition.is_dirichlet() ? neumann(data * datum(condition)) : dirichlet(data * datum(condition));
            };
            add_at_ends(draft, slips, Kind::any, Moment::nodes, "with u and u' confused", switch_kind);
        }
        add_at_ends(draft, slips, Kind::natural, Moment::nodes, "with the u of a Robin condition left out",
                    [](Draft& d, Side side) { d.end(side).condition.p = 0; });
        add_at_ends(draft, slips, Kind::natural, Moment::nodes, "with the u' of a Robin condition left out",
                    [](Draft& d, Side side) { d.end(side).condition.q = 0; });
        const Problem& problem = draft.problem();
        if (problem.left.p != problem.right.p || problem.left.q != problem.right.q) {
            slips.add(Moment::nodes, "the two conditions have changed places",
                      [](Draft& d) { std::swap(d.ends[0].condition, d.ends[1].condition); });
        }

        constexpr const char* detail = "treated as an interior node";
        for (const double data : {1.0, 0.0}) {
            const auto value = [=](const Draft& d, Side side) {
                return d.problem().condition(side).is_dirichlet() ? data * datum(d.problem().condition(side)) : 0;
            };
            add_at_ends(draft, slips, Kind::any, Moment::rows, detail, [=](Draft& d, Side side) {
                scale_flux(data, data)(d, side);
                treat_as_interior(d, side, d.end_element(side), d.local(side),
                                  value(d, side));  // its own element again
            });
            add_at_ends(draft, slips, Kind::any, Moment::rows, detail, [=](Draft& d, Side side) {
                Sampling moved = d.sampling;
                moved.shift += side == Side::left ? -d.degree : d.degree;
                const std::vector<Element>& beyond = (*d.integrator)(moved).elements;
                scale_flux(data, data)(d, side);
                treat_as_interior(d, side, side == Side::left ? beyond.front() : beyond.back(), d.local(opposite(side)),
                                  value(d, side));
            });
        }
    }};

constexpr Mistake dirichlet_misplaced{
    "dirichlet-misplaced", Stage::ends, "The end value is put half a cell away from the end",
    "The first centre is h/2 from the end. Which distance belongs in the flux through that face?",
    [](const Draft& draft, Slips& slips) {
        if (!draft.mesh().is_cell_centred()) return;
        add_at_ends(draft, slips, Kind::fixed, Moment::rows, "on the first centre", [](Draft& d, Side side) {
            d.clear_row(d.node(side, 1));
            d.system.matrix.row_sum(d.node(side, 1)) = 1;
            d.system.load[d.node(side, 1)] = datum(d.end(side).condition);
        });
        add_at_ends(draft, slips, Kind::fixed, Moment::rows, "a whole cell from the first centre",
                    [](Draft& d, Side side) {
                        d.system.matrix.off(d.node(side, 1), d.node(side)) -= d.end_element(side).stiffness[0][1] / 2;
                    });
    }};

}  // namespace

std::vector<Mistake> mistakes_at_ends() {
    return {neumann_sign,      neumann_data_missing,   flux_without_alpha,  neumann_first_order,
            neumann_full_cell, dirichlet_data_missing, wrong_boundary_type, dirichlet_misplaced};
}

}  // namespace bvp
