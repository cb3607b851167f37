#pragma once

#include <string>
#include <vector>

#include "common/assembly/solve.hpp"
#include "common/io/staging.hpp"

namespace bvp {

/// The comments as '#' lines, then `x u` for each node, in the fewest digits that read back exactly.
Contents solution_contents(Solution solution, std::vector<std::string> comments);

}  // namespace bvp
