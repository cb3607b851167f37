#pragma once

#include <string_view>

#include "common/plane/triangles.hpp"

namespace bvp::plane {

struct GmshMesh {
    Triangulation mesh;
    bool is_periodic = false;  ///< the file pairs some sides, which the mesh does not
};

/// Reads Gmsh's ASCII formats 2.2 and 4.1. Each physical curve becomes a part, under its name or else its number.
/// Nodes that no triangle uses are dropped. Throws an InputError that starts with "line N:".
GmshMesh parse_gmsh(std::string_view text);

}  // namespace bvp::plane
