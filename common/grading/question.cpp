#include "common/grading/question.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "common/io/words.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

template <class Choice>
bool permits(const std::vector<Choice>& list, Choice choice) {
    return list.empty() || std::ranges::find(list, choice) != list.end();
}

template <class Choice>
std::vector<Choice> permitted(const std::vector<Choice>& list, std::vector<Choice> all, bool matters) {
    std::erase_if(all, [&](Choice choice) { return !permits(list, choice); });
    if (!matters) all.resize(1);
    return all;
}

template <class Choice>
void add_rule(std::vector<std::string>& rules, const std::vector<Choice>& list, std::string_view noun) {
    if (list.empty()) return;
    std::vector<std::string> words(list.size());
    std::ranges::transform(list, words.begin(), [](Choice choice) { return word_for(choice); });
    rules.push_back(fmt::format("{} {}", join(words, " or "), noun));
}

}  // namespace

bool Allowed::allows(Method method) const { return permits(methods, method); }

bool Allowed::allows(const Scheme& scheme) const {
    const bool rules_fit =
        permits(loads, scheme.load) && permits(masses, scheme.mass) && permits(coefficients, scheme.coefficients);
    return allows(scheme.method) && (scheme.method == Method::fd || rules_fit);
}

std::vector<Scheme> schemes_of(const Problem& problem, const Allowed& allowed, int wanted_degree) {
    using enum LoadRule;
    std::vector<Scheme> schemes;
    if (wanted_degree == 1 && allowed.allows(Method::fd)) schemes.push_back({.method = Method::fd});
    const Method method = element_method(wanted_degree);
    if (!allowed.allows(method)) return schemes;

    const bool varies = !problem.alpha.constant() || !problem.beta.constant() || !problem.c.constant();
    const auto loads = permitted(allowed.loads, {exact, trapezoid, simpson, midpoint, gauss2, gauss3, gauss4, gauss5},
                                 !problem.f.is_zero());
    const auto masses = permitted(allowed.masses, {Mass::consistent, Mass::lumped}, !problem.c.is_zero());
    const auto coefficients = permitted(allowed.coefficients, {Coefficients::exact, Coefficients::midpoint}, varies);
    for (const LoadRule load : loads) {
        for (const Mass mass : masses) {
            for (const Coefficients how : coefficients) schemes.push_back({method, load, mass, how});
        }
    }
    return schemes;
}

std::string label(const Scheme& scheme) {
    if (scheme.method == Method::fd) return label(scheme.method);
    const bool is_frozen = scheme.coefficients == Coefficients::midpoint;
    return fmt::format("{} with {} load{} {} mass{}", label(scheme.method), word_for(scheme.load),
                       is_frozen ? "," : " and", word_for(scheme.mass), is_frozen ? " and midpoint coefficients" : "");
}

std::string describe(const Allowed& allowed) {
    std::vector<std::string> elements;
    for (const Method method : {Method::p1, Method::p2}) {
        if (allowed.allows(method)) elements.push_back(label(method));
    }
    if (elements.empty()) return label(Method::fd);
    std::vector<std::string> rules;
    add_rule(rules, allowed.loads, "load");
    add_rule(rules, allowed.masses, "mass");
    add_rule(rules, allowed.coefficients, "coefficients");
    return fmt::format("{}{}{}{}", allowed.allows(Method::fd) ? "FD, or " : "", join(elements, " or "),
                       rules.empty() ? "" : " with ", join(rules, ", "));
}

}  // namespace bvp
