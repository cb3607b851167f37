// What a wrong h does to an element. Its stiffness goes as 1/h, and its mass and its load as h.
#pragma once

#include <cmath>

#include "common/grading/diagnose/draft.hpp"

namespace bvp {

/// The parts of an element that are computed with a wrong length: its power in each.
struct Parts {
    const char* name;
    Factors powers;
};
inline constexpr Parts everywhere{"the matrix and the load", {-1, 1, 1}};
inline constexpr Parts matrix_only{"the matrix", {-1, 1, 0}};
inline constexpr Parts stiffness_only{"the stiffness matrix", {-1, 0, 0}};

inline Factors with_length(Parts parts, double ratio) {
    return {std::pow(ratio, parts.powers.stiffness), std::pow(ratio, parts.powers.mass),
            std::pow(ratio, parts.powers.load)};
}

}  // namespace bvp
