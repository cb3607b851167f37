// The linear system, step by step, to compare with one's own.
#pragma once

#include "common/assembly/assemble.hpp"
#include "common/io/report/report.hpp"

namespace bvp {

/// An element's matrices and load, side by side.
std::vector<std::string> element_lines(const Element& element);

/// The element matrices, the assembled system, and the system after the end conditions. Of a long mesh, only the
/// first and last rows are shown.
void show_system(Report& report, const Problem& problem, const Mesh& given, const Scheme& scheme);

}  // namespace bvp
