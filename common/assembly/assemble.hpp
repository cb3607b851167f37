// Step 5 of 7. Assembly: the elements add up to a system with a row for every node. The end conditions come next.
#pragma once

#include "common/assembly/finite_elements.hpp"
#include "common/linalg/band_matrix.hpp"

namespace bvp {

/// Adds element e into the rows of its nodes. Neighbours share a node, so every entry is added to, never set.
inline void add_element(System& system, int e, const Element& element) {
    const auto& [p, stiffness, convection, mass, load] = element;
    const int first = p * e;  // the number of its first node
    for (int i = 0; i <= p; ++i) {
        for (int j = 0; j <= p; ++j) {
            if (j != i) system.matrix.off(first + i, first + j) += stiffness[i][j] + convection[i][j] + mass[i][j];
            // The matrix keeps row sums in place of its diagonal. A constant has no slope, so only the mass has any.
            system.matrix.row_sum(first + i) += mass[i][j];
        }
        system.load[first + i] += load[i];
    }
}

/// A point load s delta(x - x0) adds s phi_i(x0) to row i. For FD that shares it linearly between two nodes.
void add_point_loads(std::vector<double>& load, const Problem& problem, const Mesh& mesh, int p);

/// The mesh is that of the nodes (see nodes_for).
System assemble(const Problem& problem, const Mesh& mesh, const Scheme& scheme);

/// The elements, to look at or to change: those of a sorted list, or else all.
std::vector<Element> elements_of(const Problem& problem, const Mesh& mesh, const Scheme& scheme,
                                 std::span<const int> only = {});

}  // namespace bvp
