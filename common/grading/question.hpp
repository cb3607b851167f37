// What a student was asked to compute.
#pragma once

#include <tuple>

#include "common/io/words.hpp"

namespace bvp {

/// A one-sided closure is a mistake, unless it is asked for by name.
template <class Value>
constexpr bool is_sound(Value value) {
    if constexpr (std::is_same_v<Value, Closure>) return value != Closure::one_sided;
    return true;
}

/// The choices that count as right. An empty list allows all that are sound. A rule binds only finite elements.
struct Allowed {
    std::vector<Method> methods{};
    std::vector<LoadRule> loads{};
    std::vector<Mass> masses{};
    std::vector<Coefficients> coefficients{};
    std::vector<Convection> convections{};
    std::vector<Diffusion> diffusions{};
    std::vector<Closure> closures{};

    bool allows(Method method) const;
    bool allows(const Scheme& scheme) const;
};

/// One of its lists, by the type of the choice.
template <class Value, class Lists>
auto& list_of(Lists& allowed) {
    using List = std::conditional_t<std::is_const_v<Lists>, const std::vector<Value>, std::vector<Value>>;
    return std::get<List&>(std::tie(allowed.methods, allowed.loads, allowed.masses, allowed.coefficients,
                                    allowed.convections, allowed.diffusions, allowed.closures));
}

/// What a task allows unless it says otherwise: the schemes that the labs have students write.
const Allowed& course_schemes();

/// What is not demanded here is taken from the student's file.
struct MeshDemand {
    std::optional<MeshKind> kind{};
    std::optional<int> n{};
    std::optional<Mesh> given{};  ///< if the kind is `file`
};

/// A task demands one of its schemes. Outside a task, an answer may come from a scheme that nobody listed.
enum class Asked { in_a_task, freely };

struct Question {
    Problem problem{};
    Allowed allowed{};
    MeshDemand mesh{};
    Asked asked = Asked::in_a_task;
    /// What a task lists by name, and not by 'any'. Pairs of mistakes are many, so they are only tried in these
    /// schemes.
    Allowed named{};
};

/// Methods with the same nodes form a family. It goes by the name of FV, or of the finite elements among them.
constexpr Method family_of(Method method) { return method == Method::fv ? method : element_method(degree(method)); }

bool allows_family(const Allowed& allowed, Method family);

/// The family of the first allowed method.
Method first_family(const Allowed& allowed);

/// The allowed schemes of one family, the commonest first. Of those that cannot differ on this problem, only the first.
std::vector<Scheme> schemes_of(const Problem& problem, const Allowed& allowed, Method family);

/// For use in a sentence: "FD", or "P1 with exact load and lumped mass".
std::string label(const Scheme& scheme);

/// "FD, or P1 with trapezoid or simpson load, consistent mass".
std::string describe(const Allowed& allowed);

}  // namespace bvp
