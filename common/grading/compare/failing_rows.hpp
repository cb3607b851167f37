// Which equations of a scheme an answer fails.
#pragma once

#include <string>
#include <vector>

#include "common/grading/compare/comparison.hpp"

namespace bvp {

enum class Location { left, right, interior, everywhere };

/// A scheme on one mesh.
struct Candidate {
    const Comparison* comparison = nullptr;
    Scheme scheme{};
};

struct Residual {
    Candidate nearest{};
    Location location = Location::everywhere;
    std::string sentence{};  ///< "Every row holds but the first: look at your condition at a."
};

/// Puts the answer into the equations of the nearest of these schemes: the one with the fewest rows that fail.
Residual locate_residual(const std::vector<Candidate>& candidates);

}  // namespace bvp
