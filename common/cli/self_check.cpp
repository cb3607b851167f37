#include "common/cli/self_check.hpp"

#include <cmath>
#include <utility>

#include "common/analysis/reference.hpp"
#include "common/analysis/resolution.hpp"
#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/io/words.hpp"
#include "common/problem/properties.hpp"

namespace bvp {
namespace {

constexpr double most_at_nodes = 0.03;
/// Between its nodes, a coarse solution is expected to cut corners.
constexpr double most_anywhere = 0.1;
constexpr int most_checked_elements = 100'000;
constexpr const char* meshes_of_labs = "--mesh shishkin, bakhvalov or adaptive";

std::optional<Blame> unresolved_layer(const Problem& problem, const Scheme& scheme, const Mesh& mesh,
                                      const std::string& meshes) {
    const auto [reaction, peclet] = mesh.is_uniform() ? resolution(problem, mesh) : resolution_at_layers(problem, mesh);
    const std::string cure = "a larger --n, or " + meshes;
    constexpr double rounding = 1 + 1e-9;
    if (reaction.value > Resolution::reaction_limit * rounding) {
        return Blame{fmt::format("the mesh with n = {} cannot resolve the reaction: |c| h^2/alpha is {:.3g} near x = "
                                 "{:.6g}, above 6, so the solution may oscillate or miss a layer",
                                 mesh.n(), reaction.value, reaction.x),
                     cure + "; --mass lumped stops the oscillation, but not the error"};
    }
    if (peclet.value <= Resolution::peclet_limit * rounding) return std::nullopt;
    return Blame{fmt::format("the mesh with n = {} cannot resolve the convection: the cell Peclet number |beta| h/(2 "
                             "alpha) is {:.3g} near x = {:.6g}, above 1, so {}",
                             mesh.n(), peclet.value, peclet.x,
                             scheme.convection == Convection::centred ? "the solution may oscillate"
                                                                      : "a layer comes out at least one element wide"),
                 cure};
}

bool integrates_exactly(const Scheme& scheme) {
    return is_finite_element(scheme.method) && scheme.load == LoadRule::exact && scheme.mass == Mass::consistent &&
           scheme.coefficients == Coefficients::exact && scheme.diffusion == Diffusion::standard;
}

/// The default solver loses the fewest digits, so a difference from it is the fault of the one that was chosen.
std::optional<Blame> blame_solver(const Problem& problem, Scheme scheme, const Solution& solution) {
    const Solver chosen = std::exchange(scheme.solver, Scheme().solver);
    if (chosen == scheme.solver) return std::nullopt;
    const Solution direct = solve(problem, solution.mesh.cells(), scheme);
    if (measure_errors(solution, direct).nodal <= most_at_nodes / 3 * max_norm(direct.u)) return std::nullopt;
    if (is_iterative(chosen)) return Blame{"the iteration stopped early", "a smaller --tol"};
    return Blame{"round-off in this solver, since the system is ill-conditioned",
                 "--solver " + word_for(scheme.solver)};
}

}  // namespace

void run_self_check(Report& report, const SelfCheck& check) {
    report.fact("self_check", Json());
    if (check.work > check.most_work)
        return report.say("The self-check is skipped above {:.0f} {}, so the error is not estimated.", check.most_work,
                          check.unit);
    Discrepancy found;
    try {
        found = check.compare();
        if (!std::isfinite(found.size)) throw ComputationError("its solution is not finite");
    } catch (const Error& error) {
        return report.warn(
            fmt::format("this solution may be an artefact of the mesh, since the self-check, by {}, fails: {}",
                        check.better, error.what()));
    }
    const auto [at_nodes, between, size] = found;
    const double anywhere = std::max(at_nodes, between);
    report.fact("self_check", Json::Object{{"nodal", at_nodes}, {"max", anywhere}, {"size", size}});
    if (std::ranges::find(report.facts(), "estimate", &Json::Member::first) == report.facts().end())
        report.fact("estimate", anywhere);
    if (anywhere == 0) return report.say("Self-check, against {}: no error shows.", check.better);
    report.say("Self-check, against {}: the estimated error is {:.1e}{}.", check.better, anywhere,
               at_nodes < anywhere / 2 ? fmt::format(", and {:.1e} at the nodes", at_nodes) : "");

    const bool is_off_at_nodes = !(at_nodes <= most_at_nodes * size);
    if (!is_off_at_nodes && anywhere <= most_anywhere * size) return;
    const double error = is_off_at_nodes ? at_nodes : anywhere;
    const auto [cause, cure] = check.blame();
    report.warn(
        fmt::format("the estimated error{} is {:.3g}, {} the size of the solution. The likely cause: {}. Use {}",
                    is_off_at_nodes ? "" : " between the nodes", error,
                    error < size ? fmt::format("{:.0f}% of", 100 * error / size) : "at least", cause, cure));
}

Blame blame_mesh(const Problem& problem, const Scheme& scheme, const Mesh& mesh, const std::string& meshes) {
    if (auto layer = unresolved_layer(problem, scheme, mesh, meshes)) return *layer;
    for (const double x : problem.alpha.survey(problem.interval()).breakpoints) {
        if (jump(problem.alpha, x, problem.interval()) != 0 && !mesh.has_vertex_at(x))
            return {fmt::format("alpha jumps at x = {:.6g}, inside an element, which has one slope for both sides", x),
                    "a node at each jump, by another --n or by --mesh FILE"};
    }
    if (may_resonate(problem))
        return {fmt::format("the problem is close to resonance, or its waves are too short for n = {}", mesh.n()),
                "a larger --n, or --method p2"};
    if (!integrates_exactly(scheme))
        return {
            fmt::format(
                "the mesh with n = {} is too coarse, or the data change between the points at which this scheme looks",
                mesh.n()),
            "a larger --n, or --method p1 with its default rules, which integrate exactly"};
    return {fmt::format("the mesh with n = {} is too coarse for this solution", mesh.n()),
            "a larger --n, or " + meshes};
}

std::optional<Solution> check_solution(Report& report, const Problem& problem, const Scheme& scheme,
                                       const Solution& solution) {
    const Mesh& mesh = solution.mesh.cells();
    std::optional<Solution> better;
    const auto compare = [&] {
        const int halvings = std::max(1, static_cast<int>(std::ceil(std::log2(300.0 / mesh.elements()))));
        better = reference_solution(problem, mesh, std::min(halvings, 5), scheme.method);
        const Errors errors = measure_errors(solution, *better);
        // Upwinding and fitting are meant for layers between the nodes, and claim the nodal values alone.
        const bool spans_layer = scheme.convection != Convection::centred && resolution(problem, mesh).peclet.value > 1;
        if (spans_layer)
            report.say(
                "The cell Peclet number is above 1. With {} convection u does not oscillate, but a layer comes out at "
                "least one element wide, so only the nodes are checked.",
                label(scheme.convection));
        return Discrepancy{errors.nodal, spans_layer ? 0 : errors.max, max_norm(better->u)};
    };
    const auto blame = [&] {
        const std::optional<Blame> solver = blame_solver(problem, scheme, solution);
        return solver ? *solver : blame_mesh(problem, scheme, mesh, meshes_of_labs);
    };
    run_self_check(report, {fmt::format("P{} with exact integrals on a finer mesh", std::max(degree(scheme.method), 2)),
                            compare, blame, 1.0 * mesh.elements(), most_checked_elements, "elements"});
    if (mesh.elements() > most_checked_elements) warn_if_unresolved(report, problem, scheme, mesh);
    return better;
}

void warn_if_unresolved(Report& report, const Problem& problem, const Scheme& scheme, const Mesh& mesh) {
    if (scheme.convection != Convection::centred) return;
    if (const auto layer = unresolved_layer(problem, scheme, mesh, meshes_of_labs))
        report.warn(fmt::format("{}. Use {}", layer->cause, layer->cure));
}

}  // namespace bvp
