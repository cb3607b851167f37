// From the options of poisson2d to a mesh and a problem on it.
#pragma once

#include <string>
#include <vector>

#include "common/cli/extras/timing.hpp"
#include "common/plane/domain.hpp"
#include "extras/poisson2d/field.hpp"

namespace bvp::plane {

inline constexpr Option load_option{option::load.name, "RULE",
                                    "gauss (default; seven points), vertex, centroid or edge-midpoint"};
inline constexpr Option degree_option{"degree", "1|2", "linear triangles (the default), or quadratic ones"};
inline constexpr Option equation_option{
    "equation", "NAME", "poisson; heat (the default once a time is involved), with u_t; or wave, with u_tt"};
inline constexpr Option dirichlet_option{"dirichlet", "NAME=FORMULA",
                                         "u on a part of the boundary, such as left or all; repeatable", nullptr,
                                         Occurs::repeatedly};
inline constexpr Option neumann_option{
    "neumann", "NAME=FORMULA",
    "the outward flux alpha du/dn on a part; repeatable. Parts without a condition have none", nullptr,
    Occurs::repeatedly};

Options options();

extern const Example bump;
extern const Example corner;
extern const Example plate;
extern const Example drum;

enum class Equation { poisson, heat, wave };

struct Posed {
    Domain domain;
    Field field{};
    Rules rules{};
    Equation equation = Equation::poisson;
    Formula u0 = 0;
    Formula u1 = 0;
    Clock clock{0, 1};
    double theta = 0.5;
    std::vector<std::string> description{};
};

Posed read_problem(Input& input, int default_n, int default_steps);

}  // namespace bvp::plane
