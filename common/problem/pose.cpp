#include "common/problem/pose.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/formula/parse/parser.hpp"
#include "common/problem/condition.hpp"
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
std::vector<std::string> inherited_parts(const ProblemText& base, const ProblemText& changes) {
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
    return names;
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

PosedProblem pose(const ProblemText& base, const ProblemText& changes) {
    Scope scope(base.parameters, changes.parameters);
    PosedProblem posed{.parameters = scope.parameters()};
    Problem& problem = posed.problem;

    problem = read_operator(base, changes, scope);
    for (const Side end : both_sides) {
        const ProblemText& text = changes.condition(end) || changes.ends ? changes : base;
        problem.condition(end) = read_condition(text, end, problem.interval(), scope).value_or(MovingCondition()).at(0);
    }
    if (const Field& mean = either(changes.mean, base.mean)) problem.mean = scope.constant(*mean);

    const Field& load = changes.exact ? changes.f : either(changes.f, base.f);
    if (load) {
        const Formula whole = scope.parse(*load, Role::load).formula;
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
    if (const auto parts = inherited_parts(base, changes); !parts.empty() && (changes.f || changes.exact)) {
        posed.notes.push_back(fmt::format("Not given, and so taken from the built-in problem: {}.", join(parts, ", ")));
    }
    return posed;
}

}  // namespace bvp
