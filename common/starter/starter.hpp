// One lab's starter, cut from the complete program in starter/solver.cpp.
#pragma once

#include <string>

#include "common/grading/tasks/variants.hpp"

namespace bvp {

enum class Gaps { open, filled };

/// The earlier labs' parts are filled in, and the later ones are left out.
std::string starter_program(int lab, const VariedNumbers& numbers, Gaps gaps = Gaps::open);

}  // namespace bvp
