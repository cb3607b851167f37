// Fitting the factors of some parts to the evidence.
#include <fmt/format.h>

#include "common/grading/diagnose/factors.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// A factor, and how far the noise can have moved it.
struct Estimate {
    double value = 1;
    double margin = infinity;

    Interval range() const { return {value - margin, value + margin}; }
    bool is_sharp() const { return margin <= 0.05 * std::max(std::abs(value), 1.0); }
};

/// What is left of column k once all that the other columns can imitate is taken off, by Gram and Schmidt.
std::vector<double> own_part(std::vector<std::vector<double>> columns, int k) {
    std::swap(columns[k], columns.back());
    for (int j = 0; j + 1 < length(columns); ++j) {
        const double size = dot(columns[j], columns[j]);
        for (int later = j + 1; later < length(columns) && size > 0; ++later) {
            const double share = dot(columns[later], columns[j]) / size;
            for (int i = 0; i < length(columns[j]); ++i) columns[later][i] -= share * columns[j][i];
        }
    }
    return columns.back();
}

/// The factors with which `without` plus each term's share comes to 0; nothing if none do. `with[k]` has only term k
/// switched on. A term that the others can imitate gets a huge margin: that is the test of the rank.
std::optional<std::vector<Estimate>> least_squares(const Residuals& without, const std::vector<Residuals>& with) {
    const int rows = length(without.values);
    std::vector<double> rest(rows);
    std::vector<double> noise = without.noise;
    std::vector columns(with.size(), rest);
    for (int i = 0; i < rows; ++i) {  // in units of each row's noise
        for (const Residuals& one : with) noise[i] += std::max(one.noise[i] - without.noise[i], 0.0);
        noise[i] = std::max(noise[i], 1e-150);
        rest[i] = without.values[i] / noise[i];
        for (int k = 0; k < length(with); ++k) columns[k][i] = with[k].values[i] / noise[i] - rest[i];
    }
    std::vector<Estimate> estimates(with.size());
    std::vector<std::vector<double>> own(with.size());
    std::vector<double> allowed(rows, 1);
    for (int k = 0; k < length(with); ++k) {
        own[k] = own_part(columns, k);
        if (dot(own[k], own[k]) > 0) estimates[k].value = -dot(own[k], rest) / dot(own[k], own[k]);
        const double growth = std::max(std::abs(estimates[k].value) - 1, 0.0);
        for (int i = 0; i < rows; ++i)
            allowed[i] += growth * std::max(with[k].noise[i] - without.noise[i], 0.0) / noise[i];
    }
    std::vector<double> slack = allowed;
    for (int k = 0; k < length(with); ++k) {
        double reach = 0;
        for (int i = 0; i < rows; ++i) reach += std::abs(own[k][i]) * allowed[i];
        if (reach > 0) estimates[k].margin = reach / dot(own[k], own[k]) + 1e-12 * std::abs(estimates[k].value);
        for (int i = 0; i < rows; ++i) {
            rest[i] += estimates[k].value * columns[k][i];
            if (reach > 0) slack[i] += estimates[k].margin * std::abs(columns[k][i]);
        }
    }
    for (int i = 0; i < rows; ++i) {
        if (!(std::abs(rest[i]) <= slack[i])) return std::nullopt;
    }
    return estimates;
}

class Fitter {
public:
    Fitter(const Draft& draft, const Evidence& evidence, const Slip* base)
        : draft_(&draft), evidence_(&evidence), base_(base) {
        // A pure Neumann problem has its load balanced only when it is solved, so its rows tell nothing.
        for (int i = draft.degree + 1; i < draft.nodes() - draft.degree - 1 && !draft.problem().mean; ++i)
            inner_.push_back(i);
    }

    int rows() const { return length(inner_); }

    /// Fits the factors of h^power in these parts: over the inner rows, or for an end over its own.
    std::optional<std::vector<Estimate>> fit(const std::vector<const Part*>& parts, int power = 0) {
        std::vector<int> rows = parts[0]->sides.empty() ? inner_ : std::vector<int>();
        for (const Side side : parts[0]->sides) {
            for (int k = 0; k <= draft_->degree; ++k) rows.push_back(draft_->node(side, k));
        }
        const auto switched_on = [&](const Part* one) {
            std::vector<Slip> slips;
            slips.reserve(parts.size());
            for (const Part* part : parts)
                slips.push_back({nullptr, part->moment, "", [=](Draft& d) {
                                     part->scale(d, part == one ? Factor{1, power} : Factor{0});
                                 }});
            std::vector<const Slip*> planted(base_ == nullptr ? 0 : 1, base_);
            for (const Slip& slip : slips) planted.push_back(&slip);
            return (*evidence_)(draft_system(*draft_, planted), rows);
        };
        std::vector<Residuals> with;
        with.reserve(parts.size());
        if (length(parts) == 1 && power == 0) {
            if (!whole_) whole_ = draft_system(*draft_, std::vector<const Slip*>(base_ == nullptr ? 0 : 1, base_));
            with.push_back((*evidence_)(*whole_, rows));
        }
        for (int k = length(with); k < length(parts); ++k) with.push_back(switched_on(parts[k]));
        if (parts != last_parts_) without_ = switched_on(nullptr);
        last_parts_ = parts;
        return least_squares(without_, with);
    }

private:
    const Draft* draft_;
    const Evidence* evidence_;
    const Slip* base_;
    std::vector<int> inner_;
    std::optional<System> whole_;
    std::vector<const Part*> last_parts_;  ///< each power of h fits the same parts again
    Residuals without_;
};

/// The named factors in the range, then the simplest ones near its middle and in all of it.
std::vector<Factor> factors_for(const Part& part, Estimate estimate, int power, const Draft& draft, Daring daring) {
    const auto h = draft.mesh().cells().is_uniform() ? std::optional(draft.h(0)) : std::nullopt;
    std::vector<Factor> factors = named_factors(part);
    std::erase_if(factors, [&](const Factor& factor) {
        return (!h && factor.power != power) || std::abs(factor.at(h.value_or(1)) - estimate.value) > estimate.margin;
    });
    if (!(estimate.margin < 1e3 * (1 + std::abs(estimate.value)))) return factors;
    for (const double margin : {std::min(estimate.margin, 1e-3 * std::abs(estimate.value)), estimate.margin}) {
        for (Factor factor : snap(Estimate{estimate.value, margin}.range(), draft, h, daring)) {
            if (power != 0) factor = {factor.number, power, factor.text, factor.cost + 2};
            const auto is_same = [&](const Factor& other) {
                return other.number == factor.number && other.power == factor.power;
            };
            if (!is_same({}) && std::ranges::none_of(factors, is_same)) factors.push_back(factor);
        }
    }
    return factors;
}

/// A plain factor where the evidence pins one down, or else the number itself. A huge or tiny one is no slip of a
/// factor.
std::optional<Factor> measured(Estimate estimate, const Draft& draft) {
    const auto h = draft.mesh().cells().is_uniform() ? std::optional(draft.h(0)) : std::nullopt;
    for (const Factor& factor : snap(estimate.range(), draft, h, Daring::compound)) {
        const double gap = std::abs(factor.at(h.value_or(1)) - estimate.value);
        if (gap * std::exp2(factor.cost) <= 2e-3 * (factor.number == 0 ? 1 : std::abs(estimate.value))) return factor;
    }
    if (std::abs(estimate.value) > 200 || std::abs(estimate.value) < 0.005) return std::nullopt;
    return Factor{estimate.value, 0, fmt::format("{:.5g}", std::abs(estimate.value))};
}

}  // namespace

std::vector<Slip> fit_factors(const Draft& draft, std::span<const Part> parts, const Evidence& evidence, Daring daring,
                              const Slip* base) {
    Fitter fitter(draft, evidence, base);
    std::vector<Slip> slips;
    for (const Part& part : parts) {
        const bool is_whole_term = part.kind < Part::Kind::entries;
        if (!is_whole_term && (daring == Daring::simple || fitter.rows() < 4)) continue;
        const Daring most = part.kind == Part::Kind::end ? Daring::simple : daring;  // one row fits any number
        // Where the elements differ, each power of h is another column.
        for (const int power :
             is_whole_term && !draft.mesh().cells().is_uniform() ? std::vector{0, -1, -2, 1, 2} : std::vector{0}) {
            const auto estimates = fitter.rows() < 3 ? std::vector<Estimate>(1) : fitter.fit({&part}, power);
            if (!estimates) continue;
            for (const Factor& factor : factors_for(part, estimates->front(), power, draft, most))
                slips.push_back(slip_of(part, factor, draft));
        }
    }
    return slips;
}

std::optional<Slip> measure_terms(const Draft& draft, std::span<const Part> parts, const Evidence& evidence) {
    const auto find = [&](Part::Kind kind) { return std::ranges::find(parts, kind, &Part::kind); };
    std::vector<const Part*> terms;
    for (const Part::Kind kind : {Part::Kind::convection, Part::Kind::reaction, Part::Kind::load}) {
        if (find(kind) != parts.end()) terms.push_back(&*find(kind));
    }
    Fitter fitter(draft, evidence, nullptr);
    if (terms.empty() || fitter.rows() < length(terms) + 4) return std::nullopt;
    auto estimates = fitter.fit(terms);
    if (!estimates || !std::ranges::all_of(*estimates, &Estimate::is_sharp)) return std::nullopt;

    // Only ratios can be known. If all the other terms have one factor, it is the u'' term's that is wrong.
    std::vector<const Part*> wrong;
    for (int k = 0; k < length(terms); ++k) {
        if (std::abs((*estimates)[k].value - 1) > (*estimates)[k].margin) wrong.push_back(terms[k]);
    }
    const std::vector diffusion{&*find(Part::Kind::diffusion)};
    if (length(wrong) > 1 && fitter.fit(diffusion)) wrong = diffusion;
    if (!wrong.empty()) estimates = fitter.fit(wrong);
    if (!estimates) return std::nullopt;

    Slip slip{.mistake = &find_mistake("term-factor"),
              .moment = Moment::factors,
              .stage = Stage::load,
              .terms = Terms(),
              .cost = measured_cost * length(wrong)};
    std::vector<Slip> each;
    std::vector<std::string> details;
    for (int k = 0; k < length(wrong); ++k) {
        const auto factor = measured((*estimates)[k], draft);
        if (!factor) return std::nullopt;
        const Slip& one = each.emplace_back(slip_of(*wrong[k], *factor, draft));
        details.push_back(one.detail);
        slip.stage = std::min(slip.stage, one.stage);
        slip.terms = *slip.terms * one.terms.value_or(Terms());
    }
    slip.detail = join(details, "; ");
    slip.plant = [each](Draft& d) {
        for (const Slip& one : each) one.plant(d);
    };
    return slip;
}

}  // namespace bvp
