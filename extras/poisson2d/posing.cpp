#include "extras/poisson2d/posing.hpp"

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/plane/features.hpp"
#include "common/plane/sampling.hpp"
#include "common/text/strings.hpp"

namespace bvp::plane {

// NOLINTNEXTLINE(misc-use-internal-linkage): it is looked up in the namespace of its enum
constexpr auto words_for(Equation /*choice*/) {
    return std::to_array<Word<Equation>>(
        {{"poisson", Equation::poisson}, {"heat", Equation::heat}, {"wave", Equation::wave}});
}
// NOLINTNEXTLINE(misc-use-internal-linkage): it is looked up in the namespace of its enum
constexpr auto words_for(Quadrature /*choice*/) {
    return std::to_array<Word<Quadrature>>({{"gauss", Quadrature::gauss},
                                            {"vertex", Quadrature::vertex},
                                            {"centroid", Quadrature::centroid},
                                            {"edge-midpoint", Quadrature::edge_midpoint},
                                            {"exact", Quadrature::gauss},
                                            {"trapezoid", Quadrature::vertex},
                                            {"midpoint", Quadrature::edge_midpoint}});
}

namespace {

constexpr Option bc_option{option::bc.name, "KIND",
                           "dirichlet or neumann, with zero data, wherever no other condition holds"};
constexpr Option alpha_option{option::alpha.name, "FORMULA",
                              "diffusion, in -div(alpha grad u) + c u = f; formulas use x and y"};
constexpr Option f_option{option::f.name, "FORMULA", "the load"};
constexpr Option exact_option{
    option::exact.name, "FORMULA",
    "the exact solution; a missing load or u0, and a condition that is only a NAME, follow from it"};
constexpr Option mass_option{option::mass.name, "KIND", "consistent (default) or lumped"};

void read_times(Input& input, Posed& posed, int default_steps) {
    const Arguments& arguments = input.arguments();
    const Options timing{option::u0, option::t_end, option::steps, option::theta};
    const bool has_time = std::ranges::any_of(timing, [&](const Option& own) { return input.has(own); });
    posed.equation =
        arguments.choice<Equation>(equation_option).value_or(has_time ? Equation::heat : Equation::poisson);
    if (posed.equation != Equation::wave) arguments.refuse(option::u1, "it applies only to --equation wave");
    if (posed.equation == Equation::poisson) {
        for (const Option& own : timing) arguments.refuse(own, "it applies only to --equation heat or wave");
        return;
    }
    arguments.refuse(option::mean, "u0 decides the mean, so it applies only to --equation poisson");
    if (posed.equation == Equation::wave) arguments.refuse(option::theta, "it applies only to --equation heat");
    posed.clock = choose_clock(input, {posed.equation == Equation::heat ? 0.1 : 1, default_steps});
    posed.theta = choose_theta(input);
}

/// The command line wins over a problem file's condition on the same part.
std::vector<PartCondition> without_overruled(const std::vector<PartCondition>& conditions,
                                             const std::vector<Rank>& ranks) {
    std::vector<PartCondition> kept;
    for (int i = 0; i < length(conditions); ++i) {
        bool is_overruled = false;
        for (int j = 0; j < length(conditions); ++j)
            is_overruled = is_overruled || (ranks[j] == Rank::command_line && ranks[i] < ranks[j] &&
                                            lower_case(conditions[j].part) == lower_case(conditions[i].part));
        if (!is_overruled) kept.push_back(conditions[i]);
    }
    return kept;
}

void read_conditions(Input& input, Field& field, const Variables& variables) {
    std::vector<Rank> ranks;
    for (const Kind kind : {Kind::dirichlet, Kind::neumann}) {
        for (const auto& [source, rank, folder] :
             input.arguments().given(kind == Kind::dirichlet ? dirichlet_option : neumann_option)) {
            const std::size_t equals = source.text.find('=');
            PartCondition& condition =
                field.conditions.emplace_back(PartCondition{std::string(trim(source.text.substr(0, equals))), kind});
            if (equals != std::string::npos)
                condition.data = input.scope()
                                     .parse({source.text.substr(equals + 1), source.origin}, Role::function, variables)
                                     .formula;
            ranks.push_back(rank);
            if (!condition.data && !field.exact)
                throw InputError(
                    fmt::format("{}: {} is not NAME=FORMULA, as in all=0", source.origin, in_quotes(source.text)));
        }
    }
    field.conditions = without_overruled(field.conditions, ranks);
    const auto ends = input.arguments().choice<Ends>(bc_option);
    if (ends == Ends::mixed)
        input.arguments().refuse(bc_option, "in the plane, name the parts with --dirichlet and --neumann");
    const bool derives = field.exact && !input.has(f_option);
    if (ends)
        field.conditions.push_back({"all", ends == Ends::dirichlet ? Kind::dirichlet : Kind::neumann,
                                    derives ? std::nullopt : std::optional<Formula>(0)});
    if (derives && field.conditions.empty()) field.conditions.push_back({"all", Kind::dirichlet});
}

/// The terms of the equation's left side, for this u.
std::vector<Formula> terms_for(const Posed& posed, const Formula& u) {
    std::vector<Formula> terms{posed.field.c * u};
    for (const Variable along : {Variable::x, Variable::y})
        terms.push_back(-1 * (posed.field.alpha * u.derivative(along)).derivative(along));
    const Formula rate = u.derivative(Variable::t);
    terms.push_back(posed.equation == Equation::wave ? rate.derivative(Variable::t) : rate);
    return terms;
}

/// A polygon only approximates a curved boundary, so a flux is given more room than a value.
std::optional<std::string> disagreement_on_boundary(const Posed& posed, const Formula& exact) {
    const double t = 0.83 * posed.clock.end;
    const double size = max_norm(at_nodes(posed.domain.mesh, {"the exact solution", exact}, t));
    const std::vector<Place> inside = some_places(posed.domain.mesh, 0);
    double flux_size = 0;
    for (const Variable axis : {Variable::x, Variable::y})
        flux_size = std::max(
            flux_size,
            max_norm(values_at(substitute(posed.field.alpha * exact.derivative(axis), Variable::t, t), inside)));
    for (const BoundaryEdge& edge : boundary_edges(posed.field, posed.domain.mesh)) {
        const bool is_value = edge.condition != nullptr && edge.condition->kind == Kind::dirichlet;
        const Place place = along(posed.domain.mesh, edge.ends, is_value ? 1 : 0.5, t);
        const double gap = std::abs(boundary_data(posed.field, edge, place) -
                                    (is_value ? value_at(exact, place) : exact_flux(posed.field, edge, place)));
        if (gap <= (is_value ? 1e-6 * size : (posed.domain.n ? 1e-6 : 0.1) * flux_size) + 1e-12) continue;
        return fmt::format("the exact solution misses {} by {:.3g} at x = {:.6g}, y = {:.6g}",
                           edge.condition == nullptr ? "the zero flux of a part without a condition"
                                                     : "the condition on " + in_quotes(edge.condition->part),
                           gap, place.x, place.y);
    }
    return std::nullopt;
}

std::optional<std::string> flux_jump(const Posed& posed, const Formula& exact) {
    const Formula now = substitute(exact, Variable::t, 0.83 * posed.clock.end);
    const auto place = find_flux_jump(posed.domain.mesh, posed.field.alpha, now);
    if (!place) return std::nullopt;
    return fmt::format(
        "the exact solution, or its flux alpha du/dn, jumps across a curve through x = {:.4g}, y = {:.4g}. That takes "
        "a load on the curve, which no formula in the plane can give",
        place->x, place->y);
}

std::optional<std::string> disagreement(const Posed& posed, const Formula& exact) {
    if (auto found = flux_jump(posed, exact)) return found;
    std::vector<Formula> terms = terms_for(posed, exact);
    terms.push_back(-1 * posed.field.f);
    if (auto found = find_imbalance("the equation", terms, some_places(posed.domain.mesh, posed.clock.end)))
        return found;
    if (auto found = find_imbalance("u0", {exact, -1 * posed.u0}, some_places(posed.domain.mesh, 0))) return found;
    if (auto found =
            find_imbalance("u1", {exact.derivative(Variable::t), -1 * posed.u1}, some_places(posed.domain.mesh, 0)))
        return found;
    return disagreement_on_boundary(posed, exact);
}

void describe(Input& input, Posed& posed) {
    const Field& field = posed.field;
    std::vector<std::string>& lines = posed.description;
    lines.push_back(fmt::format("{}-div(alpha grad u) + c u = f on {}",
                                std::array{"", "u_t ", "u_tt "}.at(static_cast<int>(posed.equation)),
                                posed.domain.name));
    lines.push_back(fmt::format("alpha = {}, c = {}", field.alpha.text(), field.c.text()));
    lines.push_back("f = " + field.f.text());
    for (const auto& [part, kind, data] : field.conditions)
        lines.push_back(fmt::format("{}: {} = {}", part, kind == Kind::dirichlet ? "u" : "alpha du/dn",
                                    data ? data->text() : "that of the exact solution"));
    if (field.conditions.empty()) lines.emplace_back("no flux through the boundary");
    if (posed.equation != Equation::poisson) lines.push_back("u0 = " + posed.u0.text());
    if (posed.equation == Equation::wave) lines.push_back("u1 = " + posed.u1.text());
    if (field.exact) lines.push_back("exact u = " + field.exact->text());
    for (const std::string& line : input.finish()) lines.push_back(line);
    lines.push_back(fmt::format("{} triangles, {} load, {} mass", posed.rules.degree == 1 ? "linear" : "quadratic",
                                word_for(posed.rules.load), word_for(posed.rules.mass)));
    if (posed.equation == Equation::heat) lines.push_back(bvp::describe(posed.theta, posed.clock));
    if (posed.equation == Equation::wave)
        lines.push_back(fmt::format("the trapezoid rule, {} steps to t = {:g}", posed.clock.steps, posed.clock.end));
}

}  // namespace

const Example bump{
    "bump",
    "a smooth load on the square",
    {{f_option, "2*pi^2*sin(pi*x)*sin(pi*y)"}, {dirichlet_option, "all=0"}, {exact_option, "sin(pi*x)*sin(pi*y)"}}};
const Example corner{"corner",
                     "the singular solution at the inner corner of an L",
                     {{mesh_option, "lshape"}, {exact_option, "(x^2 + y^2)^(1/3)*sin(2/3*mod(atan2(y, x), 2pi))"}}};
const Example plate{"plate",
                    "a plate that cools through its edges",
                    {{option::u0, "sin(pi*x)*sin(pi*y)"},
                     {dirichlet_option, "all=0"},
                     {exact_option, "exp(-2*pi^2*t)*sin(pi*x)*sin(pi*y)"}}};
const Example drum{"drum",
                   "a square membrane, let go from a dent",
                   {{equation_option, "wave"},
                    {option::u0, "exp(-150*((x - 0.4)^2 + (y - 0.45)^2))"},
                    {dirichlet_option, "all=0"},
                    {option::t_end, "0.6"}}};

Options options() {
    return {mesh_option, n_option,     alpha_option,  option::c,     f_option,     dirichlet_option, neumann_option,
            bc_option,   option::mean, exact_option,  load_option,   mass_option,  degree_option,    equation_option,
            option::u0,  option::u1,   option::t_end, option::steps, option::theta};
}

Posed read_problem(Input& input, int default_n, int default_steps) {
    Posed posed{read_domain(input, default_n)};
    read_times(input, posed, default_steps);
    posed.rules = {input.arguments().choice<Quadrature>(load_option).value_or(Quadrature::gauss),
                   input.arguments().choice<Mass>(mass_option).value_or(Mass::consistent),
                   input.arguments().whole_number(degree_option, 1, 2).value_or(1)};
    if (posed.rules.degree == 2 && posed.rules.mass == Mass::lumped)
        input.arguments().refuse(
            mass_option, "lumping would leave the corners of a quadratic triangle with no mass; use --degree 1");
    const Variables space{Variable::y};
    const Variables all = posed.equation == Equation::poisson ? space : Variables{Variable::y, Variable::t};
    Field& field = posed.field;
    field = {.alpha = input.formula(alpha_option, space).value_or(1),
             .c = input.formula(option::c, space).value_or(0),
             .mean = input.number(option::mean),
             .exact = input.formula(exact_option, all)};
    read_conditions(input, field, all);
    boundary_edges(field, posed.domain.mesh);  // refuses an unknown part

    const Formula exact = field.exact.value_or(0);
    const std::vector<Formula> terms = terms_for(posed, exact);
    if (const auto jump = input.has(f_option) ? std::nullopt : flux_jump(posed, exact))
        input.arguments().refuse(exact_option, *jump + "; choose a u whose flux is continuous");
    const bool is_free = !find_imbalance("", terms, some_places(posed.domain.mesh, posed.clock.end));
    field.f = input.formula(f_option, all).value_or(is_free ? 0 : terms[0] + terms[1] + terms[2] + terms[3]);
    posed.u0 = input.formula(option::u0, space).value_or(substitute(exact, Variable::t, 0));
    posed.u1 = input.formula(option::u1, space).value_or(substitute(exact.derivative(Variable::t), Variable::t, 0));
    const bool is_needed = std::ranges::any_of(field.conditions, [](const PartCondition& own) { return !own.data; });
    if (field.exact && !input.keeps_exact(disagreement(posed, exact)) && !is_needed) field.exact.reset();
    describe(input, posed);
    return posed;
}

}  // namespace bvp::plane
