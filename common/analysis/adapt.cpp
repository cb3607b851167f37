// The estimate is hierarchical: the distance to a much better solution (see reference.hpp). That distance says when
// to stop, but not where to refine, because an error made in one place shows up everywhere. Two local measures do:
//
//   misfit   how far the better solution is from its own interpolant on an element;
//   defect   how badly the better solution satisfies a node's row, which reveals errors of quadrature and of FD.
#include "common/analysis/adapt.hpp"

#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "common/analysis/reference.hpp"
#include "common/arrays.hpp"
#include "common/assembly/assemble.hpp"
#include "common/assembly/conditions.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/limits.hpp"
#include "common/problem/properties.hpp"
#include "common/problem/validate.hpp"

namespace bvp {
namespace {

constexpr double safety = 0.5;  // the estimate must be this far below the tolerance: the reference errs too
constexpr int most_rounds = 400;

/// The function on the solution's mesh that has the reference's values at the nodes.
Solution interpolant(Solution solution, const Solution& reference) {
    for (int i = 0; i < length(solution.u); ++i) solution.u[i] = reference(solution.x(i));
    return solution;
}

/// For each element of `coarse`, its largest distance from the reference.
std::vector<double> distances(const Solution& coarse, const Solution& reference) {
    const Mesh& mesh = coarse.mesh;
    std::vector<double> largest(mesh.elements());
    int e = 0;
    for (int r = 0; r < reference.mesh.elements(); ++r) {
        const Interval part = reference.mesh.element(r);
        while (part.at(0.5) > mesh.x(e + 1)) ++e;
        for (const double t : {0.0, 0.25, 0.5, 0.75, 1.0}) {
            const double own_t = (part.a - mesh.x(e) + t * part.width()) / mesh.h(e);
            largest[e] = std::max(largest[e], std::abs(coarse.value(e, own_t) - reference.value(r, t)));
        }
    }
    return largest;
}

/// For each element, the largest defect of its nodes, times the rough size of the response to a unit load there.
std::vector<double> defects(const Problem& problem, const Scheme& scheme, const Solution& fitted) {
    const Mesh& mesh = fitted.mesh;
    System system = assemble(problem, mesh, scheme);
    impose_conditions(system, problem, mesh, scheme);
    const int skipped = problem.left.is_dirichlet() ? 1 : 0;
    const auto unknowns = std::span(fitted.u).subspan(skipped, system.load.size());

    const int p = degree(scheme.method);
    const double rounding = 16 * machine_epsilon * max_norm(fitted.u);
    std::vector<double> result(mesh.elements());
    for (int e = 0; e < mesh.elements(); ++e) {
        const double x = mesh.element(e).at(0.5);
        const double alpha = problem.alpha(x);
        const double c = std::abs(problem.c(x));
        const double response =
            1 / (alpha / mesh.interval().width() + std::abs(problem.beta(x)) + std::sqrt(alpha * c) + c * mesh.h(e));
        for (int row = std::max(p * e - skipped, 0); row <= std::min(p * e + p - skipped, length(unknowns) - 1);
             ++row) {
            // On a tiny element the rounding of u alone leaves a large defect, and halving would only double it.
            const double defect = std::abs(system.load[row] - system.matrix.row_times(row, unknowns));
            result[e] = std::max(result[e], response * (defect - rounding * std::abs(system.matrix.diagonal(row))));
        }
    }
    return result;
}

/// Halves every element whose indicator is above the threshold, if double precision has room in it.
Mesh refined(const Mesh& mesh, const std::vector<double>& indicators, double threshold) {
    std::vector<double> x{mesh.x(0)};
    for (int e = 0; e < mesh.elements(); ++e) {
        const Interval element = mesh.element(e);
        if (indicators[e] > threshold && element.width() > 4 * mesh.interval().grain(element.b))
            x.push_back(element.at(0.5));
        x.push_back(element.b);
    }
    return Mesh(std::move(x));
}

/// The misfit falls as h^(degree + 1) at best, which tells early how many elements the target takes at least.
double elements_needed(const std::vector<double>& misfits, double target, int degree) {
    double count = 0;
    for (const double misfit : misfits) count += std::pow(misfit / target, 1.0 / (degree + 1));
    return count;
}

/// A uniform mesh, with a vertex at each jump, kink and point load in place of any that lies close by.
Mesh first_mesh(const Problem& problem, int n) {
    const Mesh uniform = uniform_mesh(problem, n);
    const Mesh fixed(partition(breakpoints(problem), problem.interval()));
    std::vector<double> x(fixed.vertices().begin(), fixed.vertices().end());
    for (const double vertex : uniform.vertices()) {
        const Interval around = fixed.element(fixed.element_at(vertex));
        if (std::min(vertex - around.a, around.b - vertex) > uniform.h() / 4) x.push_back(vertex);
    }
    return Mesh(partition(std::move(x), problem.interval()));
}

void require_adaptable(const Problem& problem, double tolerance, const Scheme& scheme) {
    if (!(tolerance > 0)) throw InputError("the tolerance must be positive");
    if (scheme.method == Method::fv || scheme.method == Method::numerov)
        throw InputError("an adaptive mesh is for FD and finite elements");
    validate(problem);
}

}  // namespace

Adapted adapt(const Problem& problem, double tolerance, const Scheme& scheme, int n) {
    require_adaptable(problem, tolerance, scheme);
    const double target = safety * tolerance;
    std::vector<AdaptiveRound> rounds;
    const auto give_up = [&](std::string_view cause) {
        const AdaptiveRound best = std::ranges::min(rounds, {}, &AdaptiveRound::estimate);
        return ComputationError(
            fmt::format("the tolerance {:g} was not reached: {}. The best estimate of the error was "
                        "{:.1e}, with n = {}",
                        tolerance, cause, best.estimate, best.n),
            Remedy::larger_tolerance);
    };

    int idle_rounds = 0;
    for (Mesh mesh = first_mesh(problem, n);;) {
        Solution solution = solve(problem, mesh, scheme);
        Solution reference = reference_solution(problem, mesh, 1, scheme.method);
        rounds.push_back({mesh.n(), max_norm(distances(solution, reference))});
        if (rounds.back().estimate <= target && mesh.n() < 100'000) {  // get a second opinion before stopping
            reference = reference_solution(problem, mesh, 3, scheme.method);
            rounds.back().estimate = max_norm(distances(solution, reference));
        }
        if (tolerance < 1e-14 * max_norm(reference.u)) throw give_up("it is below the round-off in u");
        if (rounds.back().estimate <= target) return {std::move(solution), std::move(rounds)};

        const Solution fitted = interpolant(std::move(solution), reference);
        const std::vector<double> misfits = distances(fitted, reference);
        Mesh next = refined(mesh, misfits, target / 2);
        if (next.n() == mesh.n()) {  // u fits the mesh, so the error is carried in from somewhere
            const std::vector<double> sources = defects(problem, scheme, fitted);
            // Defects can mislead, since neighbours may cancel. If following them has not paid, halve every element.
            const bool has_paid = rounds.back().estimate < 0.8 * rounds[std::max(length(rounds) - 4, 0)].estimate;
            const bool is_patient = has_paid || ++idle_rounds % 4 != 0;
            const double mean = std::accumulate(sources.begin(), sources.end(), 0.0) / length(sources);
            next = refined(mesh, sources, is_patient && mean > 0 ? 0.99 * mean : -1);
            if (next.n() == mesh.n()) next = refined(mesh, sources, -1);
        }
        if (next.n() == mesh.n() || length(rounds) == most_rounds) throw give_up("refining has stopped helping");
        const bool is_hopeless =
            mesh.n() > 10'000 && elements_needed(misfits, target, degree(scheme.method)) > limits::adaptive_elements;
        if (is_hopeless || next.elements() > limits::adaptive_elements) {
            if (rounds.back().estimate < machine_epsilon * mesh.n() * max_norm(reference.u))
                throw give_up("round-off has taken over");
            throw give_up(fmt::format("it takes more than the limit of {} elements", limits::adaptive_elements));
        }
        mesh = std::move(next);
    }
}

}  // namespace bvp
