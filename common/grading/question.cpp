#include "common/grading/question.hpp"

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/io/words.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

template <class Choice>
bool permits(const std::vector<Choice>& list, Choice choice) {
    return list.empty() || std::ranges::find(list, choice) != list.end();
}

template <class Choice>
std::vector<Choice> permitted(const std::vector<Choice>& list, bool matters) {
    std::vector<Choice> all = all_choices<Choice>();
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
    return allows(scheme.method) && permits(convections, scheme.convection) &&
           (scheme.method == Method::fd || rules_fit);
}

int lowest_degree(const Allowed& allowed) {
    return degree(std::ranges::min(permitted(allowed.methods, true), {}, degree));
}

std::vector<Scheme> schemes_of(const Problem& problem, const Allowed& allowed, int wanted_degree) {
    std::vector<Scheme> schemes;
    for (const Method method : permitted(allowed.methods, true)) {
        if (degree(method) == wanted_degree) schemes.push_back({method});
    }
    const auto vary = [&]<class Choice>(Choice Scheme::*member, const std::vector<Choice>& list, bool matters) {
        std::vector<Scheme> all;
        for (Scheme scheme : schemes) {
            for (const Choice choice : scheme.method == Method::fd ? std::vector{Choice()} : permitted(list, matters)) {
                scheme.*member = choice;
                all.push_back(scheme);
            }
        }
        schemes = std::move(all);
    };
    const bool varies = !problem.alpha.constant() || !problem.beta.constant() || !problem.c.constant();
    vary(&Scheme::load, allowed.loads, !problem.f.is_zero());
    vary(&Scheme::mass, allowed.masses, !problem.c.is_zero());
    vary(&Scheme::coefficients, allowed.coefficients, varies);

    std::vector<Scheme> all;
    for (const Convection how : permitted(allowed.convections, !problem.beta.is_zero())) {
        for (Scheme scheme : schemes) {
            scheme.convection = how;
            if (wanted_degree == 1 || how == Convection::centred) all.push_back(scheme);
        }
    }
    return all;
}

std::string label(const Scheme& scheme) {
    std::vector<std::string> parts;
    if (scheme.method != Method::fd) parts = {label(scheme.load) + " load", label(scheme.mass) + " mass"};
    if (scheme.coefficients != Coefficients::exact) parts.push_back(label(scheme.coefficients) + " coefficients");
    if (scheme.convection != Convection::centred) parts.push_back(label(scheme.convection) + " convection");
    std::string text = label(scheme.method);
    for (int i = 0; i < length(parts); ++i) {
        const char* comma = i + 1 < length(parts) ? ", " : " and ";
        text += (i == 0 ? " with " : comma) + parts[i];
    }
    return text;
}

std::string describe(const Allowed& allowed) {
    std::vector<std::string> elements;
    for (const Method method : element_methods) {
        if (allowed.allows(method)) elements.push_back(label(method));
    }
    std::vector<std::string> convection;
    if (allowed.convections != course_schemes().convections) add_rule(convection, allowed.convections, "convection");
    const std::string flow = convection.empty() ? "" : "; " + convection[0];
    if (elements.empty()) return label(Method::fd) + flow;
    std::vector<std::string> rules;
    add_rule(rules, allowed.loads, "load");
    add_rule(rules, allowed.masses, "mass");
    add_rule(rules, allowed.coefficients, "coefficients");
    return fmt::format("{}{}{}{}", allowed.allows(Method::fd) ? "FD, or " : "", join(elements, " or "),
                       rules.empty() ? "" : " with ", join(rules, ", ")) +
           flow;
}

}  // namespace bvp
