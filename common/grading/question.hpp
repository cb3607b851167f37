// What a student was asked to compute.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/assembly/scheme.hpp"
#include "common/mesh/mesh.hpp"

namespace bvp {

/// The choices that count as right. An empty list allows all. FD has no use for the rules.
struct Allowed {
    std::vector<Method> methods{};
    std::vector<LoadRule> loads{};
    std::vector<Mass> masses{};
    std::vector<Coefficients> coefficients{};
    std::vector<Convection> convections{};

    bool allows(Method method) const;
    bool allows(const Scheme& scheme) const;
    bool allows_degree(int p) const { return allows(element_method(p)) || (p == 1 && allows(Method::fd)); }
};

/// What is not demanded here is taken from the student's file.
struct MeshDemand {
    std::optional<MeshKind> kind{};
    std::optional<int> n{};
    std::optional<Mesh> given{};  ///< if the kind is `file`
};

struct Question {
    Problem problem{};
    Allowed allowed{};
    MeshDemand mesh{};
};

/// What a task allows unless it says otherwise: the schemes that the labs have students write.
inline Allowed course_schemes() {
    return {.methods = {Method::fd, Method::p1, Method::p2}, .convections = {Convection::centred}};
}

/// The lowest degree among the allowed methods.
int lowest_degree(const Allowed& allowed);

/// The allowed schemes of one degree, the commonest first. Of those that cannot differ on this problem, only the first.
std::vector<Scheme> schemes_of(const Problem& problem, const Allowed& allowed, int wanted_degree);

/// For use in a sentence: "FD", or "P1 with exact load and lumped mass".
std::string label(const Scheme& scheme);

/// "FD, or P1 with trapezoid or simpson load, consistent mass".
std::string describe(const Allowed& allowed);

}  // namespace bvp
