// For each mistake, the ways in which programs make it. mistakes.cpp says what each one means.
#pragma once

#include "common/grading/diagnose/mistakes.hpp"

namespace bvp::slips {

// In the equation: slips_inside.cpp
void h_off_by_one(const Draft& draft, Slips& slips);
void load_sign(const Draft& draft, Slips& slips);
void load_not_scaled(const Draft& draft, Slips& slips);
void load_shifted(const Draft& draft, Slips& slips);
void load_first_element(const Draft& draft, Slips& slips);
void reaction_missing(const Draft& draft, Slips& slips);
void mass_not_scaled(const Draft& draft, Slips& slips);
void dirac_not_scaled(const Draft& draft, Slips& slips);
void p2_element_length(const Draft& draft, Slips& slips);
void coefficient_at_endpoint(const Draft& draft, Slips& slips);
void alpha_outside_derivative(const Draft& draft, Slips& slips);
void uniform_h_on_graded_mesh(const Draft& draft, Slips& slips);

// In the end conditions: slips_at_ends.cpp
void neumann_sign(const Draft& draft, Slips& slips);
void neumann_data_missing(const Draft& draft, Slips& slips);
void flux_without_alpha(const Draft& draft, Slips& slips);
void neumann_first_order(const Draft& draft, Slips& slips);
void neumann_full_cell(const Draft& draft, Slips& slips);
void dirichlet_data_missing(const Draft& draft, Slips& slips);
void wrong_boundary_type(const Draft& draft, Slips& slips);

// No mistakes, but not the course's schemes either: other_schemes.cpp
void another_scheme(const Draft& draft, Slips& slips);

}  // namespace bvp::slips
