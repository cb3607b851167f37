// One scheme on one mesh, solved again and again with mistakes planted.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/grading/diagnose/mistakes.hpp"
#include "common/grading/diagnose/unconverged.hpp"

namespace bvp {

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

class Workshop {
public:
    Workshop(const Comparison& comparison, const Scheme& scheme);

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

}  // namespace bvp
