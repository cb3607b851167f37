// The options and warnings of the extras that step through time.
#pragma once

#include "common/analysis/time_stepping.hpp"
#include "common/cli/extras/input.hpp"
#include "common/cli/self_check.hpp"

namespace bvp {
namespace option {

inline constexpr Option u0{"u0", "FORMULA", "u at t = 0"};
inline constexpr Option u1{"u1", "FORMULA", "for the wave equation, u_t at t = 0 (0)"};
inline constexpr Option t_end{"t-end", "NUMBER", "the last time"};
inline constexpr Option steps{"steps", "COUNT", "the number of time steps"};
inline constexpr Option theta{"theta", "NUMBER",
                              "0 for explicit Euler, 0.5 (default) for Crank-Nicolson, 1 for implicit Euler"};

}  // namespace option

inline constexpr int most_steps = 1'000'000'000;

Clock choose_clock(Input& input, Clock otherwise);
double choose_theta(Input& input);

/// "Crank-Nicolson, 100 steps of 0.001 to t = 0.1"
std::string describe(double theta, Clock clock);

/// The clock of a study's next level, on which h is halved. An explicit method needs four times the steps.
Clock refined(Clock clock, double theta);

/// Warns if the step is longer than `limit`, and says how many steps would do.
void warn_if_unstable(const Input& input, Clock clock, double limit);

/// For an error that far shorter steps cure. The cuts are those of the data in time.
Blame blame_steps(Clock clock, double theta, std::span<const double> cuts);

/// The largest |u|, but at most three times its mean. A narrow peak of heat is gone at once, and what it leaves behind
/// is of this size.
double bulk_size(std::span<const double> u);

/// Shows its progress on a terminal, and passes on to `watch`.
Watcher with_progress(Clock clock, const Watcher& watch = {});

/// True for about `count` of the steps, evenly spread, with the first and the last.
bool is_sampled(int k, Clock clock, int count);

}  // namespace bvp
