#include "extras/poisson2d/checking.hpp"

#include <algorithm>
#include <cmath>

#include "common/formula/evaluate/tape.hpp"
#include "common/plane/features.hpp"
#include "extras/poisson2d/membrane.hpp"

namespace bvp::plane {
namespace {

std::vector<Formula> data_of(const Posed& posed) {
    std::vector<Formula> data{posed.field.alpha, posed.field.c, posed.field.f, posed.u0, posed.u1};
    for (const PartCondition& condition : posed.field.conditions)
        data.push_back(condition.data.value_or(posed.field.exact.value_or(0)));
    return data;
}

/// Its first nodes are those of the space.
Refinement better_mesh(const Posed& posed, const Space& space) {
    Refinement even{space.drawn(), {}};
    while (length(even.mesh.triangles) < 500) even = even.followed_by(refine(even.mesh));
    std::vector<Formula> data;
    for (const Formula& datum : data_of(posed)) {
        const int times = depends_on(datum, Variable::t) ? 8 : 1;
        for (int k = 1; k <= times; ++k) data.push_back(substitute(datum, Variable::t, posed.clock.end * k / times));
    }
    const int most = length(even.mesh.triangles) + (posed.equation == Equation::poisson ? 20'000 : 4'000);
    return even.followed_by(fitted_to(even.mesh, data, most));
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
        return improve == Improve::everything ? projected(space, evolution, datum)
                                              : initial_values(space, evolution, datum);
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
        return {fmt::format(
                    "the data jump or peak near x = {:.3g}, y = {:.3g}, and are partly missed, or u is singular there",
                    finest.corners[0].x, finest.corners[0].y),
                posed.domain.finer_mesh() + ", with edges along any jump"};
    if (least_c < 0 && posed.equation == Equation::poisson)
        return {"c is negative, and the problem is close to resonance", cure};
    return {"the mesh is too coarse for this solution", cure};
}

/// Where the given values jump, so does u, and no mesh follows it. The triangles at such a point are left out.
double gap_between_nodes(const Space& space, const std::vector<double>& u, const Refinement& finer,
                         const std::vector<double>& better, const std::vector<int>& jumps) {
    std::vector<double> marks(u.size());
    for (const int corner : jumps) marks[corner] = 1;
    marks = space.carry(marks, finer);
    std::vector<double> gap = space.carry(u, finer);
    for (int i = 0; i < length(gap); ++i) gap[i] = marks[i] == 0 ? gap[i] - better[i] : 0;
    return max_norm(gap);
}

/// If the largest error at a node is next to one of these jumps.
std::optional<Blame> blame_jump(const Posed& posed, const Space& space, const std::vector<double>& u,
                                const std::vector<double>& better, const std::vector<int>& jumps) {
    int worst = 0;
    for (int i = 0; i < length(u); ++i)
        worst = std::abs(u[i] - better[i]) > std::abs(u[worst] - better[worst]) ? i : worst;
    const Node spot = space.drawn().nodes[worst];
    const double reach = 1.5 * space.mesh().h();
    for (const int corner : jumps) {
        const auto [x, y] = space.mesh().nodes[corner];
        if (size_of({x - spot.x, y - spot.y}) <= reach)
            return Blame{
                fmt::format("the boundary values jump near x = {:.3g}, y = {:.3g}, which spoils the nodes next "
                            "to that point on every mesh",
                            x, y),
                posed.domain.finer_mesh() + " to make that spot smaller"};
    }
    return std::nullopt;
}

}  // namespace

void check_outcome(Report& report, const Posed& posed, const Space& space, const Outcome& outcome) {
    const bool is_steady = posed.equation == Equation::poisson;
    const std::vector<double> cuts =
        is_steady ? std::vector<double>() : cuts_along(Variable::t, data_of(posed), {0, posed.clock.end});
    const double steps = better_steps(posed, space);
    Refinement mesh;
    std::vector<double> better;
    std::vector<int> jumps;
    const auto gap_to = [&](const std::vector<double>& u) {
        std::vector<double> gap = u;
        for (int i = 0; i < length(gap); ++i) gap[i] -= better[i];
        return max_norm(gap);
    };
    const auto compare = [&] {
        mesh = better_mesh(posed, space);
        better = solve_better(posed, Space(mesh.mesh, 2), cuts, static_cast<int>(steps), Improve::everything);
        const double floor = outcome.largest * (posed.equation == Equation::wave ? 0.3 : 1e-3);
        const double size = std::max(max_norm(better), floor);
        jumps = corners_at_jumps(posed.field, space.mesh(), outcome.u, is_steady ? 0 : posed.clock.end, size / 20);
        const Refinement to_midpoints = mesh.followed_by(refine(mesh.mesh));
        return Discrepancy{gap_to(outcome.u), gap_between_nodes(space, outcome.u, to_midpoints, better, jumps), size};
    };
    const auto blame = [&] {
        const bool is_the_steps = !is_steady && gap_to(solve_better(posed, space, cuts, static_cast<int>(steps),
                                                                    Improve::steps_alone)) < gap_to(outcome.u) / 2;
        if (is_the_steps) return blame_steps(posed.clock, posed.equation == Equation::heat ? posed.theta : 1, cuts);
        return blame_jump(posed, space, outcome.u, better, jumps).value_or(blame_triangles(posed, mesh));
    };
    const double all_steps = is_steady ? 1 : (steps + 6 * length(cuts)) * (posed.equation == Equation::heat ? 7 : 1);
    run_self_check(report, {is_steady ? "quadratic triangles on a mesh fitted to the data"
                                      : "quadratic triangles with shorter steps",
                            compare, blame, space.size() * all_steps, is_steady ? 20'000 : 5e6,
                            is_steady ? "nodes" : "nodes times its own steps"});
}

}  // namespace bvp::plane
