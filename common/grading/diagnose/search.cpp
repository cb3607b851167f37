#include "common/grading/diagnose/search.hpp"

#include <numeric>

#include "common/io/words.hpp"

namespace bvp {
namespace {

/// Differences below this fraction of the largest value are not worth asking for more digits.
constexpr double negligible = 1e-5;

/// The allowed schemes are the usual ones and the novel ones.
enum class Among { usual, novel, forbidden };

std::vector<Scheme> schemes_among(Among among, const Question& question, const Comparison& comparison) {
    std::vector<Scheme> schemes = schemes_for(among == Among::forbidden ? Allowed() : question.allowed, comparison);
    const auto is_usual = [&](const Scheme& scheme) {
        const bool is_asked_for = !question.allowed.methods.empty() && scheme.method == Method::p3;
        return course_schemes().allows(scheme) || is_asked_for ||
               (scheme.method != Method::p3 && &scheme == schemes.data());
    };
    std::vector<Scheme> chosen;
    std::ranges::copy_if(schemes, std::back_inserter(chosen), [&](const Scheme& scheme) {
        return among == Among::forbidden ? !question.allowed.allows(scheme)
                                         : is_usual(scheme) == (among == Among::usual);
    });
    return chosen;
}

/// A file of zeros, or of one digit, fits almost any mistake that makes u small.
bool carries_evidence(const Comparison& comparison) {
    const Problem& problem = comparison.problem();
    if (comparison.size() == 0) return problem.f.is_zero() && problem.point_loads.empty();
    return comparison.size() > 20 * comparison.uncertainty();
}

/// One for each mistake: by mesh, then in the order of the catalogue. A bare factor counts only if nothing has a name.
Explanations ranked(const Explanations& found) {
    const auto is_bare = [](const Explanation& one) { return one.is(find_mistake("term-factor")); };
    std::vector<int> order(found.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](int i) {
        return std::tuple(is_bare(found[i]), found[i].cost, found[i].comparison, found[i].findings.size(),
                          found[i].findings[0].mistake, i);
    });
    Explanations result;
    for (const int i : order) {
        const auto outranks = [&](const Explanation& other) {
            return is_bare(found[i]) || other.findings[0].mistake == found[i].findings[0].mistake ||
                   other.findings.size() < found[i].findings.size();
        };
        if (std::ranges::none_of(result, outranks)) result.push_back(found[i]);
    }
    return result;
}

class Search {
public:
    Search(const Question& question, std::span<const Comparison> comparisons)
        : question_(&question), comparisons_(comparisons) {}

    /// A solution with nothing planted: the exact one, or that of another scheme or mesh.
    Explanations unplanted() const {
        const Scheme any_scheme =
            schemes_of(question_->problem, question_->allowed, first_family(question_->allowed)).at(0);
        for (const Comparison& comparison : comparisons_) {
            if (!carries_evidence(comparison) || comparison.size() == 0) continue;
            Explanations found;
            const auto add_scheme = [&](Among among) {
                for (const Scheme& scheme : schemes_among(among, *question_, comparison)) {
                    const std::vector<double> u = comparison.solution(scheme);
                    if (comparison.fits(u)) return found.push_back({{}, scheme, comparison.difference(u), &comparison});
                }
            };
            if (comparison.placement().fit != Fit::right) add_scheme(Among::usual);
            if (found.empty()) {
                if (comparison.may_be_exact() && comparison.fits(comparison.exact()))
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
    Explanations singles(Among among, Daring daring) {
        Explanations found;
        Budget budget{3e7};
        visit(among, Fit::off_by_one, budget, [&](Planter& planter, const Comparison& comparison) {
            if (comparison.placement().fit != Fit::right && (among != Among::usual || daring != Daring::simple))
                return false;
            // A slip that moves the values no more than they are uncertain explains nothing.
            for (Explanation& one : planter.singles(budget, daring, 3 * comparison.uncertainty())) {
                const bool is_alone =
                    comparison.placement().fit == Fit::right || one.findings[0].mistake == &h_off_by_one();
                (is_alone ? found : on_other_nodes_).push_back(std::move(one));
            }
            return !found.empty() && count() > most_for_pairs;
        });
        return ranked(found);
    }

    Explanations unconverged() { return first(question_->allowed, Fit::right, {2e8}, &Planter::unconverged); }

    /// One slip, beside wrong nodes or a scheme that is not allowed.
    Explanations singles_elsewhere() {
        Explanations found = on_other_nodes_;
        Budget budget{2e6};
        const auto look = [&](Planter& planter, const Comparison& comparison) {
            found = planter.singles(budget, Daring::simple, 3 * comparison.uncertainty());
            return !found.empty();
        };
        if (found.empty()) visit(Among::usual, Fit::misplaced, budget, look, Fit::other_mesh);
        if (found.empty()) visit(Among::forbidden, Fit::right, budget, look);
        if (found.empty() || !has_room_for_two(*found[0].comparison)) return {};
        return {ranked(found)[0]};
    }

    Explanations pairs() {
        if (comparisons_.empty() || count() > most_for_pairs || !has_room_for_two(comparisons_[0])) return {};
        const Allowed& named = question_->named;
        const Explanations found = first(named, Fit::off_by_one, {3e7}, &Planter::pair);
        return found.empty() ? first(named, Fit::right, {2e4 * count()}, &Planter::slip_and_unconverged) : found;
    }

private:
    int count() const { return comparisons_.empty() ? 0 : comparisons_[0].answer().count(); }

    /// A scheme that is forbidden, and unusual as well.
    bool is_rare(const Scheme& scheme) const {
        const auto has_its_load = [&](const Allowed& list) { return Allowed{.loads = list.loads}.allows(scheme); };
        return !course_schemes().allows(scheme) ||
               (has_its_load(question_->allowed) && !has_its_load(question_->named));
    }

    /// Two mistakes can be made to fit a few values, or a few digits.
    bool has_room_for_two(const Comparison& comparison) const {
        return count() >= 4 && comparison.size() > 1e3 * comparison.uncertainty();
    }

    using Look = std::function<bool(Planter&, const Comparison&)>;

    /// Calls `look` with a planter for each scheme, on each mesh whose fit is in a range, until it returns true.
    void visit(Among among, Fit worst, Budget& budget, const Look& look, Fit best = Fit::right) {
        for (const Comparison& comparison : comparisons_) {
            const Fit fit = comparison.placement().fit;
            if (fit >= best && fit <= worst && carries_evidence(comparison) &&
                visit_mesh(comparison, among, budget, look))
                return;
        }
    }

    bool visit_mesh(const Comparison& comparison, Among among, Budget& budget, const Look& look) {
        const auto [place, is_new] = planters_.try_emplace({&comparison, among});
        if (!is_new)
            return std::ranges::any_of(place->second, [&](Planter& planter) { return look(planter, comparison); });
        // Planters remember their integrals, so they are kept for the next stage, unless they are large.
        const bool keeps = count() <= 1000;
        bool is_done = false;
        std::vector<std::vector<double>> seen;
        for (const Scheme& scheme : schemes_among(among, *question_, comparison)) {
            if (among == Among::forbidden && is_rare(scheme)) continue;
            if ((is_done && !keeps) || !budget.spend(count())) break;
            Planter planter(comparison, scheme);
            const std::vector<double> own = planter.fingerprint();
            const auto is_alike = [&](const std::vector<double>& other) {
                return std::ranges::equal(own, other,
                                          [](double p, double q) { return std::abs(p - q) <= 1e-11 * std::abs(p); });
            };
            if (std::ranges::any_of(seen, is_alike)) continue;
            seen.push_back(own);
            is_done = is_done || look(planter, comparison);
            if (keeps) place->second.push_back(std::move(planter));
        }
        if (!keeps) planters_.erase(place);
        return is_done;
    }

    Explanations first(const Allowed& within, Fit worst, Budget budget,
                       std::optional<Explanation> (Planter::*attempt)(Budget&)) {
        Explanations found;
        visit(Among::usual, worst, budget, [&](Planter& planter, const Comparison& /*comparison*/) {
            if (!within.allows(planter.scheme())) return false;
            auto one = (planter.*attempt)(budget);
            if (one && (found.empty() || one->cost < found[0].cost)) found = {std::move(*one)};
            return !found.empty() && found[0].cost == 0;  // with a bare factor in it, another scheme may do better
        });
        return found;
    }

    const Question* question_;
    std::span<const Comparison> comparisons_;
    Explanations on_other_nodes_;
    std::map<std::pair<const Comparison*, Among>, std::vector<Planter>> planters_;
};

}  // namespace

Explanations diagnose(const Question& question, std::span<const Comparison> comparisons) {
    if (comparisons.empty() || comparisons[0].answer().count() > most_for_singles) return {};
    Search search(question, comparisons);
    Explanations found = search.unplanted();
    if (found.empty()) found = search.singles(Among::usual, Daring::simple);
    if (found.empty()) found = search.unconverged();
    if (found.empty()) found = search.singles(Among::novel, Daring::simple);
    if (found.empty()) found = search.singles_elsewhere();
    if (found.empty()) found = search.pairs();
    if (found.empty()) found = search.singles(Among::usual, Daring::compound);
    for (Explanation& one : found) {
        const auto is = [&](const Mistake& mistake) {
            return !one.findings.empty() && one.findings[0].mistake == &mistake;
        };
        if (one.comparison->placement().fit == Fit::off_by_one && !is(h_off_by_one()) && !is(exact_solution_sampled()))
            one.findings.insert(one.findings.begin(), {&h_off_by_one(), "in the nodes"});
    }
    return found;
}

Explanations find_singles(const Question& question, std::span<const Comparison> comparisons,
                          std::initializer_list<Daring> darings,
                          const std::function<bool(const Explanation&)>& is_wanted) {
    Search search(question, comparisons);
    for (const Daring daring : darings) {
        if (Explanations found = search.singles(Among::usual, daring); !found.empty() && is_wanted(found[0]))
            return found;
    }
    return {};
}

Explanations find_pair(const Question& question, std::span<const Comparison> comparisons) {
    return Search(question, comparisons).pairs();
}

bool is_chance_fit(const Question& question, std::span<const Comparison> comparisons, const Fitting& fitting) {
    const Scheme& scheme = fitting.scheme;
    const bool is_weak = scheme.coefficients == Coefficients::midpoint || scheme.load == LoadRule::midpoint ||
                         scheme.load == LoadRule::trapezoid;
    if (!is_weak || !is_a_guess(question, scheme) || fitting.comparison->answer().count() > most_for_pairs)
        return false;
    const Explanations found = Search(question, comparisons).singles(Among::usual, Daring::simple);
    return !found.empty() && degree(found[0].scheme.method) < degree(scheme.method);
}

std::optional<std::string> find_rival(const Question& question, const Comparison& comparison, const Scheme& scheme) {
    const std::vector<double> right = comparison.solution(scheme);
    const auto is_rival = [&](const std::vector<double>& u, double fraction) {
        return comparison.fits(u) && distance(u, right) > fraction * comparison.size();
    };
    const bool is_by_guess = is_a_guess(question, scheme);
    const bool is_coarse = 2 * comparison.uncertainty() > negligible * comparison.size();
    if ((is_coarse || is_by_guess) && is_rival(comparison.exact(), 2e-8))
        return "the exact solution, which no scheme computed";
    if (!is_coarse || comparison.answer().count() > most_for_singles) return std::nullopt;

    for (const Scheme& other : schemes_among(Among::forbidden, question, comparison)) {
        if (course_schemes().allows(other) && is_rival(comparison.solution(other), negligible))
            return label(other) + ", which is not allowed";
    }
    Budget budget{3e7};
    const Explanations slips =
        Planter(comparison, scheme).singles(budget, Daring::simple, negligible * comparison.size());
    if (slips.empty()) return std::nullopt;
    return "a solution with a known mistake in it";
}

}  // namespace bvp
