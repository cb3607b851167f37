#pragma once

#include <string_view>

#include "extras/poisson2d/triangles.hpp"

namespace bvp::plane {

/// Reads Gmsh's ASCII formats 2.2 and 4.1. Each physical curve becomes a part, under its name or else its number.
/// Nodes that no triangle uses are dropped. Throws an InputError that starts with "line N:".
Triangulation parse_gmsh(std::string_view text);

}  // namespace bvp::plane
