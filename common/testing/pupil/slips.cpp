// Which mistake each slip is, and where it can be made.
#include <algorithm>

#include "common/testing/pupil/pupil.hpp"

namespace bvp::pupil {

namespace {

enum class Need { uniform_mesh, graded_mesh, differences, elements, linear, quadratic, slope, no_robin, reaction };

struct Entry {
    std::string_view id;
    std::vector<Slip> slips;
    std::vector<Need> needs{};
};

const std::vector<Entry> table{
    {"h-off-by-one",
     {Slip::long_h_in_matrix, Slip::long_h_in_nodes, Slip::long_h_in_both, Slip::short_h_in_matrix,
      Slip::short_h_in_nodes, Slip::short_h_in_both},
     {Need::uniform_mesh}},
    {"load-sign", {Slip::load_sign}},
    {"load-not-scaled", {Slip::load_times_h, Slip::load_over_h}},
    {"load-not-scaled", {Slip::load_times_h2, Slip::load_over_h2}, {Need::differences}},
    {"load-shifted", {Slip::load_from_previous_node, Slip::load_from_next_node}, {Need::uniform_mesh}},
    {"load-first-element", {Slip::load_first_element}, {Need::elements}},
    {"reaction-missing", {Slip::reaction_missing}},
    {"mass-not-scaled", {Slip::mass_without_h}, {Need::elements}},
    {"neumann-sign", {Slip::neumann_sign}, {Need::slope}},
    {"neumann-data-missing", {Slip::neumann_data_missing}, {Need::slope}},
    {"flux-without-alpha", {Slip::flux_without_alpha}, {Need::slope}},
    {"neumann-first-order", {Slip::one_sided_difference}, {Need::slope, Need::linear}},
    {"neumann-full-cell", {Slip::full_cell}, {Need::slope, Need::differences}},
    {"dirichlet-data-missing", {Slip::dirichlet_data_only_printed, Slip::dirichlet_data_forgotten}},
    {"wrong-boundary-type", {Slip::slope_taken_for_value}, {Need::slope, Need::no_robin}},
    {"wrong-boundary-type", {Slip::value_taken_for_slope}, {Need::reaction}},
    {"wrong-boundary-type", {Slip::ends_as_interior_nodes}, {Need::differences}},
    {"dirac-not-scaled", {Slip::dirac_as_value, Slip::dirac_over_h}},
    {"p2-element-length", {Slip::p2_node_spacing}, {Need::quadratic}},
    {"coefficient-at-endpoint", {Slip::alpha_at_left_end, Slip::alpha_at_right_end}},
    {"alpha-outside-derivative", {Slip::alpha_outside_derivative}, {Need::linear}},
    {"uniform-h-on-graded-mesh", {Slip::mean_h_everywhere, Slip::first_h_everywhere}, {Need::graded_mesh}},
    {"iteration-not-converged", {Slip::jacobi_stopped_early}, {Need::linear}},
    {"iteration-not-converged", {Slip::gauss_seidel_stopped_early}},
    {"exact-solution-sampled", {Slip::exact_solution_sampled}, {Need::uniform_mesh}},
};

const Entry& entry_of(Slip slip) {
    return *std::ranges::find_if(table, [&](const Entry& entry) { return std::ranges::count(entry.slips, slip) > 0; });
}

bool is_met(Need need, const Exercise& exercise, Method method) {
    const Problem& problem = exercise.problem;
    const auto is_robin = [](const Condition& end) { return !end.is_dirichlet() && !end.is_neumann(); };
    switch (need) {
        case Need::uniform_mesh: return exercise.is_uniform();
        case Need::graded_mesh: return !exercise.is_uniform();
        case Need::differences: return method == Method::fd;
        case Need::elements: return method != Method::fd;
        case Need::linear: return method != Method::p2;
        case Need::quadratic: return method == Method::p2;
        case Need::slope: return !problem.left.is_dirichlet() || !problem.right.is_dirichlet();
        case Need::no_robin: return !is_robin(problem.left) && !is_robin(problem.right);
        case Need::reaction: return !problem.c.is_zero();
    }
    return false;
}

}  // namespace

std::vector<Slip> all_slips() {
    std::vector<Slip> slips;
    for (const Entry& entry : table) slips.insert(slips.end(), entry.slips.begin(), entry.slips.end());
    return slips;
}

std::string id_of(Slip slip) { return std::string(entry_of(slip).id); }

bool can_happen(Slip slip, const Exercise& exercise, const Scheme& scheme) {
    // With no reaction and no end that holds u, the matrix is singular and there are no numbers to hand in.
    if (slip == Slip::reaction_missing && exercise.problem.left.is_neumann() && exercise.problem.right.is_neumann())
        return false;
    return std::ranges::all_of(entry_of(slip).needs, [&](Need need) { return is_met(need, exercise, scheme.method); });
}

}  // namespace bvp::pupil
