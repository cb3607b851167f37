// From the texts that a user types to a Problem.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/problem/problem.hpp"

namespace bvp {

/// A text, and where it was typed, for messages.
struct Source {
    std::string text{};
    std::string origin{};
};

/// The worksheet's conditions (D), (N) and (M).
enum class Ends { dirichlet, neumann, mixed };

struct ProblemText {
    using Field = std::optional<Source>;
    Field a{}, b{}, alpha{}, beta{}, c{}, f{}, left{}, right{}, mean{}, exact{};
    std::optional<Ends> ends{};        ///< for each end that has no condition of its own
    std::vector<Source> parameters{};  ///< NAME=VALUE; of two with one name, the later counts

    bool empty() const {
        return !(a || b || alpha || beta || c || f || left || right || mean || exact || ends) && parameters.empty();
    }
};

struct PosedProblem {
    Problem problem{};
    Parameters parameters{};
    std::optional<std::string> typed_load{};  ///< with its delta terms; absent if the load is derived
    std::vector<std::string> notes{};
    std::vector<std::string> warnings{};
};

/// The problem `base` with some of its parts changed, validated.
///  - A new exact solution without a new load derives the load, and the data of each condition that is not typed.
///  - A new exact solution with a new load is compared with it, and each disagreement is a warning.
///  - Otherwise the exact solution of `base` is kept only if it still holds.
PosedProblem pose(const ProblemText& base, const ProblemText& changes = {});

}  // namespace bvp
