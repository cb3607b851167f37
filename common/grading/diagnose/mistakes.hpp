// The catalogue of known mistakes. Each has its id, its hint and the ways of making it side by side.
#pragma once

#include <string_view>
#include <vector>

#include "common/grading/diagnose/draft.hpp"

namespace bvp {

/// Collects the slips that can happen in one draft.
class Slips {
public:
    void add(Stage stage, std::string detail, std::function<void(Draft&)> plant) {
        list.push_back({mistake, stage, std::move(detail), std::move(plant)});
    }

    const Mistake* mistake = nullptr;  ///< the one being listed
    std::vector<Slip> list;
};

struct Mistake {
    std::string_view id;
    std::string_view what;
    std::string_view hint;  ///< points the way, and gives no code
    /// Null for the two that are not planted in a draft.
    void (*list_slips)(const Draft&, Slips&) = nullptr;
};

/// The groups of the catalogue, the likeliest first in each.
std::vector<Mistake> mistakes_in_terms();
std::vector<Mistake> mistakes_at_ends();
std::vector<Mistake> mistakes_with_variation();
std::vector<Mistake> other_schemes();

/// Throws an InputError with the nearest known id.
const Mistake& find_mistake(std::string_view id);

const Mistake& h_off_by_one();
const Mistake& iteration_not_converged();
const Mistake& exact_solution_sampled();
/// Sound schemes that are not the course's. It has no id, and is explained but never named as a mistake.
const Mistake& another_scheme();

/// All slips that can happen in a draft, in the order of the catalogue.
std::vector<Slip> slips_for(const Draft& draft);

}  // namespace bvp
