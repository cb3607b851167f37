// The sound schemes of other books, each as a change to an element or to an end of the plain ones.
#pragma once

#include "common/assembly/conditions.hpp"
#include "common/assembly/finite_elements.hpp"

namespace bvp {

/// Finite volumes: turns FD's element e of a mesh of centres into one whose cells meet at the face inside it.
void split_at_face(Element& element, const Problem& problem, const Mesh& centres, int e, Convection convection);

/// Numerov: weighs c u and f of FD's element e as (1, 10, 1)/12, which is of order 4.
void weigh_as_numerov(Element& element, const Problem& problem, const Mesh& mesh, int e);

/// The load M f, from the values of f at the nodes.
Local interpolated_load(int p, double h, Samples f);

/// Replaces the diffusion term of element e, of degree 1.
void change_diffusion(Element& element, const Problem& problem, const Mesh& mesh, int e, Diffusion how);

/// What these schemes, and upwinding, change at an end that is not fixed.
End as_in_other_books(End end, const Problem& problem, const Mesh& mesh, const Scheme& scheme);

/// alpha half a step beyond an end, between it and its ghost node.
double ghost_alpha(const Problem& problem, const Mesh& mesh, Side side);

/// Makes an end's row alpha times the outward slope of its element, which is `h` long.
void difference_two_points(System& system, Side side, double alpha, double h);

/// Makes an end's row alpha times the outward slope of the parabola through three nodes, `h` apart.
void difference_three_points(System& system, Side side, double alpha, std::array<double, 2> h);

}  // namespace bvp
