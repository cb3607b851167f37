#include <cmath>

#include "common/assembly/assemble.hpp"
#include "common/assembly/conditions.hpp"
#include "common/assembly/detail/rare_cases.hpp"
#include "common/assembly/solve.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/linalg/direct.hpp"
#include "common/problem/properties.hpp"

namespace bvp {
namespace {

constexpr int finest_probed = 100'000;  // on a finer mesh, the discrete eigenvalues are as good as the true ones

/// By how much the eigenvalue nearest to 0 would move if the terms that can cause resonance, c < 0 and the Robin ends,
/// changed by 100%, relative to that eigenvalue. Near 1e16, round-off in the data decides the solution.
double sensitivity(const Problem& problem, const Mesh& given, const Scheme& scheme) {
    const Mesh mesh = nodes_for(given, scheme.method);
    Problem unloaded = problem;
    unloaded.f = 0;
    System system = assemble(unloaded, mesh, scheme);
    std::vector<double> weight(system.load.size());
    for (int i = 0; i < length(weight); ++i) weight[i] = std::max(-system.matrix.row_sum(i), 0.0);
    for (const Side end : both_sides) {
        if (problem.condition(end).is_dirichlet()) continue;
        (end == Side::left ? weight.front() : weight.back()) += std::max(-end_flux(problem, end).resistance, 0.0);
    }
    impose_conditions(system, unloaded, mesh, scheme);
    const int skipped = problem.left.is_dirichlet() ? 1 : 0;

    // Inverse iteration, from a start without symmetry.
    const PivotedLU lu(system.matrix);
    std::vector<double> mode(system.load.size());
    for (int i = 0; i < length(mode); ++i) mode[i] = 1 + std::sin(1.0 + 1e-3 * i * i + i) / 2;
    double growth = 0;
    for (int round = 0; round < 3; ++round) {
        for (int i = 0; i < length(mode); ++i) mode[i] *= weight[i + skipped];
        mode = lu.solve(std::move(mode));
        growth = max_norm(mode);
        if (growth == 0) break;
        for (double& value : mode) value /= growth;
    }
    return growth;
}

/// A mesh on which P2 finds the eigenvalues near 0 to many digits.
Mesh probing_mesh(const Problem& problem) {
    const Interval interval = problem.interval();
    const double wave_number = std::sqrt(std::max(-problem.c.survey(interval).lowest.value, 0.0) /
                                         problem.alpha.survey(interval).highest.value);
    const int elements = static_cast<int>(std::clamp(50 * wave_number * interval.width(), 500.0, 1e5));
    std::vector<double> x = smooth_cuts(problem);
    for (int i = 1; i < elements; ++i) x.push_back(interval.at(1.0 * i / elements));
    x = partition(std::move(x), interval);
    return Mesh(std::move(x));
}

}  // namespace

void refuse_resonance(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    constexpr double hopeless = 1e11;
    const Mesh probe = probing_mesh(problem);
    const double coarse = sensitivity(problem, probe, {.method = Method::p2});
    const double fine = sensitivity(problem, halved(probe), {.method = Method::p2});
    // P2's eigenvalues converge with order 4, so one that tends to 0 shrinks by 16 with each halving.
    if (!(fine < hopeless) || (fine > 1e7 && fine > 8 * coarse && fine < 32 * coarse)) {
        // Varying data can make an eigenvalue exponentially small, and then there is one solution.
        if (!problem.alpha.constant() || !problem.beta.constant() || !problem.c.constant())
            throw InputError(
                "the problem is too ill-conditioned to compute, or singular: one of its eigenvalues cannot be told "
                "from 0 (resonance), so round-off in the data would decide u; change c, alpha, the interval or an end "
                "condition");
        throw InputError(
            "the system is singular: the problem has the eigenvalue 0 (resonance), so it has no solution "
            "or infinitely many; change c, the interval or an end condition");
    }
    if (mesh.elements() <= finest_probed && !(sensitivity(problem, mesh, scheme) < hopeless)) {
        throw InputError("the system is singular on this mesh, where -c meets an eigenvalue of the matrix; change n");
    }
}

}  // namespace bvp
