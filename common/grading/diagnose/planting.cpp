#include <algorithm>
#include <cmath>
#include <numeric>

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

bool is_named(const Slip& slip) { return slip.mistake != &find_mistake("term-factor"); }

}  // namespace

std::vector<Finding> findings_of(const Slip& slip) {
    std::vector<Finding> findings{
        {slip.mistake, slip.detail, slip.stage ? slip.stage : slip.mistake->stage, slip.terms}};
    if (!slip.terms && findings[0].stage == Stage::ends) findings[0].terms = Terms();
    if (slip.second != nullptr) findings.push_back({slip.second, "", slip.second->stage, Terms()});
    return findings;
}

Planter::Planter(const Comparison& comparison, const Scheme& scheme)
    : comparison_(&comparison),
      integrator_(std::make_unique<Integrator>(comparison.problem(), comparison.placement().mesh, scheme)),
      draft_(*integrator_) {}

const std::vector<Slip>& Planter::listed() { return listed_.empty() ? listed_ = slips_for(draft_) : listed_; }
const std::vector<Part>& Planter::parts() { return parts_.empty() ? parts_ = parts_of(draft_) : parts_; }

std::vector<double> Planter::fingerprint() {
    std::vector<double> sums(5);
    sums[4] = static_cast<int>(scheme().closure);
    sums[3] = 2 * static_cast<int>(draft_.method()) + static_cast<int>(scheme().coefficients);
    double weight = 1;
    for (const Element& element : (*integrator_)({}).elements) {
        weight = 1 + std::fmod(weight * 1.37, 1);
        sums[0] += weight * (element.stiffness[0][0] + element.convection[0][1]);
        sums[1] += weight * (element.mass[0][0] + 3 * element.mass[0][1]);
        sums[2] += weight * (element.load[0] + 3 * element.load[1]);
    }
    return sums;
}

Evidence Planter::evidence() const {
    std::vector<double> u = comparison_->values();
    for (const Side side : both_sides) {
        const Condition& end = draft_.problem().condition(side);
        if (std::isnan(u[draft_.node(side)]) && end.is_dirichlet()) u[draft_.node(side)] = end.g / end.p;
    }
    return [u, comparison = comparison_](const System& system, std::span<const int> rows) {
        Residuals residuals{std::vector<double>(rows.size()), std::vector<double>(rows.size())};
        for (int k = 0; k < length(rows); ++k) {
            const int i = rows[k];
            residuals.values[k] = system.matrix.row_times(i, u) - system.load[i];
            for (int j = system.matrix.first(i); j <= system.matrix.last(i); ++j)
                residuals.noise[k] += std::abs(system.matrix(i, j)) * comparison->uncertainty(j);
        }
        return residuals;
    };
}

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

Explanation Planter::explanation(std::vector<Finding> findings, double difference, double cost) const {
    return {std::move(findings), scheme(), difference, comparison_, cost};
}

Explanations Planter::singles(Budget& budget, Daring daring, double effect) {
    const double uncertainty = comparison_->uncertainty();
    Explanations found;
    const auto consider = [&](const Slip& slip) {
        if (!budget.spend(draft_.nodes())) return;
        const System system = system_with({&slip});
        // A measured factor carries the noise of the digits that it came from.
        const auto u = daring == Daring::measured ? solve_draft(draft_, system) : reproduction(system);
        if (!u || (daring == Daring::measured && !(comparison_->difference(*u) <= 5 * uncertainty))) return;
        const double least = is_named(slip) ? effect : std::max(effect, 20 * std::exp2(slip.cost) * uncertainty);
        if (distance(*u, comparison_->solution(scheme())) > least)
            found.push_back(explanation(findings_of(slip), comparison_->difference(*u), slip.cost));
    };
    if (daring == Daring::simple) std::ranges::for_each(listed(), consider);
    if (!budget.spend((daring == Daring::compound ? length(parts()) : 5) * draft_.nodes())) return found;
    if (daring != Daring::measured) {
        std::ranges::for_each(fit_factors(draft_, parts(), evidence(), daring), consider);
    } else if (const auto slip = measure_terms(draft_, parts(), evidence())) {
        consider(*slip);
    }
    return found;
}

std::optional<Terms> Planter::terms() {
    const auto slip = measure_terms(draft_, parts(), evidence());
    return slip ? slip->terms : std::nullopt;
}

std::optional<Explanation> Planter::unconverged(Budget& budget) {
    const auto iterate = find_iterate(*comparison_, system_with({}), comparison_->solution(scheme()), budget);
    if (!iterate) return std::nullopt;
    return explanation({{&iteration_not_converged(), iterate->detail}}, iterate->difference);
}

const std::vector<Planter::Planted>& Planter::planted(Budget& budget) {
    if (!planted_.empty()) return planted_;
    std::vector<Slip> slips = listed();
    for (const Part& part : parts()) {
        for (const Factor& factor : named_factors(part)) slips.push_back(slip_of(part, factor, draft_));
    }
    std::erase_if(slips, [](const Slip& slip) { return slip.second != nullptr; });
    std::vector<int> order(slips.size());  // that of the catalogue
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](int k) { return std::pair(slips[k].mistake, k); });
    const System clean = system_with({});
    const std::vector<double> right = solve_draft(draft_, clean);
    const int end_rows = draft_.degree + 1;
    for (const int k : order) {
        const Slip& slip = slips[k];
        if (!budget.spend(2 * draft_.nodes())) break;
        System system = system_with({&slip});
        std::vector<double> u = solve_draft(draft_, system);
        const auto is_same = [&](const std::vector<double>& other) {
            return distance(u, other) <= 1e-12 * max_norm(u);
        };
        const auto is_repeat = [&](const Planted& other) {
            return other.slip.mistake == slip.mistake && is_same(other.u);
        };
        if (is_same(right) || std::ranges::any_of(planted_, is_repeat)) continue;

        bool is_at_ends = true;
        for (int i = end_rows; i < draft_.nodes() - end_rows; ++i)
            is_at_ends = is_at_ends && same_row(system, clean, i);
        const bool holds_inside = holds(system, end_rows);
        planted_.push_back({slip, std::move(system), std::move(u), is_at_ends, holds_inside});
    }
    return planted_;
}

std::optional<Explanation> Planter::try_pair(const Planted& first, const Slip& second) const {
    const auto u = reproduction(system_with({&first.slip, &second}));
    const double least = least_effect_in_a_pair * std::exp2(second.cost) * comparison_->uncertainty();
    const auto is_enough = [&](const std::vector<double>& alone) { return comparison_->difference(alone) < least; };
    if (!u || is_enough(first.u) || is_enough(solve_draft(draft_, system_with({&second})))) return std::nullopt;
    std::vector<Finding> findings = findings_of(first.slip);
    const std::vector<Finding> more = findings_of(second);
    findings.insert(second.mistake < first.slip.mistake ? findings.begin() : findings.end(), more.begin(), more.end());
    return explanation(std::move(findings), comparison_->difference(*u), second.cost);
}

std::vector<const Slip*> Planter::partners(int i, const std::vector<Slip>& fitted) const {
    const Planted& first = planted_[i];
    std::vector<const Slip*> seconds;
    for (const Planted& other : std::span(planted_).subspan(first.slip.terms ? length(planted_) : i + 1)) {
        // A slip at the ends cannot mend the rows between them, and a factor is fitted rather than tried.
        const bool is_hopeless = (first.is_at_ends && !other.holds_inside) || (other.is_at_ends && !first.holds_inside);
        if (!is_hopeless && !other.slip.terms) seconds.push_back(&other.slip);
    }
    for (const Slip& slip : fitted) seconds.push_back(&slip);
    std::erase_if(seconds, [&](const Slip* second) {
        return second->second != nullptr || (second->mistake == first.slip.mistake && !first.is_at_ends);
    });
    return seconds;
}

std::optional<Explanation> Planter::pair(Budget& budget) {
    const std::vector<Planted>& all = planted(budget);
    const Evidence rows = evidence();
    const std::vector<Slip> fitting_alone = fit_factors(draft_, parts(), rows, Daring::simple);
    std::optional<Explanation> best;
    for (int i = 0; i < length(all); ++i) {
        const Planted& first = all[i];
        // On nodes that are off by one, h is one of the two. Its slips come first.
        if (comparison_->placement().fit == Fit::off_by_one && first.slip.mistake != &h_off_by_one()) break;
        if (!budget.spend(4 * draft_.nodes())) break;
        const std::vector<Slip> fitted =
            first.is_at_ends ? fitting_alone : fit_factors(draft_, parts(), rows, Daring::simple, &first.slip);
        for (const Slip* second : partners(i, fitted)) {
            if (!budget.spend(draft_.nodes())) return best;
            auto found = try_pair(first, *second);
            if (found && is_named(*second)) return found;
            if (found && (!best || found->cost < best->cost)) best = std::move(found);
        }
    }
    return best;
}

std::optional<Explanation> Planter::slip_and_unconverged(Budget& budget) {
    for (const Planted& one : planted(budget)) {
        const auto iterate = find_iterate(*comparison_, one.system, one.u, budget);
        // Late iterates lie so close together that one of them would fit a great many answers.
        if (!iterate || iterate->sweeps == 1 || iterate->step < least_effect_in_a_pair * comparison_->uncertainty())
            continue;
        return explanation({findings_of(one.slip)[0], {&iteration_not_converged(), iterate->detail}},
                           iterate->difference);
    }
    return std::nullopt;
}

}  // namespace bvp
