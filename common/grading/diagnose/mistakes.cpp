#include "common/grading/diagnose/mistakes.hpp"

#include "common/grading/diagnose/slips.hpp"
#include "common/io/words.hpp"

namespace bvp {
namespace {

// Where two mistakes give the same numbers, the earlier is the likelier.
// clang-format off
constexpr std::array catalogue = std::to_array<Mistake>({
    {"h-off-by-one", "The step h is computed from the wrong count",
     "Draw the mesh for n = 3. How many interior nodes has it, and how many elements? Where does your last node land?",
     slips::h_off_by_one},
    {"load-sign", "The load has the wrong sign",
     "The equation starts with a minus sign. With f > 0 and fixed ends, which way should u bend?",
     slips::load_sign},
    {"p2-element-length", "The distance between nodes is taken for the length of an element",
     "A quadratic element has three nodes. Which two of them is the h of its matrices measured between?",
     slips::p2_element_length},
    {"dirac-not-scaled", "A point load is treated as a value of f",
     "A point load has a total, not a height. Should its total change when you refine the mesh?",
     slips::dirac_not_scaled},
    {"load-not-scaled", "The load has the wrong power of h",
     "Write out one row, and count the powers of h on each side. Does your u settle down as n grows?",
     slips::load_not_scaled},
    {"load-shifted", "The load is taken one node off",
     "Print the x at which f is evaluated for your first unknown. Is it that unknown's own node?",
     slips::load_shifted},
    {"load-first-element", "The load of the first element is used for all of them",
     "Print your load vector. Does it follow f along the interval?",
     slips::load_first_element},
    {"reaction-missing", "The term c u is missing",
     "Change c and run again. Does anything change?",
     slips::reaction_missing},
    {"mass-not-scaled", "The term c u has lost its power of h",
     "The entries of the mass matrix add up to the integral of c. Do yours?",
     slips::mass_not_scaled},
    {"neumann-sign", "The boundary term has the wrong sign",
     "Integrate by parts again, and keep both ends of the bracket. "
     "Compare the slope of your u at that end with the condition.",
     slips::neumann_sign},
    {"neumann-data-missing", "The boundary term is missing",
     "Only u' = 0 comes for free. Where does any other slope enter your system?",
     slips::neumann_data_missing},
    {"flux-without-alpha", "The boundary term lacks its factor alpha",
     "The condition gives u'. Which quantity does integration by parts leave at the end?",
     slips::flux_without_alpha},
    {"neumann-first-order", "The condition on u' is a one-sided difference",
     "That row errs by O(h), and spoils the order everywhere. Balance the equation over the half cell at the end.",
     slips::neumann_first_order},
    {"neumann-full-cell", "The end row is not halved",
     "An interior node has an element on each side. How much of that does an end node have, in each term of its row?",
     slips::neumann_full_cell},
    {"dirichlet-data-missing", "A boundary value is not moved to the load",
     "Write out the row next to that end. What becomes of the term that holds the known value?",
     slips::dirichlet_data_missing},
    {"wrong-boundary-type", "An end has another kind of condition",
     "Compare the value and the slope of your u at each end with the conditions. Which nodes are unknowns?",
     slips::wrong_boundary_type},
    {"coefficient-at-endpoint", "A coefficient is taken at an end of each element",
     "Which single point of an element stands for all of it to second order?",
     slips::coefficient_at_endpoint},
    {"alpha-outside-derivative", "The scheme solves -alpha u'' in place of -(alpha u')'",
     "Apply the product rule, and see which term is lost. It is the flux alpha u' that must balance at each node.",
     slips::alpha_outside_derivative},
    {"uniform-h-on-graded-mesh", "One h is used on a mesh whose elements differ",
     "Look for each h in your formulas. Which element does it belong to?",
     slips::uniform_h_on_graded_mesh},
    {"iteration-not-converged", "The iteration stopped too early",
     "A small step does not mean a small error, which can be n^2 times the step. Iterate further, or solve directly."},
    {"exact-solution-sampled", "These are the values of the exact solution, not of a scheme",
     "A computed solution differs from the exact one by its discretisation error. Did you write out the right array?"},
    {"", "You use a scheme that is sound, but is not one of this course's",
     "Only the schemes of the handouts can be accepted.",
     slips::another_scheme},
});
// clang-format on

}  // namespace

const Mistake& another_scheme() { return catalogue.back(); }

const Mistake& find_mistake(std::string_view id) {
    std::vector<std::string> ids;
    ids.reserve(catalogue.size());
    for (const Mistake& mistake : std::span(catalogue).first(catalogue.size() - 1)) ids.emplace_back(mistake.id);
    return catalogue.at(index_of_word({std::string(id), "the mistake"}, ids));
}

const Mistake& h_off_by_one() {
    static const Mistake& found = find_mistake("h-off-by-one");
    return found;
}
const Mistake& iteration_not_converged() { return find_mistake("iteration-not-converged"); }
const Mistake& exact_solution_sampled() { return find_mistake("exact-solution-sampled"); }

std::vector<Slip> slips_for(const Draft& draft) {
    Slips slips;
    for (const Mistake& mistake : catalogue) {
        slips.mistake = &mistake;
        if (mistake.list_slips != nullptr) mistake.list_slips(draft, slips);
    }
    return std::move(slips.list);
}

}  // namespace bvp
