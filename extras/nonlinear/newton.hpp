// u'' = F(x, u, u') by centred differences and Newton's method.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "common/assembly/solve.hpp"

namespace bvp::nonlinear {

struct Equation {
    Interval interval{};
    Formula rhs = 0;  ///< F
    Condition left{};
    Condition right{};
    std::optional<Formula> guess{};  ///< by default, the straight line that meets both conditions
    std::optional<Formula> exact{};
};

struct Stopping {
    double tolerance = 1e-8;  ///< on the step; relative to u, if u is smaller than 1
    int limit = 100;
};

struct NewtonStep {
    double size = 0;      ///< of the full step, in the max norm
    double fraction = 1;  ///< of it that was taken
    double residual = 0;  ///< before it
};

enum class Start : std::uint8_t { guess, relaxed };

struct Result {
    Solution solution;
    std::vector<NewtonStep> steps{};
    double residual = 0;
    Start start = Start::guess;
};

/// On n interior nodes. Throws a ComputationError if no solution is found.
Result solve(const Equation& equation, int n, Stopping stopping = {});

/// The same with h halved, starting from `coarse`, so that it finds the same one of several solutions.
Solution solve_halved(const Equation& equation, const Solution& coarse, Stopping stopping = {});

/// True if the Jacobian is singular in the limit, by a solution and the one with h halved. This is the labs' resonance.
bool is_degenerate(const Equation& equation, const Solution& coarse, const Solution& fine);

/// The same for a linear equation, whose Jacobian is known without a solution. False for any other.
bool resonates(const Equation& equation);

/// The values at the nodes of `coarse`, with their errors in h^2, and in h^4 too if `halvings` is 2, taken out.
Solution richardson(const Equation& equation, const Solution& coarse, int halvings, Stopping stopping = {});

}  // namespace bvp::nonlinear
