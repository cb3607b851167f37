// The options of beam, and its built-in problems.
#pragma once

#include "common/cli/extras/extra.hpp"
#include "extras/beam/beam.hpp"

namespace bvp::beam {

inline constexpr Option k_option{"k", "FORMULA", "the stiffness of the foundation (0)"};
inline constexpr Option left_option{option::left.name, "SUPPORT", "clamped (default), pinned or free"};
inline constexpr Option right_option{option::right.name, "SUPPORT", "clamped, pinned (default) or free"};
inline constexpr Option ei_option{"ei", "FORMULA", "the bending stiffness, in (EI u'')'' + k u = f (1)"};
inline constexpr Option exact_option{option::exact.name, "FORMULA",
                                     "the exact solution; without --f, the load follows from it"};
extern const Example propped;
extern const Example rail;
extern const Example cantilever;

Beam read_beam(Input& input);
/// Lists it in the report, and returns those lines.
std::vector<std::string> show_beam(Input& input, Report& report, const Beam& beam);

}  // namespace bvp::beam
