// The search for what explains a wrong answer, from the simplest explanation to the most involved.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/grading/compare/comparison.hpp"
#include "common/grading/diagnose/factors.hpp"

namespace bvp {

/// Work left for a search, in rows of a matrix handled. It bounds the time that any file can take.
struct Budget {
    double rows = 0;

    bool spend(double amount) { return (rows -= amount) >= 0; }
};

struct Unconverged {
    std::string detail;     ///< "Jacobi, after 100 sweeps from zero"
    double difference = 0;  ///< from the answer
    double step = 0;        ///< the change in the last sweep
    int sweeps = 0;
};

/// Iterates on a system with a row for every node, from each of the usual first guesses. `limit` is its solution.
std::optional<Unconverged> find_iterate(const Comparison& comparison, const System& system,
                                        const std::vector<double>& limit, Budget& budget);

struct Finding {
    const Mistake* mistake = nullptr;
    std::string detail{};
    std::optional<Stage> stage = mistake->stage;
    std::optional<Terms> terms{};
};

/// One for each name of the slip.
std::vector<Finding> findings_of(const Slip& slip);

/// Mistakes that, made together, reproduce an answer.
struct Explanation {
    std::vector<Finding> findings{};
    Scheme scheme{};
    double difference = 0;  ///< what is left between the answer and the mistaken solution
    const Comparison* comparison = nullptr;
    double cost = 0;
    bool is_inside_only = false;  ///< they reproduce it only away from the ends

    /// True if this mistake is its only one.
    bool is(const Mistake& mistake) const { return findings.size() == 1 && findings[0].mistake == &mistake; }
};
using Explanations = std::vector<Explanation>;

/// One scheme on one mesh, solved again and again with mistakes planted.
class Planter {
public:
    Planter(const Comparison& comparison, const Scheme& scheme);

    const Scheme& scheme() const { return integrator_->scheme(); }

    /// Equal for two schemes that cannot differ on this problem and mesh, whatever is planted.
    std::vector<double> fingerprint();

    /// Every slip that reproduces the answer alone, and moves the solution by more than `effect` and than chance could.
    Explanations singles(Budget& budget, Daring daring, double effect);

    std::optional<Explanation> unconverged(Budget& budget);

    /// Two slips, of different mistakes, that reproduce the answer and are both needed for that.
    std::optional<Explanation> pair(Budget& budget);
    std::optional<Explanation> slip_and_unconverged(Budget& budget);

    /// The factors that the inner rows show, if they tell all terms apart.
    std::optional<Terms> terms();

private:
    /// A slip that changes the solution, and what it does when planted alone.
    struct Planted {
        Slip slip;
        System system;
        std::vector<double> u;
        bool is_at_ends;    ///< it changes no row but those next to the ends
        bool holds_inside;  ///< the answer satisfies all its other rows
    };

    System system_with(std::initializer_list<const Slip*> slips) const { return draft_system(draft_, slips); }
    Evidence evidence() const;
    bool holds(const System& system, int skipped_at_ends) const;

    /// The solution, if it is the answer.
    std::optional<std::vector<double>> reproduction(const System& system) const;

    const std::vector<Slip>& listed();
    const std::vector<Part>& parts();
    /// The listed slips, and the factors that have a name.
    const std::vector<Planted>& planted(Budget& budget);
    /// The slips that are worth a try beside planted slip i.
    std::vector<const Slip*> partners(int i, const std::vector<Slip>& fitted) const;
    std::optional<Explanation> try_pair(const Planted& first, const Slip& second) const;
    Explanation explanation(std::vector<Finding> findings, double difference, double cost = 0) const;

    const Comparison* comparison_;
    std::unique_ptr<Integrator> integrator_;
    Draft draft_;
    std::vector<Slip> listed_;
    std::vector<Part> parts_;
    std::vector<Planted> planted_;
};

/// Explanations that each reproduce the answer, the likeliest first; empty if none does. One without findings is a
/// right solution, but by another scheme or on other nodes than were asked for.
Explanations diagnose(const Question& question, std::span<const Comparison> comparisons);

/// For an answer that `diagnose` cannot explain: factors of any size, or a mistake that fits all but the ends.
Explanations diagnose_loosely(const Question& question, std::span<const Comparison> comparisons);

/// Two mistakes that give the answer, even where one does too.
Explanations find_pair(const Question& question, std::span<const Comparison> comparisons);

/// True if an answer matches a scheme that few would choose, and a common one with a known mistake in it as well.
bool is_chance_fit(const Question& question, std::span<const Comparison> comparisons, const Fitting& fitting);

/// An answer matches `scheme`. If its digits are so few that something wrong matches too, says what.
std::optional<std::string> find_rival(const Question& question, const Comparison& comparison, const Scheme& scheme);

/// The single slips of the first daring whose likeliest is wanted.
Explanations find_singles(const Question& question, std::span<const Comparison> comparisons,
                          std::initializer_list<Daring> darings,
                          const std::function<bool(const Explanation&)>& is_wanted);

}  // namespace bvp
