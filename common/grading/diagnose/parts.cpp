// The parts of the equations that a factor can sit on, and the names that some factors have.
#include <fmt/format.h>

#include "common/grading/diagnose/factors.hpp"

namespace bvp {
namespace {

using PartKind = Part::Kind;

auto scale_matrix(LocalMatrix Element::*matrix) {
    return [=](Draft& d, const Factor& factor) {
        for (int e = 0; e < length(d.elements); ++e)
            d.elements[e].*matrix = times(d.elements[e].*matrix, factor.at(d.h(e)));
    };
}

/// Multiplies each row's share of the point loads, or of all the load, by the factor for that row's cell.
void scale_point_loads(Draft& d, const Factor& factor) {
    for (int i = 0; i < d.nodes(); ++i) d.point_loads[i] *= factor.at(d.cell(i));
}

void scale_load(Draft& d, const Factor& factor) {
    scale_point_loads(d, factor);
    for (int e = 0; e < length(d.elements); ++e) {
        for (int i = 0; i <= d.degree; ++i) d.elements[e].load[i] *= factor.at(d.cell(d.degree * e + i));
    }
}

void add_whole_terms(std::vector<Part>& parts, const Draft& draft) {
    const Problem& problem = draft.problem();
    const auto add = [&](PartKind kind, const char* name, const auto& scale, double cost = 0) {
        parts.push_back(
            {kind, name, kind <= PartKind::reaction ? Stage::matrix : Stage::load, Moment::factors, scale, cost});
    };
    const auto at_ends = [](Draft& d, const Factor& factor, const auto& change) {
        for (DraftEnd& end : d.ends) change(end, factor.at(d.cell(d.node(end.side))));
    };
    const bool has_flux = !problem.left.is_dirichlet() || !problem.right.is_dirichlet();
    const bool has_points = !problem.point_loads.empty();

    if (has_points) add(PartKind::point_loads, "your point load", scale_point_loads, 0.5);
    if (has_points || !problem.f.is_zero()) {
        add(PartKind::load, "your load", scale_load);
        const auto with_flux = [=](Draft& d, const Factor& factor) {
            scale_load(d, factor);
            at_ends(d, factor, [](DraftEnd& end, double by) { end.scale_flux(by, 1); });
        };
        if (has_flux) add(PartKind::load_and_flux, "your load, with its boundary terms,", with_flux, 0.75);
    }
    if (!problem.f.is_zero() && (has_points || !draft.mesh().cells().is_uniform())) {
        const auto density = [](Draft& d, const Factor& factor) {
            for (int e = 0; e < length(d.elements); ++e) d.factors[e].load *= factor.at(d.h(e));
        };
        add(PartKind::density, has_points ? "your load, but for the point loads," : "your load", density, 0.5);
    }
    if (!problem.c.is_zero()) add(PartKind::reaction, "your term c u", scale_matrix(&Element::mass));
    if (!problem.beta.is_zero()) {
        add(PartKind::convection, "your u' term", [=](Draft& d, const Factor& factor) {
            scale_matrix (&Element::convection)(d, factor);
            at_ends(d, factor, [](DraftEnd& end, double by) { end.beta *= by; });
        });
    }
    add(PartKind::diffusion, "your u'' term", scale_matrix(&Element::stiffness), 0.25);
    const auto with_alpha = [=](Draft& d, const Factor& factor) {
        scale_matrix (&Element::stiffness)(d, factor);
        at_ends(d, factor, [](DraftEnd& end, double by) { end.alpha *= by; });
    };
    if (has_flux) add(PartKind::diffusion, "your u'' term, with its boundary terms,", with_alpha, 0.5);
}

/// Some entries of the element matrices, which are the entries of a stencil too.
void add_entries(std::vector<Part>& parts, const Draft& draft) {
    using Pick = std::function<bool(int i, int j)>;
    using Matrices = std::vector<LocalMatrix Element::*>;
    std::vector<std::tuple<std::string, Pick, double>> picks{{"the diagonal", std::equal_to{}, 1},
                                                             {"each entry off the diagonal", std::not_equal_to{}, 1},
                                                             {"each entry below the diagonal", std::greater{}, 2},
                                                             {"each entry above the diagonal", std::less{}, 2}};
    for (int k = 0; k <= draft.degree && is_finite_element(draft.method()); ++k)
        picks.emplace_back(
            fmt::format("in each element, entry ({0}, {0})", k + 1), [=](int i, int j) { return i == k && j == k; }, 3);

    std::vector<std::pair<const char*, Matrices>> terms{{"u'' term", {&Element::stiffness}}};
    if (!draft.problem().beta.is_zero()) terms.emplace_back("u' term", Matrices{&Element::convection});
    if (!draft.problem().c.is_zero()) terms.emplace_back("term c u", Matrices{&Element::mass});
    if (length(terms) > 1)
        terms.insert(terms.begin(), {"matrix", {&Element::stiffness, &Element::convection, &Element::mass}});

    for (const auto& term : terms) {
        for (const auto& [which, pick, cost] : picks) {
            // The change goes into the mass, since only that may have a row sum.
            const auto scale = [is_picked = pick, matrices = term.second](Draft& d, const Factor& factor) {
                for (int k = 0, size = d.degree + 1; k < size * size * length(d.elements); ++k) {
                    const auto [e, i, j] = std::array{k / (size * size), k / size % size, k % size};
                    double entry = 0;
                    for (const auto matrix : matrices) entry += (d.elements[e].*matrix)[i][j];
                    if (is_picked(i, j)) d.elements[e].mass[i][j] += (factor.at(d.h(e)) - 1) * entry;
                }
            };
            parts.push_back({PartKind::entries, fmt::format("{} of your {}", which, term.first), Stage::matrix,
                             Moment::factors, scale, cost + 1});
        }
    }
    for (int k = 0; k <= draft.degree && !draft.problem().f.is_zero() && is_finite_element(draft.method()); ++k) {
        const auto scale = [=](Draft& d, const Factor& factor) {
            for (int e = 0; e < length(d.elements); ++e) d.elements[e].load[k] *= factor.at(d.h(e));
        };
        parts.push_back({PartKind::entries, fmt::format("in each element, entry {} of your load", k + 1), Stage::load,
                         Moment::factors, scale, 3});
    }
}

void add_ends(std::vector<Part>& parts, const Problem& problem) {
    for (const std::vector<Side>& sides : {std::vector{Side::left}, {Side::right}, {Side::left, Side::right}}) {
        const bool is_fixed = problem.condition(sides[0]).is_dirichlet();
        if (is_fixed != problem.condition(sides.back()).is_dirichlet()) continue;
        const auto add = [&](const char* what, double cost, const std::function<void(Draft&, Side, double)>& change) {
            const auto scale = [=](Draft& d, const Factor& factor) {
                for (const Side side : sides) change(d, side, factor.at(d.cell(d.node(side))));
            };
            const char* where = sides[0] == Side::left ? "at a" : "at b";
            parts.push_back({PartKind::end, fmt::format("{} {}", what, length(sides) == 2 ? "at both ends" : where),
                             Stage::ends, Moment::rows, scale, cost, sides});
        };
        if (is_fixed) {
            add("what your load gets from the value of u", 2, [](Draft& d, Side side, double by) {
                const Condition& fixed = d.end(side).condition;
                for (int k = 1; k <= d.degree; ++k)
                    d.system.load[d.node(side, k)] +=
                        (1 - by) * d.system.matrix.off(d.node(side, k), d.node(side)) * fixed.g / fixed.p;
            });
            continue;
        }
        add("your boundary term", 2, [](Draft& d, Side side, double by) { d.end(side).scale_flux(by, by); });
        add("your boundary term in the load", 2.5,
            [](Draft& d, Side side, double by) { d.end(side).scale_flux(by, 1); });
        add("your boundary term in the matrix", 2.5,
            [](Draft& d, Side side, double by) { d.end(side).scale_flux(1, by); });
    }
}

struct Name {
    const char* mistake;
    PartKind kind;
    double number;
    int power;
};

/// A point load that is taken for a value of f gets its node's weight: the cell, or its share in Simpson's rule.
constexpr std::array factor_names = std::to_array<Name>({{"load-sign", PartKind::load, -1, 0},
                                                         {"load-not-scaled", PartKind::load, 1, -1},
                                                         {"load-not-scaled", PartKind::load, 1, -2},
                                                         {"load-not-scaled", PartKind::load, 1, 1},
                                                         {"load-not-scaled", PartKind::load, 1, 2},
                                                         {"reaction-missing", PartKind::reaction, 0, 0},
                                                         {"mass-not-scaled", PartKind::reaction, 1, -1},
                                                         {"mass-not-scaled", PartKind::reaction, 1, -2},
                                                         {"dirac-not-scaled", PartKind::point_loads, 1, 1},
                                                         {"dirac-not-scaled", PartKind::point_loads, 1, -1},
                                                         {"dirac-not-scaled", PartKind::point_loads, 1.0 / 3, 1},
                                                         {"dirac-not-scaled", PartKind::point_loads, 0.5, 1}});

bool is_of(const Name& name, const Part& part) {
    const bool is_load = part.kind == PartKind::density || part.kind == PartKind::load_and_flux;
    return name.kind == (is_load ? PartKind::load : part.kind);
}

const Mistake* name_of(const Part& part, double number, int power) {
    for (const Name& name : factor_names) {
        if (is_of(name, part) && name.number == number && name.power == power) return &find_mistake(name.mistake);
    }
    return nullptr;
}

}  // namespace

std::vector<Part> parts_of(const Draft& draft) {
    std::vector<Part> parts;
    add_whole_terms(parts, draft);
    add_ends(parts, draft.problem());
    add_entries(parts, draft);
    return parts;
}

std::vector<Factor> named_factors(const Part& part) {
    std::vector<Factor> factors;
    for (const Name& name : factor_names) {
        const bool is_whole = name.number == std::round(name.number);
        if (is_of(name, part))
            factors.push_back({name.number, name.power, is_whole ? "" : fmt::format("1/{:g}", 1 / name.number)});
    }
    return factors;
}

Slip slip_of(const Part& part, const Factor& factor, const Draft& draft) {
    Slip slip{name_of(part, factor.number, factor.power), part.moment,
              fmt::format("{} {}", part.name, in_words(factor, draft.h(0))),
              [scale = part.scale, factor](Draft& d) { scale(d, factor); }, part.stage};
    if (slip.mistake == nullptr && name_of(part, -1, 0) != nullptr) {  // a wrong sign beside a wrong power
        slip.second = name_of(part, -factor.number, factor.power);
        if (slip.second != nullptr) slip.mistake = name_of(part, -1, 0);
    }
    if (part.kind == PartKind::load_and_flux && slip.mistake == name_of(part, -1, 0) && slip.second == nullptr)
        slip.second = &find_mistake("neumann-sign");
    if (slip.mistake == nullptr) {
        slip.mistake = &find_mistake("term-factor");
        slip.cost = part.cost + factor.cost;
    }
    if (part.kind == PartKind::entries) return slip;

    const bool is_one_number = factor.power == 0 || draft.mesh().cells().is_uniform();
    const std::optional<double> value = is_one_number ? std::optional(factor.at(draft.h(0))) : std::nullopt;
    const bool is_whole_load =
        part.kind < PartKind::density || draft.problem().f.is_zero() || draft.problem().point_loads.empty();
    Terms& terms = slip.terms.emplace();
    if (part.kind == PartKind::diffusion) terms.diffusion = value;
    if (part.kind == PartKind::convection) terms.convection = value;
    if (part.kind == PartKind::reaction) terms.reaction = value;
    if (part.stage == Stage::load) terms.load = is_whole_load ? value : std::nullopt;
    return slip;
}

}  // namespace bvp
