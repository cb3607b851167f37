// The options of projection, and its solve and study.
#pragma once

#include "common/cli/extras/extra.hpp"
#include "extras/projection/project.hpp"

namespace bvp::projection {

constexpr auto words_for(Principle /*choice*/) {
    return std::to_array<Word<Principle>>({{"galerkin", Principle::galerkin, "", "Galerkin"},
                                           {"collocation", Principle::collocation, "", "Collocation"},
                                           {"ritz", Principle::galerkin}});
}
constexpr auto words_for(Family /*choice*/) {
    return std::to_array<Word<Family>>(
        {{"polynomial", Family::polynomial}, {"trigonometric", Family::trigonometric}, {"spline", Family::spline}});
}

/// A problem, and what its approximations are measured against: its exact solution, or else a fine one by P2.
struct Posed {
    PosedProblem posed;
    Curve solution;

    const Problem& problem() const { return posed.problem; }
    Errors errors(const Expansion& expansion) const;
};

Posed read_problem(const Input& input, Report& report);

/// The program, but for its demonstration.
Extra program(std::vector<Extra::Step> demonstration);
void run_solve(Input& input, Report& report);

}  // namespace bvp::projection
