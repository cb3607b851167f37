// A problem whose numbers keep their names, so that it can be written out for any values of them.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "common/formula/evaluate/print.hpp"
#include "common/formula/parse/parser.hpp"
#include "common/problem/pose.hpp"

namespace bvp {

/// A constant that is printed by its name. The name must outlive it.
Formula symbol(const std::string& name, double value);

/// The fields of a Problem, each as a formula.
struct SymbolicProblem {
    struct Point {
        Formula position, strength;
    };
    struct End {
        Formula p, q, g;
    };
    Formula a, b, alpha, beta, c, f;
    std::vector<Point> points{};
    std::array<End, 2> ends{};
    std::vector<Formula> jumps{};  ///< where a comparison in alpha or c turns
    std::optional<Formula> exact{};
    std::optional<Formula> mean{};
};

/// With no symbols in it.
SymbolicProblem as_symbolic(const Problem& problem);

/// What `pose(base, changes)` gives, if each of `symbols` is a further parameter. `posed` is that problem for the
/// symbols' present values. Throws an InputError if some part of it cannot be written as a formula of the symbols.
SymbolicProblem pose_symbolically(const ProblemText& base, const ProblemText& changes, const Definitions& symbols,
                                  const Problem& posed);

/// A further formula, read with the same parameters and symbols.
Formula parse_symbolically(const Source& source, const ProblemText& base, const ProblemText& changes,
                           const Definitions& symbols);

/// The equation, its data, its conditions and its exact solution, a line each, with all constants worked out.
std::vector<std::string> describe(const SymbolicProblem& problem, const Dialect& dialect);

}  // namespace bvp
