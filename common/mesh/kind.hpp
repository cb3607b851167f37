#pragma once

#include "common/mesh/mesh.hpp"

namespace bvp {

enum class MeshKind { uniform, shishkin, bakhvalov, adaptive, file };

/// True if the problem and n alone decide the mesh.
constexpr bool has_formula(MeshKind kind) { return kind != MeshKind::adaptive && kind != MeshKind::file; }

/// The mesh of a kind that has a formula, for elements of this degree.
inline Mesh mesh_by_formula(MeshKind kind, const Problem& problem, int n, int degree) {
    if (kind == MeshKind::shishkin) return shishkin_mesh(problem, n, degree);
    return kind == MeshKind::bakhvalov ? bakhvalov_mesh(problem, n, degree) : uniform_mesh(problem, n);
}

}  // namespace bvp
