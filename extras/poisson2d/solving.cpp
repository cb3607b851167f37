#include "extras/poisson2d/solving.hpp"

#include <cmath>

#include "common/formula/evaluate/tape.hpp"
#include "common/plane/features.hpp"
#include "extras/poisson2d/elements.hpp"
#include "extras/poisson2d/membrane.hpp"

namespace bvp::plane {
namespace {

std::vector<double> solve_steady(Field field, const Space& space, const Discrete& discrete) {
    if (discrete.floats && field.exact && !field.mean) {
        const std::vector<double> ones(space.size(), 1);
        const std::vector<double> areas = discrete.evolution.mass(ones);
        field.mean = dot(at_nodes(space.drawn(), {"the exact solution", *field.exact}), areas) / dot(ones, areas);
    }
    return solve_stationary(field, space, discrete);
}

void warn_of_imbalance(const Input& input, const std::vector<double>& load) {
    const double excess = dot(load, std::vector<double>(load.size(), 1));
    if (std::abs(excess) > 1e-4 * max_norm(load) * std::sqrt(length(load)))
        input.warn(
            fmt::format("the integrals of f and of the flux add up to {:.3g}, not 0, on this mesh; that much was taken "
                        "off f, spread evenly",
                        excess));
}

/// At the nodes. If it may jump, each takes its mean under the node's hat, which keeps its integral.
std::vector<double> initial_values(const Space& space, const Datum& datum) {
    if (std::ranges::none_of(datum.formula.tape(), is_switch)) return at_nodes(space.drawn(), datum);
    const Space hats(space.drawn(), 1);
    std::vector<double> means = moments_of(hats, datum);
    const std::vector<double> weights = moments_of(hats, {"", 1});
    for (int i = 0; i < length(means); ++i) means[i] /= weights[i];
    return means;
}

/// The nearest function of the space, in the L2 norm, that has the fixed values.
std::vector<double> projected(const Space& space, const Evolution& evolution, const Datum& datum) {
    std::vector<double> u = at_nodes(space.drawn(), datum);
    evolution.fix(0, u);
    std::vector<double> rest = moments_of(space, datum);
    const std::vector<double> held = evolution.mass(u);
    for (int i = 0; i < length(u); ++i) rest[i] -= held[i];
    rest = evolution.factorise(1, 0)(rest);
    for (int i = 0; i < length(u); ++i) u[i] += rest[i];
    return u;
}

std::vector<Formula> data_of(const Posed& posed) {
    std::vector<Formula> data{posed.field.alpha, posed.field.c, posed.field.f, posed.u0, posed.u1};
    for (const PartCondition& condition : posed.field.conditions)
        data.push_back(condition.data.value_or(posed.field.exact.value_or(0)));
    return data;
}

/// Its first nodes are those of the space.
Refinement better_mesh(const Posed& posed, const Space& space) {
    Refinement even{space.drawn(), {}};
    while (length(even.mesh.triangles) < 500) {
        Refinement next = refine(even.mesh);
        next.halved.insert(next.halved.begin(), even.halved.begin(), even.halved.end());
        even = std::move(next);
    }
    std::vector<Formula> data;
    for (const Formula& datum : data_of(posed)) {
        const int times = depends_on(datum, Variable::t) ? 8 : 1;
        for (int k = 1; k <= times; ++k) data.push_back(substitute(datum, Variable::t, posed.clock.end * k / times));
    }
    const int most = length(even.mesh.triangles) + (posed.equation == Equation::poisson ? 20'000 : 4'000);
    Refinement fitted = fitted_to(std::move(even.mesh), data, most);
    fitted.halved.insert(fitted.halved.begin(), even.halved.begin(), even.halved.end());
    return fitted;
}

/// For a wave: enough that it crosses a quarter of a triangle in each.
double better_steps(const Posed& posed, const Space& space) {
    if (posed.equation != Equation::wave) return posed.equation == Equation::heat ? 50 : 1;
    const std::vector<Place> places = some_places(space.mesh());
    const double rate = 4 * std::sqrt(max_norm(values_at(posed.field.alpha, places))) /
                            std::min(space.drawn().h(), posed.domain.mesh.h()) +
                        20 * std::sqrt(max_norm(values_at(posed.field.c, places)));
    return std::max(rate * posed.clock.end, 2.0 * posed.clock.steps);
}

enum class Improve { everything, steps_alone };

std::vector<double> solve_better(const Posed& posed, const Space& space, std::span<const double> cuts, int steps,
                                 Improve improve) {
    const Discrete discrete = discretise(posed.field, space, improve == Improve::everything ? Rules() : posed.rules);
    const Evolution& evolution = discrete.evolution;
    if (posed.equation == Equation::poisson) return solve_steady(posed.field, space, discrete);
    const auto start = [&](const Datum& datum) {
        return improve == Improve::everything ? projected(space, evolution, datum) : initial_values(space, datum);
    };
    Motion motion{start({"u0", posed.u0}), {}};
    if (posed.equation == Equation::heat) return accurately(evolution, motion.u, cuts, steps);
    motion.velocity = start({"u1", posed.u1});
    for (int k = 1; k < length(cuts); ++k) {
        const Interval stretch{cuts[k - 1], cuts[k]};
        motion = vibrate(during(evolution, stretch), motion, clock_for(stretch, cuts.back(), steps),
                         [](int /*k*/, const Motion& /*now*/) {});
    }
    return motion.u;
}

Blame blame_triangles(const Posed& posed, const Refinement& better) {
    const std::string cure = posed.domain.finer_mesh() + (posed.rules.degree == 1 ? ", or --degree 2" : "");
    const Triangulation& mesh = posed.domain.mesh;
    double reaction = 0;
    double least_c = 0;
    sample(mesh, points_of(Quadrature::centroid), 0, {{"alpha", posed.field.alpha}, {"c", posed.field.c}},
           [&](int /*k*/, const Element& element, const Samples& values) {
               reaction = std::max(reaction, std::abs(values[1][0]) * element.area / values[0][0]);
               least_c = std::min(least_c, values[1][0]);
           });
    if (reaction > 6)
        return {fmt::format(
                    "the mesh cannot resolve the reaction: |c| times a triangle's area over alpha is {:.3g}, above 6",
                    reaction),
                cure};
    const auto area = [&](const Triangle& triangle) { return Element(better.mesh, triangle).area; };
    const Element finest(better.mesh, std::ranges::min(better.mesh.triangles, {}, area));
    if (!better.halved.empty() && finest.area < area(std::ranges::max(better.mesh.triangles, {}, area)) / 3)
        return {
            fmt::format("the data jump or peak inside a triangle near x = {:.3g}, y = {:.3g}, and are partly missed",
                        finest.corners[0].x, finest.corners[0].y),
            posed.domain.finer_mesh() + ", with edges along any jump"};
    if (least_c < 0 && posed.equation == Equation::poisson)
        return {"c is negative, and the problem is close to resonance", cure};
    return {"the mesh is too coarse for this solution", cure};
}

}  // namespace

Outcome solve(const Input& input, const Posed& posed, const Space& space, Clock clock) {
    const Discrete discrete = discretise(posed.field, space, posed.rules);
    const Evolution& evolution = discrete.evolution;
    Outcome outcome{.unknowns = discrete.unknowns};
    const Watcher watch = with_progress(clock, [&](int /*k*/, const std::vector<double>& u) {
        outcome.largest = std::max(outcome.largest, max_norm(u));
    });
    if (posed.equation == Equation::poisson) {
        outcome.u = solve_steady(posed.field, space, discrete);
        if (discrete.floats) warn_of_imbalance(input, evolution.load(0));
    } else if (posed.equation == Equation::heat) {
        if (posed.theta < 0.5)
            warn_if_unstable(input, clock,
                             longest_stable_step(posed.theta, largest_eigenvalue(evolution, space.size())));
        outcome.u = theta_method(evolution, initial_values(space, {"u0", posed.u0}), posed.theta, clock,
                                 [&](int k, const std::vector<double>& u) {
                                     watch(k, u);
                                     if (is_sampled(k, clock, 200))
                                         outcome.history.push_back({clock.time(k), dot(u, evolution.mass(u))});
                                 });
    } else {
        const Motion start{initial_values(space, {"u0", posed.u0}), initial_values(space, {"u1", posed.u1})};
        outcome.u = vibrate(evolution, start, clock, [&](int k, const Motion& motion) {
                        watch(k, motion.u);
                        if (is_sampled(k, clock, 200))
                            outcome.history.push_back({clock.time(k), energy_of(evolution, motion)});
                    }).u;
    }
    return outcome;
}

void check_outcome(Report& report, const Posed& posed, const Space& space, const Outcome& outcome) {
    const bool is_steady = posed.equation == Equation::poisson;
    const std::vector<double> cuts =
        is_steady ? std::vector<double>() : cuts_along(Variable::t, data_of(posed), {0, posed.clock.end});
    const double steps = better_steps(posed, space);
    Refinement mesh;
    std::vector<double> better;
    const auto gap_to = [&](const std::vector<double>& u) {
        std::vector<double> gap = u;
        for (int i = 0; i < length(gap); ++i) gap[i] -= better[i];
        return max_norm(gap);
    };
    const auto compare = [&] {
        mesh = better_mesh(posed, space);
        better = solve_better(posed, Space(mesh.mesh, 2), cuts, static_cast<int>(steps), Improve::everything);
        const double floor = outcome.largest * (posed.equation == Equation::wave ? 0.3 : 1e-3);
        return Discrepancy{gap_to(outcome.u), posed.rules.degree == 1 ? gap_to(mesh.carry(outcome.u)) : 0,
                           std::max(max_norm(better), floor)};
    };
    const auto blame = [&] {
        const bool is_the_steps = !is_steady && gap_to(solve_better(posed, space, cuts, static_cast<int>(steps),
                                                                    Improve::steps_alone)) < gap_to(outcome.u) / 2;
        return is_the_steps ? blame_steps(posed.clock, posed.equation == Equation::heat ? posed.theta : 1, cuts)
                            : blame_triangles(posed, mesh);
    };
    const double all_steps = is_steady ? 1 : (steps + 6 * length(cuts)) * (posed.equation == Equation::heat ? 7 : 1);
    run_self_check(report, {is_steady ? "quadratic triangles on a mesh fitted to the data"
                                      : "quadratic triangles with shorter steps",
                            compare, blame, space.size() * all_steps, is_steady ? 20'000 : 5e6,
                            is_steady ? "nodes" : "nodes times its own steps"});
}

}  // namespace bvp::plane
