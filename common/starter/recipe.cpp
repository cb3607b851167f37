#include "common/starter/recipe.hpp"

#include <algorithm>

#include "common/formula/inspect/survey.hpp"
#include "common/problem/properties.hpp"

namespace bvp {
namespace {

template <class Value>
std::vector<Value> in_order_of_choice(const Question& question, const std::vector<Value>& covered) {
    std::vector<Value> all = list_of<Value>(question.named);
    std::erase_if(all, [&](Value value) { return std::ranges::count(covered, value) == 0; });
    all.insert(all.end(), covered.begin(), covered.end());
    return all;
}

std::vector<Scheme> covered_schemes(const Question& question) {
    std::vector<Scheme> all;
    for (const Method method : in_order_of_choice<Method>(question, {Method::p1, Method::fd, Method::p2})) {
        for (const auto load :
             in_order_of_choice<LoadRule>(question, {LoadRule::trapezoid, LoadRule::simpson, LoadRule::exact})) {
            for (const Mass mass : {Mass::consistent, Mass::lumped}) {
                for (const auto how :
                     in_order_of_choice<Coefficients>(question, {Coefficients::midpoint, Coefficients::exact}))
                    all.push_back({method, load, mass, how});
            }
        }
        if (method == Method::fd) all.push_back({.method = method, .closure = Closure::one_sided});
    }
    return all;
}

Matrices matrices_for(const Scheme& scheme, const Question& question, const SymbolicProblem& problem, int lab) {
    const bool is_constant = !depends_on_x(problem.alpha) && !depends_on_x(problem.c);
    const bool is_plain = is_constant && problem.alpha.constant() == 1.0;
    const auto if_plain = [&](Matrices matrices) { return is_plain ? matrices : Matrices::own; };
    if (!problem.beta.is_zero() || problem.mean) return Matrices::own;
    if (scheme.method == Method::fd)
        return question.mesh.kind == MeshKind::uniform ? if_plain(Matrices::differences) : Matrices::own;
    if (scheme.method == Method::p2)
        return scheme.load == LoadRule::simpson && scheme.mass == Mass::consistent ? if_plain(Matrices::quadratic)
                                                                                   : Matrices::own;
    // Gauss's rule stands in for exact integrals, where f is smooth.
    if (scheme.load == LoadRule::exact && !question.problem.f.survey(question.problem.interval()).breakpoints.empty())
        return Matrices::own;
    if (scheme.mass == Mass::lumped) return if_plain(Matrices::by_rule);
    if (is_plain) return lab == 5 ? Matrices::by_rule : Matrices::linear;
    if (is_constant && lab == 7) return Matrices::layer;
    return is_constant || scheme.coefficients == Coefficients::midpoint ? Matrices::frozen : Matrices::integrated;
}

Code element_matrix(const Recipe& recipe, Frame frame, Calls& calls) {
    const Syntax& syntax = calls.syntax();
    const auto field = [&](std::string_view name) { return spelt(syntax.member, "problem", name); };
    const Code c = frame.constant(syntax, "c");
    switch (recipe.matrices) {
        case Matrices::by_rule:
            return calls.value("matrix_by_rule",
                               {"left", "right", c,
                                calls.rule(recipe.scheme.mass == Mass::lumped ? "trapezoid_rule" : "simpson_rule")});
        case Matrices::quadratic: return calls.value("p2_matrix", {"left", "right", c});
        case Matrices::layer: return calls.value("layer_matrix", {"left", "right", frame.constant(syntax, "alpha"), c});
        case Matrices::frozen: return calls.value("frozen_matrix", {"left", "right", field("alpha"), field("c")});
        case Matrices::integrated:
            return calls.value("integrated_matrix", {"left", "right", field("alpha"), field("c"), field("jumps")});
        default: return calls.value("element_matrix", {"left", "right", c});
    }
}

Code element_load(const Recipe& recipe, Calls& calls) {
    const Code f = spelt(calls.syntax().member, "problem", "f");
    if (recipe.matrices == Matrices::quadratic) return calls.value("p2_load", {"left", "right", f});
    if (!recipe.has_load_by_rule) return calls.value("element_load", {"left", "right", f});
    const LoadRule rule = recipe.scheme.load;
    return calls.value("load_by_rule", {"left", "right", f,
                                        calls.rule((rule == LoadRule::exact ? "gauss" : word_for(rule)) + "_rule")});
}

}  // namespace

std::string Recipe::name() const {
    std::string name = word_for(scheme.method);
    if (matrices == Matrices::own) return "own_" + name;
    if (has_load_by_rule) name += "_" + word_for(scheme.load);
    if (matrices == Matrices::by_rule) name += "_" + word_for(scheme.mass);
    if (matrices >= Matrices::layer)
        name += std::array{"_layer", "_frozen", "_integrated"}.at(static_cast<int>(matrices) -
                                                                  static_cast<int>(Matrices::layer));
    return name + (scheme.closure == Closure::one_sided ? "_one_sided" : "");
}

Recipe choose_recipe(const Question& question, const SymbolicProblem& problem, int lab) {
    for (const Scheme& scheme : covered_schemes(question)) {
        const Matrices matrices = matrices_for(scheme, question, problem, lab);
        if (!question.allowed.allows(scheme) || matrices == Matrices::own) continue;
        return {scheme, matrices, scheme.method == Method::p1 && (lab == 5 || scheme.load != LoadRule::trapezoid),
                !problem.points.empty()};
    }
    const std::vector<Scheme> all = schemes_of(question.problem, question.allowed, first_family(question.allowed));
    const auto element = std::ranges::find(all, Method::p1, &Scheme::method);
    return {element == all.end() ? all.at(0) : *element};
}

EndsKnown ends_needed(const SymbolicProblem& problem) {
    EndsKnown needed = EndsKnown::fixed;
    for (const auto& [p, q, g] : problem.ends) {
        if (!q.is_zero()) needed = std::max(needed, EndsKnown::free);
        if (!g.is_zero() || (!p.is_zero() && !q.is_zero())) needed = EndsKnown::any;
    }
    return needed;
}

Code Frame::constant(const Syntax& syntax, std::string_view field) const {
    const Code own = spelt(syntax.member, "problem", field);
    return has_functions ? fmt::format("{}({})", own, spelt(syntax.member, "problem", "a")) : own;
}

Filling write_recipe(const Recipe& recipe, Frame frame, Calls& calls) {
    const bool is_own = recipe.matrices == Matrices::own;
    const bool is_p2 = recipe.matrices == Matrices::quadratic;
    const bool has_elements = !is_own && recipe.matrices != Matrices::differences;
    Scheme shown = recipe.scheme;
    if (!recipe.needs_functions()) shown.coefficients = Coefficients::exact;
    Filling filling{{{"name", recipe.name() + "_system"},
                     {"label", is_own ? label(shown.method) : label(shown)},
                     {"reach", std::to_string(degree(shown.method))}}};
    filling.set("own", is_own);
    filling.set("elements", has_elements);
    filling.set("p1", has_elements && !is_p2);
    filling.set("p2", is_p2);
    filling.set("fixed", !is_own && frame.ends == EndsKnown::fixed);
    filling.set("imposed", !is_own && frame.ends != EndsKnown::fixed);
    if (has_elements) {
        filling.texts["add_element"] = calls.change(
            is_p2 ? "add_p2_element" : "add_element",
            {calls.syntax().system, "e", element_matrix(recipe, frame, calls), element_load(recipe, calls)});
    } else if (!is_own) {
        const std::vector<Code> data{calls.syntax().system, "x", frame.constant(calls.syntax(), "c"),
                                     spelt(calls.syntax().member, "problem", "f")};
        filling.add("lines", {{"line", calls.change("differences", data)}});
        if (shown.closure == Closure::one_sided) {
            filling.add("lines", {{"line", calls.change("one_sided_ends", {calls.syntax().system, "x"})}});
        } else if (frame.ends != EndsKnown::fixed) {
            filling.add("lines", {{"line", calls.change("half_cells", data)}});
        }
    }
    if (recipe.has_points)
        filling.add("point_loads", {{"add_point_load", calls.name(is_p2 ? "add_p2_point_load" : "add_point_load")}});
    return filling;
}

}  // namespace bvp
