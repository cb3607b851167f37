#include "common/grading/diagnose/mistakes.hpp"

#include "common/io/words.hpp"

namespace bvp {
namespace {

std::vector<Mistake> mistakes_in_running() {
    return {{"term-factor", Stage::matrix, "A term has a wrong factor",
             "Write out one row on paper, and hold each of its terms against your code. Mind the brackets: a/2*h is "
             "not a/(2*h)."},
            {"iteration-not-converged", Stage::solver, "The iteration stopped too early",
             "A small step does not mean a small error, which can be n^2 times the step. Iterate further, or solve "
             "directly."},
            {"exact-solution-sampled", std::nullopt, "These are the values of the exact solution, not of a scheme",
             "A computed solution differs from the exact one by its discretisation error. Did you write out the right "
             "array?"}};
}

/// Where two mistakes give the same numbers, the earlier is the likelier.
const std::vector<Mistake>& catalogue() {
    static const std::vector<Mistake> all = [] {
        std::vector<Mistake> list;
        for (const auto group :
             {mistakes_in_terms, mistakes_at_ends, mistakes_with_variation, mistakes_in_running, mistakes_in_tables})
            std::ranges::copy(group(), std::back_inserter(list));
        return list;
    }();
    return all;
}

}  // namespace

const Mistake& find_mistake(std::string_view id) {
    if (const auto found = std::ranges::find(catalogue(), id, &Mistake::id); found != catalogue().end()) return *found;
    std::vector<std::string> ids;
    ids.reserve(catalogue().size());
    for (const Mistake& mistake : catalogue()) ids.emplace_back(mistake.id);
    return catalogue().at(index_of_word({std::string(id), "the mistake"}, ids));
}

const Mistake& h_off_by_one() { return find_mistake("h-off-by-one"); }
const Mistake& iteration_not_converged() { return find_mistake("iteration-not-converged"); }
const Mistake& exact_solution_sampled() { return find_mistake("exact-solution-sampled"); }

std::vector<Slip> slips_for(const Draft& draft) {
    Slips slips;
    for (const Mistake& mistake : catalogue()) {
        slips.mistake = &mistake;
        if (mistake.list_slips != nullptr) mistake.list_slips(draft, slips);
    }
    return std::move(slips.list);
}

}  // namespace bvp
