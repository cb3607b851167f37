// From the options of plate to a mesh and a plate on it.
#pragma once

#include "common/plane/domain.hpp"
#include "extras/plate/morley.hpp"

namespace bvp::plate {

inline constexpr Option clamped_option{
    "clamped", "NAME", "a part with w = 0 and no slope, such as left or all; repeatable", nullptr, Occurs::repeatedly};
inline constexpr Option supported_option{"supported", "NAME",
                                         "a part with w = 0 and no moment; repeatable. All other parts are free",
                                         nullptr, Occurs::repeatedly};

Options options();

extern const Example clamped;
extern const Example supported;
extern const Example balcony;

struct Posed {
    plane::Domain domain;
    Plate plate{};
    std::vector<std::string> description{};
};

Posed read_plate(Input& input, int default_n);

/// w_xx, w_xy and w_yy.
std::array<Formula, 3> second_derivatives(const Formula& w);

}  // namespace bvp::plate
