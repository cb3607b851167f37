// u_t - (alpha u')' + beta u' + c u = f(x, t), as M U' + A U = F(t) with the matrices of the labs.
#pragma once

#include <optional>

#include "common/analysis/time_stepping.hpp"
#include "common/assembly/solve.hpp"
#include "common/problem/condition.hpp"

namespace bvp::heat {

struct Rod {
    Problem steady{};  ///< the interval, alpha, beta and c
    Formula f = 0;     ///< in x and t; it may have delta terms
    MovingCondition left{};
    MovingCondition right{};
    Formula u0 = 0;
    std::optional<Formula> exact{};

    /// The labs' problem with the data of this moment.
    Problem at(double t) const;
};

Evolution discretise(const Rod& rod, const Mesh& mesh, const Scheme& scheme);

/// u0 at the nodes. If it jumps, or falls between them, each takes its mean under the node's shape function, which
/// keeps its integral.
Solution initial_values(const Rod& rod, const Mesh& mesh, Method method);

Solution solve(const Rod& rod, const Mesh& mesh, const Scheme& scheme, double theta, Clock clock,
               const Watcher& watch = {});

/// Where the data jump or swing in time, from 0 to `end`.
std::vector<double> time_cuts(const Rod& rod, double end);
/// A finer mesh, with nodes where u0, the coefficients and, at some times, the load need them.
Mesh fitted_mesh(const Rod& rod, const Mesh& mesh, double end);
/// With an error in time that is far below the theta-method's.
Solution accurately(const Rod& rod, const Mesh& mesh, const Scheme& scheme, Clock clock,
                    const std::function<void(double)>& on_time = {});

/// The longest stable time step; infinite for theta >= 1/2.
double step_limit(const Rod& rod, const Mesh& mesh, const Scheme& scheme, double theta);

/// The integral of u^2.
double square_integral(const Solution& u);

}  // namespace bvp::heat
