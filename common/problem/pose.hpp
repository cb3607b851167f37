// From the texts that a user types to a Problem, and back to words.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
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
    Field ode{};                 ///< the equation as on paper; it gives those of alpha, beta, c and f that are absent
    std::optional<Ends> ends{};  ///< for each end that has no condition of its own
    std::vector<Source> parameters{};  ///< NAME=VALUE; of two with one name, the later counts

    const Field& condition(Side end) const { return end == Side::left ? left : right; }
    bool empty() const {
        return !(a || b || alpha || beta || c || f || left || right || mean || exact || ode || ends) &&
               parameters.empty();
    }
};

struct PosedProblem {
    Problem problem{};
    Parameters parameters{};
    std::optional<std::string> typed_load{};  ///< with its delta terms; absent if the load is derived
    std::vector<std::string> notes{};
    std::vector<std::string> warnings{};
};

class Scope;

/// The interval, alpha, beta and c: those of `changes`, or else of `base`, or else of a plain Problem.
Problem read_operator(const ProblemText& base, const ProblemText& changes, Scope& scope);

/// The problem `original` with some of its parts changed, validated.
///  - A new exact solution without a new load derives the load, and the data of each condition that is not typed.
///  - A new exact solution with a new load is compared with it, and each disagreement is a warning.
///  - A new equation counts as a new load, and takes no coefficient and no exact solution from it.
///  - Otherwise the exact solution of `original` is kept only if it still holds.
PosedProblem pose(const ProblemText& original, const ProblemText& changes = {});

struct Case {
    std::string_view name;
    std::string_view summary;
    ProblemText text;
};

std::span<const Case> cases();

/// Throws an InputError with the nearest known name if there is no such case.
const Case& find_case(std::string_view name);

/// As it would be typed: u' + 2*u = 3.
std::string describe(const Condition& condition);

/// As it would be typed: x + 2*delta(x - 0.5).
std::string describe_load(const Formula& density, const std::vector<PointLoad>& points);

/// The equation, its data, its conditions and its exact solution, a line each.
std::vector<std::string> describe(const PosedProblem& posed);

}  // namespace bvp
