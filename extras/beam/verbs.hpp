// The options of beam, its built-in problems, and its solve and study.
#pragma once

#include "common/cli/extras/extra.hpp"
#include "extras/beam/beam.hpp"

namespace bvp::beam {

inline constexpr Option k_option{"k", "FORMULA", "the stiffness of the foundation (0)"};
inline constexpr Option left_option{option::left.name, "SUPPORT", "clamped (default), pinned or free"};
inline constexpr Option right_option{option::right.name, "SUPPORT", "clamped, pinned (default) or free"};

extern const Example propped;
extern const Example rail;

Beam read_beam(Input& input);
Mesh uniform_mesh(const Beam& beam, int n);

/// Against the exact solution, or else against one on a mesh eight times as fine.
Convergence study(const Beam& beam, const Mesh& coarsest, int levels);

/// The deflection, the moment and the shear, side by side.
Figure diagrams(const std::string& name, const std::string& title, const Beam& beam, const Deflection& u);
std::vector<Point> points_of(const Deflection& u);

/// The program, but for its demonstration.
Extra program(std::vector<Extra::Step> demonstration);
void run_solve(Input& input, Report& report);

}  // namespace bvp::beam
