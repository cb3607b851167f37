// The functions of one argument that formulas may call. A new one is one line in functions.cpp.
#pragma once

#include <span>
#include <string_view>

#include "common/formula/evaluate/tape.hpp"

namespace bvp {

/// Where a function of g(x) can change abruptly, in terms of the expression that it asks us to watch.
enum class Hazard {
    none,
    transition,   ///< a thin layer may sit where the watched expression passes through 0, or peaks
    singularity,  ///< a pole or a branch point sits where it vanishes
    corner,       ///< a kink sits where it changes sign
    jump,         ///< a jump sits where it changes sign
    staircase,    ///< a jump sits wherever it passes a whole number
};

struct Function {
    std::string_view name;
    double (*value)(double);
    Term (*derivative)(Term);
    Hazard hazard = Hazard::none;
    Term (*watched)(Term) = [](Term g) { return g; };
    /// The same values as `value`, for a whole block, where that is faster.
    void (*values)(std::span<const double>, std::span<double>) = nullptr;
};

std::span<const Function> functions();

/// The function with this lower-case name or alias, or null.
const Function* find_function(std::string_view name);

/// A call of a function that is known to exist.
Term call(std::string_view name, Term argument);

}  // namespace bvp
