// The orders of convergence that theory promises, once the mesh resolves the solution.
#pragma once

#include <string>
#include <vector>

#include "common/analysis/study.hpp"

namespace bvp {

struct Theory {
    Orders orders{};
    std::vector<std::string> reasons{};  ///< a sentence for each thing that costs an order
};

Theory expected_orders(const Problem& problem, const Scheme& scheme, const std::vector<Mesh>& meshes);

}  // namespace bvp
