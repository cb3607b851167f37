// Can the mesh resolve the problem at all?
#pragma once

#include "common/formula/inspect/survey.hpp"
#include "common/mesh/mesh.hpp"

namespace bvp {

/// The largest values over some elements, with their places. Above its limit, either one turns an entry off the
/// diagonal positive, and a layer that falls into such an element makes the solution oscillate.
struct Resolution {
    Extreme reaction{};  ///< |c| h^2 / alpha
    Extreme peclet{};    ///< |beta| h / (2 alpha)

    static constexpr double reaction_limit = 6;
    static constexpr double peclet_limit = 1;
};

/// Over all elements. A number that is surely below its limit is left at 0.
Resolution resolution(const Problem& problem, const Mesh& mesh);

/// Over the elements where a layer starts. A layer-adapted mesh is coarse elsewhere on purpose.
Resolution resolution_at_layers(const Problem& problem, const Mesh& mesh);

}  // namespace bvp
