#include "common/grading/question.hpp"

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/assembly/detail/rare_cases.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

template <class Value>
bool permits(const Allowed& allowed, Value value) {
    const std::vector<Value>& list = list_of<Value>(allowed);
    return list.empty() ? is_sound(value) : std::ranges::find(list, value) != list.end();
}

template <class Value>
std::vector<Value> permitted(const Allowed& allowed) {
    std::vector<Value> all = all_choices<Value>();
    std::erase_if(all, [&](Value value) { return !permits(allowed, value); });
    return all;
}

/// Whether each kind of choice can change the solution of a problem.
bool matters(LoadRule /*choice*/, const Problem& problem) { return !problem.f.is_zero(); }
bool matters(Mass /*choice*/, const Problem& problem) { return !problem.c.is_zero(); }
bool matters(Coefficients /*choice*/, const Problem& problem) {
    return !problem.alpha.constant() || !problem.beta.constant() || !problem.c.constant();
}
bool matters(Convection /*choice*/, const Problem& problem) { return !problem.beta.is_zero(); }
bool matters(Diffusion /*choice*/, const Problem& problem) { return !problem.alpha.constant(); }
bool matters(Closure /*choice*/, const Problem& problem) {
    return !problem.left.is_dirichlet() || !problem.right.is_dirichlet();
}

/// How many of its choices are not the course's.
int novelty(const Scheme& scheme) {
    int count = permits(course_schemes(), scheme.method) ? 0 : 1;
    for_each_choice([&](auto choice) { count += permits(course_schemes(), scheme.*choice.member) ? 0 : 1; });
    return count;
}

template <class Value>
std::string either_of(const std::vector<Value>& values, std::string (*name)(Value)) {
    std::vector<std::string> words(values.size());
    std::ranges::transform(values, words.begin(), name);
    return join(words, " or ");
}

}  // namespace

const Allowed& course_schemes() {
    using enum LoadRule;
    static const Allowed course{.methods = {Method::fd, Method::p1, Method::p2},
                                .loads = {exact, trapezoid, simpson, midpoint, gauss2, gauss3, gauss4, gauss5},
                                .convections = {Convection::centred},
                                .diffusions = {Diffusion::standard},
                                .closures = {Closure::half_cell}};
    return course;
}

bool Allowed::allows(Method method) const { return permits(*this, method); }

bool Allowed::allows(const Scheme& scheme) const {
    bool fits = allows(scheme.method);
    for_each_choice([&](auto choice) {
        fits = fits && (!choice.applies_to(scheme.method) || permits(*this, scheme.*choice.member));
    });
    return fits;
}

bool allows_family(const Allowed& allowed, Method family) {
    return std::ranges::any_of(permitted<Method>(allowed), [&](Method method) { return family_of(method) == family; });
}

Method first_family(const Allowed& allowed) { return family_of(permitted<Method>(allowed).front()); }

std::vector<Scheme> schemes_of(const Problem& problem, const Allowed& allowed, Method family) {
    std::vector<Scheme> schemes;
    for (const Method method : permitted<Method>(allowed)) {
        if (family_of(method) == family && why_not({method}, problem) == nullptr) schemes.push_back({method});
    }
    for_each_choice([&]<class Value>(SchemeChoice<Value> choice) {
        const std::vector<Value> values = permitted<Value>(allowed);
        std::vector<Scheme> all;
        for (Scheme scheme : schemes) {
            for (const Value value : choice.applies_to(scheme.method) ? values : std::vector{Value()}) {
                scheme.*choice.member = value;
                if (why_not(scheme, problem) != nullptr) continue;
                all.push_back(scheme);
                if (!matters(value, problem)) break;
            }
        }
        schemes = std::move(all);
    });
    // Elements come with many rules already, so they get one novelty at a time, unless more are demanded.
    std::vector<Scheme> ranked;
    for (int count = 0; count <= 4; ++count) {
        const bool has_plainer = !ranked.empty() && count > 1;
        std::ranges::copy_if(schemes, std::back_inserter(ranked), [&](const Scheme& scheme) {
            return novelty(scheme) == count && !(has_plainer && allowed.methods.empty() && scheme.method == Method::p1);
        });
    }
    return ranked;
}

std::string label(const Scheme& scheme) {
    std::vector<std::string> parts;
    for_each_choice([&]<class Value>(SchemeChoice<Value> choice) {
        const bool is_always_named = std::is_same_v<Value, LoadRule> || std::is_same_v<Value, Mass>;
        if (choice.applies_to(scheme.method) && (is_always_named || scheme.*choice.member != Value()))
            parts.push_back(fmt::format("{} {}", label(scheme.*choice.member), choice.name));
    });
    std::string text = label(scheme.method);
    for (int i = 0; i < length(parts); ++i) {
        const char* comma = i + 1 < length(parts) ? ", " : " and ";
        text += (i == 0 ? " with " : comma) + parts[i];
    }
    return text;
}

std::string describe(const Allowed& allowed) {
    std::vector<Method> elements = permitted<Method>(allowed);
    std::vector<Method> others = elements;
    std::erase_if(others, is_finite_element);
    std::erase_if(elements, std::not_fn(is_finite_element));

    std::vector<std::string> rules;
    std::string more;
    for_each_choice([&]<class Value>(SchemeChoice<Value> choice) {
        const std::vector<Value>& list = list_of<Value>(allowed);
        const bool is_any = permitted<Value>(allowed).size() == all_choices<Value>().size();
        if (list.empty() || list == list_of<Value>(course_schemes()) || (is_any && std::is_same_v<Value, LoadRule>))
            return;
        const std::string text = fmt::format("{} {}", either_of(list, word_for<Value>), choice.name);
        choice.is_rule ? rules.push_back(text) : void(more += "; " + text);
    });
    if (elements.empty()) return either_of(others, label<Method>) + more;
    return fmt::format("{}{}{}{}{}{}", either_of(others, label<Method>), others.empty() ? "" : ", or ",
                       either_of(elements, label<Method>), rules.empty() ? "" : " with ", join(rules, ", "), more);
}

}  // namespace bvp
