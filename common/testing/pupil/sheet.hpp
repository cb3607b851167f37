// How the pupil reads an assignment: the problem, the mesh, and the schemes that are allowed.
#pragma once

#include "common/testing/pupil/pupil.hpp"

namespace bvp::pupil {

/// The exercise that options of `solve` describe, each followed by its value.
Exercise exercise_of(const std::vector<std::string>& options);

/// FD, and P1 and P2 with every load rule, mass and rule for the coefficients.
std::vector<Scheme> all_schemes();

/// Those that a sentence such as "FD, or P1 with trapezoid or simpson load, consistent mass" allows.
std::vector<Scheme> schemes_in(std::string_view sentence);

/// The words of the options --method, --load, --mass and --coefficients.
struct SchemeWords {
    std::string method;
    std::string load;
    std::string mass;
    std::string coefficients;
};

SchemeWords words_of(const Scheme& scheme);
std::string name_of(const Scheme& scheme);

}  // namespace bvp::pupil
