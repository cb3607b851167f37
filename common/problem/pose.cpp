#include "common/problem/pose.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/formula/parse/parser.hpp"
#include "common/problem/condition.hpp"
#include "common/problem/equation.hpp"
#include "common/problem/properties.hpp"
#include "common/problem/scope.hpp"
#include "common/problem/validate.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

using Field = ProblemText::Field;

const Field& either(const Field& preferred, const Field& fallback) { return preferred ? preferred : fallback; }

/// Derives the data from an exact solution, but keeps what was typed.
Problem derive(const Problem& typed, const Formula& exact, const ProblemText& changes) {
    Problem problem = with_solution(typed, exact);
    for (const Side end : both_sides) {
        if (changes.condition(end)) problem.condition(end) = typed.condition(end);
    }
    if (changes.mean) problem.mean = typed.mean;
    return problem;
}

/// The parts that come from the base. Someone who types a problem of their own may not expect them.
std::vector<std::string> inherited_parts(const ProblemText& base, const ProblemText& changes, const Problem& problem) {
    constexpr std::array parts =
        std::to_array<std::pair<const char*, Field ProblemText::*>>({{"a", &ProblemText::a},
                                                                     {"b", &ProblemText::b},
                                                                     {"alpha", &ProblemText::alpha},
                                                                     {"beta", &ProblemText::beta},
                                                                     {"c", &ProblemText::c}});
    std::vector<std::string> names;
    for (const auto& [name, part] : parts) {
        if (const Field& given = base.*part; given && !(changes.*part))
            names.push_back(fmt::format("{} = {}", name, given->text));
    }
    for (const Side end : both_sides) {
        if (changes.ode && !changes.condition(end) && !changes.ends && (base.condition(end) || base.ends)) {
            names.push_back(
                fmt::format("{} on the {}", describe(problem.condition(end)), end == Side::left ? "left" : "right"));
        }
    }
    return names;
}

/// What a new equation leaves of a problem.
ProblemText without_equation(ProblemText text) {
    text.alpha = text.beta = text.c = text.f = text.exact = text.ode = std::nullopt;
    return text;
}

/// Puts in the coefficients of an equation, except those that are typed apart from it, and returns its load.
Formula take_equation(PosedProblem& posed, const Source& ode, const ProblemText& changes, Scope& scope) {
    Problem& problem = posed.problem;
    const Formula residual = scope.parse(ode, Role::equation).formula;
    const StandardForm form = from_source(ode, [&] { return standard_form(residual, problem.interval()); });
    if (!changes.alpha) problem.alpha = form.alpha;
    if (!changes.beta) problem.beta = form.beta;
    if (!changes.c) problem.c = form.c;
    posed.notes.push_back(fmt::format("This is the equation {}{}.", printable(residual.text()), form.steps));
    if (changes.alpha || changes.beta || changes.c || changes.f)
        posed.notes.emplace_back(
            "In that form, each of alpha, beta, c and f that is given apart has replaced its own.");
    return form.f;
}

void read_conditions(Problem& problem, const ProblemText& base, const ProblemText& changes, Scope& scope) {
    for (const Side end : both_sides) {
        const ProblemText& text = changes.condition(end) || changes.ends ? changes : base;
        problem.condition(end) = read_condition(text, end, problem.interval(), scope).value_or(MovingCondition()).at(0);
    }
    if (const Field& mean = either(changes.mean, base.mean)) problem.mean = scope.constant(*mean);
}

bool still_holds(const Problem& problem, const Formula& exact) {
    try {
        validate_exact(exact, problem.interval());
        return disagreements(problem, exact).empty();
    } catch (const InputError&) {
        return false;  // it is not even defined on the new interval
    }
}

}  // namespace

Problem read_operator(const ProblemText& base, const ProblemText& changes, Scope& scope) {
    Problem problem;
    if (const Field& a = either(changes.a, base.a)) problem.a = scope.constant(*a);
    if (const Field& b = either(changes.b, base.b)) problem.b = scope.constant(*b);
    validate(problem.interval());
    if (const Field& alpha = either(changes.alpha, base.alpha)) problem.alpha = scope.function(*alpha);
    if (const Field& beta = either(changes.beta, base.beta)) problem.beta = scope.function(*beta);
    if (const Field& c = either(changes.c, base.c)) problem.c = scope.function(*c);
    return problem;
}

PosedProblem pose(const ProblemText& original, const ProblemText& changes) {
    const ProblemText base = changes.ode ? without_equation(original) : original;
    Scope scope(base.parameters, changes.parameters);
    PosedProblem posed{.parameters = scope.parameters()};
    Problem& problem = posed.problem;

    problem = read_operator(base, changes, scope);
    read_conditions(problem, base, changes, scope);

    const Field& ode = either(changes.ode, base.ode);
    const Formula load_of_ode = ode ? take_equation(posed, *ode, changes, scope) : Formula();
    const Field& new_load = either(changes.f, changes.ode);
    const Field& load = changes.exact ? new_load : either(new_load, either(base.f, base.ode));
    if (load) {
        const Formula whole = changes.f || base.f ? scope.parse(*load, Role::load).formula : load_of_ode;
        const Load parts = from_source(*load, [&] { return split_load(whole); });
        posed.typed_load = whole.text();
        problem.f = parts.density;
        problem.point_loads = combined(parts.points, problem.interval());
    }
    const Field& exact_text = either(changes.exact, base.exact);
    const std::optional<Formula> exact = exact_text ? std::optional(scope.function(*exact_text)) : std::nullopt;
    scope.refuse_unused();
    validate_operator(problem);

    if (exact && changes.exact) {
        validate_exact(*exact, problem.interval());
        if (!load) problem = derive(problem, *exact, changes);
        if (!problem.mean && floats(problem)) problem.mean = mean_of(*exact, problem.interval());
        problem.exact = exact;
    }
    validate(problem);
    posed.warnings = warnings_about(problem);

    if (problem.exact) {
        for (const std::string& disagreement : disagreements(problem, *problem.exact)) {
            posed.warnings.push_back(disagreement +
                                     "; check both for a misprint, as the errors are measured against it");
        }
        if (!load) posed.notes.emplace_back("The load is derived from the exact solution.");
    } else if (exact && (changes.empty() || still_holds(problem, *exact))) {
        problem.exact = exact;
    } else if (exact && !changes.f) {
        posed.notes.emplace_back("The built-in exact solution does not hold for these data, and is dropped.");
    }
    if (const auto parts = inherited_parts(base, changes, problem); !parts.empty() && (new_load || changes.exact)) {
        posed.notes.push_back(fmt::format("Not given, and so taken from the built-in problem: {}.", join(parts, ", ")));
    }
    return posed;
}

}  // namespace bvp
