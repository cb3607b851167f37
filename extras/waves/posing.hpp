// From the options of waves to an equation.
#pragma once

#include <string>
#include <vector>

#include "common/cli/extras/timing.hpp"
#include "extras/waves/wave.hpp"

namespace bvp::waves {

inline constexpr Option equation_option{"equation", "NAME",
                                        "transport (default), u_t + c u_x = f; or wave, u_tt = c^2 u_xx + f"};
inline constexpr Option ends_option{"ends", "KIND",
                                    "of the string: fixed (default), or none for an infinite one, shown on (a, b)"};
inline constexpr Option u1_option{option::u1.name, "FORMULA",
                                  "for the string, u_t at t = 0 (0); a blow at one point is delta(x-x0)"};
inline constexpr Option speed_option{"speed", "FORMULA",
                                     "c (1); for transport it may be negative, and depend on x and t"};
inline constexpr Option inflow_option{"inflow", "FORMULA",
                                      "u where the flow enters, in t; without it, u0 and f go on beyond the interval"};
inline constexpr Option f_option{option::f.name, "FORMULA", "the source, in x and t (0)"};
inline constexpr Option exact_option{option::exact.name, "FORMULA",
                                     "the exact solution u(x, t); the data that you do not give follow from it"};

extern const Example pulse;
extern const Example channel;
extern const Example plucked;
extern const Example struck;

/// `end` is the last time, up to which an exact solution is compared with the data.
Wave read_wave(Input& input, double end);

std::vector<std::string> describe(const Wave& wave);

}  // namespace bvp::waves
