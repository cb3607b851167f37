// A textbook solver, written as a student writes one, with the usual mistakes to choose from. It shares no mesh,
// assembly or solver with the library, and nothing with the diagnosis, so that it can test them.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "common/problem/problem.hpp"

namespace bvp::pupil {

enum class Method { fd, p1, p2 };
enum class Rule { exact, trapezoid, midpoint, simpson, gauss2, gauss3, gauss4, gauss5 };
enum class Mass { consistent, lumped };
enum class Coefficients { exact, midpoint };

struct Scheme {
    Method method = Method::p1;
    Rule load = Rule::exact;
    Mass mass = Mass::consistent;
    Coefficients coefficients = Coefficients::exact;

    bool operator==(const Scheme&) const = default;
};

/// A way to make a mistake. Most mistakes can be made in several.
enum class Slip {
    long_h_in_matrix,  ///< h = (b - a)/n
    long_h_in_nodes,
    long_h_in_both,
    short_h_in_matrix,  ///< h = (b - a)/(n + 2)
    short_h_in_nodes,
    short_h_in_both,
    load_sign,
    load_times_h,
    load_over_h,
    load_times_h2,
    load_over_h2,
    load_from_previous_node,
    load_from_next_node,
    load_first_element,
    reaction_missing,
    mass_without_h,
    neumann_sign,
    neumann_data_missing,
    flux_without_alpha,
    one_sided_difference,
    full_cell,
    dirichlet_data_only_printed,
    dirichlet_data_forgotten,
    slope_taken_for_value,
    value_taken_for_slope,
    ends_as_interior_nodes,
    dirac_as_value,
    dirac_over_h,
    p2_node_spacing,
    alpha_at_left_end,
    alpha_at_right_end,
    alpha_outside_derivative,
    mean_h_everywhere,
    first_h_everywhere,
    jacobi_stopped_early,
    gauss_seidel_stopped_early,
    exact_solution_sampled,
};
using Slips = std::set<Slip>;

enum class Solver { elimination, jacobi, gauss_seidel };

struct Exercise {
    Problem problem{};
    std::vector<double> vertices{};

    bool is_uniform() const;
};

struct Answer {
    std::vector<double> x{};
    std::vector<double> u{};

    /// The lines "x u", each number with so many significant digits.
    std::string text(int digits = 16) const;
};

Answer solve(const Exercise& exercise, const Scheme& scheme, const Slips& slips = {},
             Solver solver = Solver::elimination);

std::vector<Slip> all_slips();
/// The id of the mistake, as `check` reports it.
std::string id_of(Slip slip);
/// Whether a program for this exercise has the line in which the slip is made.
bool can_happen(Slip slip, const Exercise& exercise, const Scheme& scheme);

}  // namespace bvp::pupil
