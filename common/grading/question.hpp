// What a student was asked to compute.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/assembly/scheme.hpp"
#include "common/mesh/kind.hpp"

namespace bvp {

/// The choices that count as right. An empty list allows all. FD has no rules, so only `methods` can exclude it.
struct Allowed {
    std::vector<Method> methods{};
    std::vector<LoadRule> loads{};
    std::vector<Mass> masses{};
    std::vector<Coefficients> coefficients{};

    bool allows(Method method) const;
    bool allows(const Scheme& scheme) const;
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

constexpr Method element_method(int degree) { return degree == 1 ? Method::p1 : Method::p2; }

/// The allowed schemes of one degree, the commonest first. Of those that cannot differ on this problem, only the first.
std::vector<Scheme> schemes_of(const Problem& problem, const Allowed& allowed, int wanted_degree);

/// For use in a sentence: "FD", or "P1 with exact load and lumped mass".
std::string label(const Scheme& scheme);

/// "FD, or P1 with trapezoid or simpson load, consistent mass".
std::string describe(const Allowed& allowed);

}  // namespace bvp
