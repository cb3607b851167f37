// The search for what explains a wrong answer, from the simplest explanation to the most involved.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/grading/compare/comparison.hpp"
#include "common/grading/diagnose/mistakes.hpp"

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
};

/// Iterates on a system with a row for every node, from each of the usual first guesses. `limit` is its solution.
std::optional<Unconverged> find_iterate(const Comparison& comparison, const System& system,
                                        const std::vector<double>& limit, Budget& budget);

struct Finding {
    const Mistake* mistake = nullptr;
    std::string detail{};
};

/// Mistakes that, made together, reproduce an answer.
struct Explanation {
    std::vector<Finding> findings{};
    Scheme scheme{};
    double difference = 0;  ///< what is left between the answer and the mistaken solution
    const Comparison* comparison = nullptr;

    /// True if this mistake is its only one.
    bool is(const Mistake& mistake) const { return findings.size() == 1 && findings[0].mistake == &mistake; }
};

/// One scheme on one mesh, solved again and again with mistakes planted.
class Planter {
public:
    Planter(const Comparison& comparison, const Scheme& scheme);

    /// Equal for two schemes that cannot differ on this problem and mesh, whatever is planted.
    std::vector<double> fingerprint();

    /// Every slip that reproduces the answer alone.
    std::vector<Explanation> singles(Budget& budget);
    /// The same, but only those that move the solution by more than `effect`.
    std::vector<Explanation> singles_beyond(double effect, Budget& budget);
    std::optional<Explanation> unconverged(Budget& budget);
    /// The first two slips, of different mistakes, that reproduce the answer and are both needed for that.
    std::optional<Explanation> pair(Budget& budget);
    std::optional<Explanation> slip_and_unconverged(Budget& budget);

private:
    /// A slip that changes the solution, and what it does when planted alone.
    struct Planted {
        const Slip* slip;
        System system;
        std::vector<double> u;
        bool is_at_ends;    ///< it changes no row but those next to the ends
        bool holds_inside;  ///< the answer satisfies all its other rows
    };

    System system_with(std::initializer_list<const Slip*> slips) const;
    bool holds(const System& system, int skipped_at_ends) const;
    /// The solution, if it is the answer.
    std::optional<std::vector<double>> reproduction(const System& system) const;
    std::vector<Planted> plant_each(Budget& budget) const;
    Explanation explanation(std::vector<Finding> findings, double difference) const;

    const Comparison* comparison_;
    std::unique_ptr<Integrator> integrator_;
    Draft draft_;
    std::vector<Slip> slips_;
};

/// Explanations that each reproduce the answer, the likeliest first; empty if none does. One without findings is a
/// right solution, but by another scheme or on other nodes than were asked for.
std::vector<Explanation> diagnose(const Question& question, std::span<const Comparison> comparisons);

/// An answer matches `scheme`. If its digits are so few that something wrong matches too, says what.
std::optional<std::string> find_rival(const Question& question, const Comparison& comparison, const Scheme& scheme);

}  // namespace bvp
