#include "common/grading/diagnose/search.hpp"

#include "common/io/words.hpp"

namespace bvp {
namespace {

using Explanations = std::vector<Explanation>;

/// Past these numbers of values a search would take too long, or too much memory.
constexpr int most_for_singles = 250'000;
constexpr int most_for_pairs = 20'000;

/// Differences below this fraction of the largest value are not worth asking for more digits.
constexpr double negligible = 1e-5;

enum class Among { allowed, forbidden };

std::vector<Scheme> schemes_among(Among among, const Question& question, const Comparison& comparison) {
    const int degree = comparison.placement().degree;
    if (among == Among::allowed) return schemes_of(question.problem, question.allowed, degree);
    std::vector<Scheme> schemes = schemes_of(question.problem, {}, degree);
    std::erase_if(schemes, [&](const Scheme& scheme) { return question.allowed.allows(scheme); });
    return schemes;
}

/// A file of zeros, or of one digit, fits almost any mistake that makes u small.
bool carries_evidence(const Comparison& comparison) {
    const Problem& problem = comparison.problem();
    if (comparison.size() == 0) return problem.f.is_zero() && problem.point_loads.empty();
    return comparison.size() > 20 * comparison.uncertainty();
}

class Search {
public:
    Search(const Question& question, std::span<const Comparison> comparisons)
        : question_(&question), comparisons_(comparisons) {}

    /// A solution with nothing planted: the exact one, or that of another scheme or mesh.
    Explanations unplanted() const {
        const Scheme any_scheme =
            schemes_of(question_->problem, question_->allowed, lowest_degree(question_->allowed)).front();
        for (const Comparison& comparison : comparisons_) {
            if (!carries_evidence(comparison) || comparison.size() == 0) continue;
            Explanations found;
            const auto add_scheme = [&](Among among) {
                for (const Scheme& scheme : schemes_among(among, *question_, comparison)) {
                    const std::vector<double> u = comparison.solution(scheme);
                    if (comparison.fits(u)) return found.push_back({{}, scheme, comparison.difference(u), &comparison});
                }
            };
            if (comparison.placement().fit != Fit::right) add_scheme(Among::allowed);
            if (found.empty()) {
                if (comparison.fits(comparison.exact()))
                    found.push_back({.findings = {{&exact_solution_sampled()}},
                                     .scheme = any_scheme,
                                     .difference = comparison.difference(comparison.exact()),
                                     .comparison = &comparison});
                add_scheme(Among::forbidden);
            }
            if (!found.empty()) return found;
        }
        return {};
    }

    /// Nodes that are off by one are a mistake already, so there only the slips in h count as single.
    Explanations singles() {
        Explanations found;
        Budget budget{3e7};
        visit(Among::allowed, Fit::off_by_one, budget, [&](Planter& planter) {
            for (Explanation& one : planter.singles(budget)) {
                const bool is_alone =
                    one.comparison->placement().fit == Fit::right || one.findings[0].mistake == &h_off_by_one();
                (is_alone ? found : on_other_nodes_).push_back(std::move(one));
            }
            return !found.empty() && count() > most_for_pairs;
        });
        // By mesh as they were ranked, then in the order of the catalogue.
        std::vector<int> order(found.size());
        for (int i = 0; i < length(order); ++i) order[i] = i;
        std::ranges::sort(order, {},
                          [&](int i) { return std::tuple(found[i].comparison, found[i].findings[0].mistake, i); });
        Explanations ranked;
        for (const int i : order) {
            const auto is_repeat = [&](const Explanation& other) {
                return other.findings[0].mistake == found[i].findings[0].mistake;
            };
            if (std::ranges::none_of(ranked, is_repeat)) ranked.push_back(found[i]);
        }
        return ranked;
    }

    Explanations unconverged() { return first(Fit::right, {2e8}, &Planter::unconverged); }

    /// One slip, beside wrong nodes or a scheme that is not allowed.
    Explanations singles_elsewhere() {
        Explanations found = on_other_nodes_;
        Budget budget{2e6};
        const auto look = [&](Planter& planter) {
            found = planter.singles(budget);
            return !found.empty();
        };
        if (found.empty()) visit(Among::allowed, Fit::misplaced, budget, look, Fit::other_mesh);
        if (found.empty()) visit(Among::forbidden, Fit::right, budget, look);
        if (found.empty() || !has_room_for_two(*found[0].comparison)) return {};
        return {found[0]};
    }

    Explanations pairs() {
        if (comparisons_.empty() || count() > most_for_pairs || !has_room_for_two(comparisons_[0])) return {};
        const Explanations found = first(Fit::off_by_one, {3e7}, &Planter::pair);
        return found.empty() ? first(Fit::right, {2e4 * count()}, &Planter::slip_and_unconverged) : found;
    }

private:
    int count() const { return comparisons_.empty() ? 0 : comparisons_[0].answer().count(); }

    /// Two mistakes can be made to fit a few values, or a few digits.
    bool has_room_for_two(const Comparison& comparison) const {
        return count() >= 4 && comparison.size() > 1e3 * comparison.uncertainty();
    }

    /// Calls `look` with a planter for each scheme, on each mesh whose fit is in a range, until it returns true.
    void visit(Among among, Fit worst, Budget& budget, const std::function<bool(Planter&)>& look,
               Fit best = Fit::right) const {
        for (const Comparison& comparison : comparisons_) {
            const Fit fit = comparison.placement().fit;
            if (fit < best || fit > worst || !carries_evidence(comparison)) continue;
            std::vector<std::vector<double>> seen;
            for (const Scheme& scheme : schemes_among(among, *question_, comparison)) {
                if (!budget.spend(count())) return;
                Planter planter(comparison, scheme);
                const std::vector<double> own = planter.fingerprint();
                const auto is_alike = [&](const std::vector<double>& other) {
                    return std::ranges::equal(
                        own, other, [](double p, double q) { return std::abs(p - q) <= 1e-11 * std::abs(p); });
                };
                if (std::ranges::any_of(seen, is_alike)) continue;
                seen.push_back(own);
                if (look(planter)) return;
            }
        }
    }

    Explanations first(Fit worst, Budget budget, std::optional<Explanation> (Planter::*attempt)(Budget&)) const {
        Explanations found;
        visit(Among::allowed, worst, budget, [&](Planter& planter) {
            if (auto one = (planter.*attempt)(budget)) found.push_back(std::move(*one));
            return !found.empty();
        });
        return found;
    }

    const Question* question_;
    std::span<const Comparison> comparisons_;
    Explanations on_other_nodes_;
};

}  // namespace

Explanations diagnose(const Question& question, std::span<const Comparison> comparisons) {
    if (comparisons.empty() || comparisons[0].answer().count() > most_for_singles) return {};
    Search search(question, comparisons);
    Explanations found = search.unplanted();
    for (const auto step : {&Search::singles, &Search::unconverged, &Search::singles_elsewhere, &Search::pairs}) {
        if (found.empty()) found = (search.*step)();
    }
    for (Explanation& one : found) {
        const auto is = [&](const Mistake& mistake) {
            return !one.findings.empty() && one.findings[0].mistake == &mistake;
        };
        if (one.comparison->placement().fit == Fit::off_by_one && !is(h_off_by_one()) && !is(exact_solution_sampled()))
            one.findings.insert(one.findings.begin(), {&h_off_by_one(), "in the nodes"});
    }
    return found;
}

std::optional<std::string> find_rival(const Question& question, const Comparison& comparison, const Scheme& scheme) {
    const std::vector<double> right = comparison.solution(scheme);
    const auto is_rival = [&](const std::vector<double>& u, double fraction) {
        return comparison.fits(u) && distance(u, right) > fraction * comparison.size();
    };
    // Any odd number of exact values would pass for P2, which is nearly exact at its nodes.
    const bool is_by_guess = degree(scheme.method) > lowest_degree(question.allowed);
    const bool is_coarse = 2 * comparison.uncertainty() > negligible * comparison.size();
    if ((is_coarse || is_by_guess) && is_rival(comparison.exact(), 2e-8))
        return "the exact solution, which no scheme computed";
    if (!is_coarse || comparison.answer().count() > most_for_singles) return std::nullopt;

    for (const Scheme& other : schemes_among(Among::forbidden, question, comparison)) {
        if (course_schemes().allows(other) && is_rival(comparison.solution(other), negligible))
            return label(other) + ", which is not allowed";
    }
    Budget budget{3e7};
    const Explanations slips = Planter(comparison, scheme).singles_beyond(negligible * comparison.size(), budget);
    if (slips.empty()) return std::nullopt;
    return "a solution with a known mistake in it";
}

}  // namespace bvp
