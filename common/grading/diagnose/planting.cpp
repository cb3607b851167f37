#include <algorithm>
#include <cmath>

#include "common/grading/diagnose/search.hpp"

namespace bvp {
namespace {

/// Among thousands of pairs one may fit by chance, unless each of its slips moves the values far more than they are
/// uncertain.
constexpr double least_effect_in_a_pair = 20;

bool same_row(const System& first, const System& second, int i) {
    bool same = first.load[i] == second.load[i];
    for (int j = first.matrix.first(i); j <= first.matrix.last(i); ++j)
        same = same && first.matrix(i, j) == second.matrix(i, j);
    return same;
}

Finding finding_of(const Slip& slip) { return {slip.mistake, slip.detail}; }

}  // namespace

Planter::Planter(const Comparison& comparison, const Scheme& scheme)
    : comparison_(&comparison),
      integrator_(std::make_unique<Integrator>(comparison.problem(), comparison.placement().mesh, scheme)),
      draft_(*integrator_),
      slips_(slips_for(draft_)) {}

std::vector<double> Planter::fingerprint() {
    std::vector<double> sums(4);
    sums[3] =
        (draft_.method() == Method::fd ? 1 : 0) + (integrator_->scheme().coefficients == Coefficients::exact ? 2 : 0);
    double weight = 1;
    for (const Element& element : (*integrator_)({}).elements) {
        weight = 1 + std::fmod(weight * 1.37, 1);
        sums[0] += weight * (element.stiffness[0][0] + element.convection[0][1]);
        sums[1] += weight * (element.mass[0][0] + 3 * element.mass[0][1]);
        sums[2] += weight * (element.load[0] + 3 * element.load[1]);
    }
    return sums;
}

System Planter::system_with(std::initializer_list<const Slip*> slips) const { return draft_system(draft_, slips); }

bool Planter::holds(const System& system, int skipped_at_ends) const {
    if (draft_.problem().mean) return true;  // its load is balanced only when it is solved
    for (int i = skipped_at_ends; i < draft_.nodes() - skipped_at_ends; ++i) {
        if (comparison_->violation(system, comparison_->values(), i) > 0) return false;
    }
    return true;
}

std::optional<std::vector<double>> Planter::reproduction(const System& system) const {
    if (!holds(system, 0)) return std::nullopt;  // much cheaper than a solve
    std::vector<double> u = solve_draft(draft_, system);
    return comparison_->fits(u) ? std::optional(std::move(u)) : std::nullopt;
}

Explanation Planter::explanation(std::vector<Finding> findings, double difference) const {
    return {std::move(findings), integrator_->scheme(), difference, comparison_};
}

std::vector<Explanation> Planter::singles(Budget& budget) {
    // A slip that moves the values no more than they are uncertain explains nothing.
    return singles_beyond(3 * comparison_->uncertainty(), budget);
}

std::vector<Explanation> Planter::singles_beyond(double effect, Budget& budget) {
    std::vector<Explanation> found;
    for (const Slip& slip : slips_) {
        if (!budget.spend(draft_.nodes())) break;
        const auto u = reproduction(system_with({&slip}));
        if (u && distance(*u, comparison_->solution(integrator_->scheme())) > effect)
            found.push_back(explanation({finding_of(slip)}, comparison_->difference(*u)));
    }
    return found;
}

std::optional<Explanation> Planter::unconverged(Budget& budget) {
    const auto iterate =
        find_iterate(*comparison_, system_with({}), comparison_->solution(integrator_->scheme()), budget);
    if (!iterate) return std::nullopt;
    return explanation({{&iteration_not_converged(), iterate->detail}}, iterate->difference);
}

std::vector<Planter::Planted> Planter::plant_each(Budget& budget) const {
    const System clean = system_with({});
    const std::vector<double> right = solve_draft(draft_, clean);
    const int end_rows = draft_.degree + 1;
    std::vector<Planted> planted;
    for (const Slip& slip : slips_) {
        if (!budget.spend(2 * draft_.nodes())) break;
        System system = system_with({&slip});
        std::vector<double> u = solve_draft(draft_, system);
        const auto is_same = [&](const std::vector<double>& other) {
            return distance(u, other) <= 1e-12 * max_norm(u);
        };
        const auto is_repeat = [&](const Planted& other) {
            return other.slip->mistake == slip.mistake && is_same(other.u);
        };
        if (is_same(right) || std::ranges::any_of(planted, is_repeat)) continue;
        bool is_at_ends = true;
        for (int i = end_rows; i < draft_.nodes() - end_rows; ++i)
            is_at_ends = is_at_ends && same_row(system, clean, i);
        const bool holds_inside = holds(system, end_rows);
        planted.push_back({&slip, std::move(system), std::move(u), is_at_ends, holds_inside});
    }
    return planted;
}

std::optional<Explanation> Planter::pair(Budget& budget) {
    const std::vector<Planted> planted = plant_each(budget);
    const auto is_needed = [&](const Planted& without_it) {
        return !(comparison_->difference(without_it.u) < least_effect_in_a_pair * comparison_->uncertainty());
    };
    // On nodes that are off by one, h is one of the two. Its slips come first.
    const bool needs_h = comparison_->placement().fit == Fit::off_by_one;
    for (int j = 1; j < length(planted); ++j) {
        for (int i = 0; i < j && (!needs_h || planted[i].slip->mistake == &h_off_by_one()); ++i) {
            const Planted& first = planted[i];
            const Planted& second = planted[j];
            // A slip at the ends cannot mend the rows between them.
            if ((first.is_at_ends && !second.holds_inside) || (second.is_at_ends && !first.holds_inside)) continue;
            const bool are_apart = first.slip->mistake != second.slip->mistake;
            if (!(are_apart || first.is_at_ends) || !is_needed(first) || !is_needed(second)) continue;
            if (!budget.spend(draft_.nodes())) return std::nullopt;
            if (const auto u = reproduction(system_with({first.slip, second.slip})))
                return explanation({finding_of(*first.slip), finding_of(*second.slip)}, comparison_->difference(*u));
        }
    }
    return std::nullopt;
}

std::optional<Explanation> Planter::slip_and_unconverged(Budget& budget) {
    for (const Planted& planted : plant_each(budget)) {
        const auto iterate = find_iterate(*comparison_, planted.system, planted.u, budget);
        // Late iterates lie so close together that one of them would fit a great many answers.
        if (!iterate || iterate->step < least_effect_in_a_pair * comparison_->uncertainty()) continue;
        return explanation({finding_of(*planted.slip), {&iteration_not_converged(), iterate->detail}},
                           iterate->difference);
    }
    return std::nullopt;
}

}  // namespace bvp
