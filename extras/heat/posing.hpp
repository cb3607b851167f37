// From the options of heat to a rod.
#pragma once

#include <string>
#include <vector>

#include "common/cli/extras/timing.hpp"
#include "extras/heat/rod.hpp"

namespace bvp::heat {

inline constexpr Option exact_option{
    option::exact.name, "FORMULA",
    "the exact solution u(x, t); without --f, the load and the end data follow from it, and so does a missing --u0"};
inline constexpr Clock usual_clock{0.1, 100};

extern const Example sine;
extern const Example tent;

/// `end` is the last time, up to which an exact solution is compared with the data.
Rod read_rod(Input& input, double end);

std::vector<std::string> describe(const Rod& rod);

}  // namespace bvp::heat
