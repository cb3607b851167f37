// Stepping M U' + A U = F(t) through time, whatever mesh and matrices it comes from.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "common/formula/interval.hpp"

namespace bvp {

/// The system, by what can be done with it. Vectors have an entry for every node, the fixed ones too.
struct Evolution {
    using Vector = std::vector<double>;
    using Map = std::function<Vector(const Vector&)>;

    Map mass;       ///< U -> M U
    Map stiffness;  ///< U -> A U
    std::function<Vector(double t)> load;
    /// Overwrites the entries that Dirichlet conditions give.
    std::function<void(double t, Vector& u)> fix;
    /// Factorises m M + a A. The result solves the rows of the free nodes, and is 0 at the fixed ones.
    std::function<Map(double m, double a)> factorise;
};

struct Clock {
    double end = 1;
    int steps = 100;

    double step() const { return end / steps; }
    double time(int k) const { return k == steps ? end : k * step(); }
};

/// Throws a ComputationError if U is about to overflow after k steps.
void require_bounded(const Evolution::Vector& u, int k, Clock clock);

/// Sees U after k steps, from k = 0 on.
using Watcher = std::function<void(int k, const Evolution::Vector& u)>;

/// Solves (M + a A) change = right for the change that takes `u` to the next time, at which the fixed values are new.
class Advance {
public:
    Advance(const Evolution& evolution, double a) : evolution_(&evolution), a_(a), solve_(evolution.factorise(1, a)) {}
    Evolution::Vector change(const Evolution::Vector& u, Evolution::Vector right, double next_time) const;

private:
    const Evolution* evolution_;
    double a_;
    Evolution::Map solve_;
};

/// theta = 0 is explicit Euler, 1/2 Crank-Nicolson, and 1 implicit Euler. It factorises once, and keeps no old steps.
/// Throws a ComputationError if U overflows.
Evolution::Vector theta_method(const Evolution& evolution, Evolution::Vector u, double theta, Clock clock,
                               const Watcher& watch = {});

/// The largest lambda with A U = lambda M U, for a symmetric A.
double largest_eigenvalue(const Evolution& evolution, int size);

/// The longest step that lets no mode grow; infinite for theta >= 1/2.
double longest_stable_step(double theta, double largest_eigenvalue);

/// The same system from the start of a stretch of time. Its data are never taken at the two ends, where they may jump.
Evolution during(Evolution evolution, Interval stretch);

/// A stretch's share of the steps from 0 to `end`, and never just a few.
Clock clock_for(Interval stretch, double end, int steps);

/// U at the last cut, far more accurately than by the theta-method. Implicit Euler damps rough data, and two
/// extrapolations make it of third order. It starts afresh at each cut, and takes seven times `steps` in all.
/// `on_time` hears how far it has come, from the first cut to the last.
Evolution::Vector accurately(const Evolution& evolution, Evolution::Vector u, std::span<const double> cuts, int steps,
                             const std::function<void(double)>& on_time = {});

}  // namespace bvp
