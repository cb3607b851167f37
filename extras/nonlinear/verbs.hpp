// The options of nonlinear, its built-in problems, and its solve and study.
#pragma once

#include "common/cli/extras/extra.hpp"
#include "extras/nonlinear/newton.hpp"

namespace bvp::nonlinear {

inline constexpr Option rhs_option{"rhs", "FORMULA", R"x(u'' as a formula in x, u and du (or u'), such as "-exp(u)")x"};
inline constexpr Option guess_option{"guess", "FORMULA",
                                     "where Newton's method starts (the straight line that meets both conditions)"};

extern const Example table_problem;
extern const Example bratu;
extern const Example bent_beam;

Equation read_equation(Input& input);

/// The program, but for its demonstration.
Extra program(std::vector<Extra::Step> demonstration);
void run_solve(Input& input, Report& report);

}  // namespace bvp::nonlinear
