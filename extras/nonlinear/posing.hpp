// The options of nonlinear, and its built-in problems.
#pragma once

#include "common/cli/extras/extra.hpp"
#include "extras/nonlinear/newton.hpp"

namespace bvp::nonlinear {

inline constexpr Option rhs_option{"rhs", "FORMULA", R"x(u'' as a formula in x, u and du (or u'), such as "-exp(u)")x"};
inline constexpr Option guess_option{"guess", "FORMULA",
                                     "where Newton's method starts (the straight line that meets both conditions)"};
inline constexpr Option exact_option{option::exact.name, "FORMULA",
                                     "the exact solution; an end without --left or --right takes its data from it"};

extern const Example table_problem;
extern const Example bratu;
extern const Example bent_beam;

Equation read_equation(Input& input);
/// Lists it in the report, and returns those lines.
std::vector<std::string> show_equation(Input& input, Report& report, const Equation& equation);

}  // namespace bvp::nonlinear
