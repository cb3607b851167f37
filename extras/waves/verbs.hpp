// The solve and study of waves.
#pragma once

#include "common/cli/extras/extra.hpp"
#include "extras/waves/differences.hpp"
#include "extras/waves/duhamel.hpp"
#include "extras/waves/posing.hpp"

namespace bvp::waves {

constexpr auto words_for(Approach /*choice*/) {
    return std::to_array<Word<Approach>>({{"characteristics", Approach::characteristics, "", "Characteristics"},
                                          {"upwind", Approach::upwind, "", "Upwind"},
                                          {"lax-wendroff", Approach::lax_wendroff, "", "Lax-Wendroff"},
                                          {"leapfrog", Approach::leapfrog, "", "Leapfrog"},
                                          {"dalembert", Approach::characteristics}});
}

/// By characteristics, or by d'Alembert's formula.
Solution true_solution(const Wave& wave, const Mesh& mesh, double t, Method method = Method::fd,
                       Care care = Care::usual);

Solution solve(const Wave& wave, Approach approach, const Mesh& mesh, Clock clock, const Watcher& watch = {});
Mesh uniform_mesh(const Wave& wave, int n);

/// Each level halves h and the time step.
Convergence study(const Wave& wave, Approach approach, int n, Clock clock, int levels);

/// The program, but for its demonstration.
Extra program(std::vector<Extra::Step> demonstration);
void run_solve(Input& input, Report& report);

}  // namespace bvp::waves
