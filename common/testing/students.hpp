// Students who work from a starter.
#pragma once

#include "common/starter/starter.hpp"
#include "common/testing/programs.hpp"

namespace bvp::testing {

/// Writes the solver's parts with all their answers, as a student who has done the course has them.
void write_finished_solver(const Scratch& here, const std::filesystem::path& folder, Language language);

}  // namespace bvp::testing
