// The catalogue of known mistakes. Each has its id, its hint and the ways of making it side by side.
#pragma once

#include <string_view>
#include <vector>

#include "common/grading/diagnose/draft.hpp"

namespace bvp {

/// Collects the slips that can happen in one draft.
class Slips {
public:
    void add(Moment moment, std::string detail, std::function<void(Draft&)> plant, std::optional<Stage> stage = {}) {
        list.push_back({mistake, moment, std::move(detail), std::move(plant), stage});
    }

    const Mistake* mistake = nullptr;  ///< the one being listed
    std::vector<Slip> list;
};

struct Mistake {
    std::string_view id;
    std::optional<Stage> stage;
    std::string_view what;
    std::string_view hint;  ///< points the way, and gives no code
    /// Null for one that is found another way, as a wrong factor is by fitting (see factors.hpp).
    void (*list_slips)(const Draft&, Slips&) = nullptr;
};

/// The groups of the catalogue, the likeliest first in each.
std::vector<Mistake> mistakes_in_terms();
std::vector<Mistake> mistakes_at_ends();
std::vector<Mistake> mistakes_with_variation();
std::vector<Mistake> mistakes_in_tables();

/// Throws an InputError with the nearest known id.
const Mistake& find_mistake(std::string_view id);

const Mistake& h_off_by_one();
const Mistake& iteration_not_converged();
const Mistake& exact_solution_sampled();

/// All slips that can happen in a draft, in the order of the catalogue.
std::vector<Slip> slips_for(const Draft& draft);

}  // namespace bvp
