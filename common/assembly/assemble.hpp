// From a problem and a mesh to a linear system, with one row for every node. The end conditions come afterwards.
#pragma once

#include <array>
#include <vector>

#include "common/assembly/scheme.hpp"
#include "common/linalg/band_matrix.hpp"
#include "common/mesh/mesh.hpp"

namespace bvp {

System assemble(const Problem& problem, const Mesh& mesh, const Scheme& scheme);

System assemble_finite_differences(const Problem& problem, const Mesh& mesh);
System assemble_finite_elements(const Problem& problem, const Mesh& mesh, const Scheme& scheme);

/// A point load s delta(x - x0) adds s phi_i(x0) to row i, whatever the rule. For FD that shares it linearly between
/// two nodes.
void add_point_loads(std::vector<double>& load, const Problem& problem, const Mesh& mesh, Method method);

/// One element's integrals, to look at. Entries past its number of nodes are 0.
struct ElementView {
    using Row = std::array<double, 3>;
    using Matrix = std::array<Row, 3>;
    int nodes = 2;
    Matrix stiffness{};
    Matrix convection{};
    Matrix mass{};
    Row load{};
};
ElementView view_element(const Problem& problem, const Mesh& mesh, const Scheme& scheme, int e);
std::vector<ElementView> view_elements(const Problem& problem, const Mesh& mesh, const Scheme& scheme);

}  // namespace bvp
