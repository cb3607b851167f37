#pragma once

#include <filesystem>
#include <string_view>

#include "common/mesh/mesh.hpp"

namespace bvp {

/// The vertices from a to b (or from b to a), ends included: a list of numbers, or a column of a table. An end that
/// was rounded, as 3.1416 for pi, is moved onto the interval's.
Mesh parse_mesh(std::string_view text, Interval interval);

Mesh read_mesh_file(const std::filesystem::path& path, Interval interval);

}  // namespace bvp
