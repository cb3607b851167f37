#pragma once

#include <string>
#include <vector>

#include "common/assembly/solve.hpp"
#include "common/io/report/report.hpp"

namespace bvp {

/// The range of u, its values if they are few, and the JSON of its size.
void show_values(Report& report, const Solution& solution);

/// The comments as '#' lines, then `x u` for each node, in the fewest digits that read back exactly.
Contents solution_contents(Solution solution, std::vector<std::string> comments);

}  // namespace bvp
