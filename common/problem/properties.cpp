#include "common/problem/properties.hpp"

#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"

namespace bvp {
namespace {

std::vector<double> gather(const Problem& problem, std::vector<double> Survey::*member) {
    std::vector<double> points;
    points.reserve(problem.point_loads.size());
    for (const PointLoad& load : problem.point_loads) points.push_back(load.position);
    for (const Datum& datum : data_of(problem)) {
        const std::vector<double>& more = datum.formula.survey(problem.interval()).*member;
        points.insert(points.end(), more.begin(), more.end());
    }
    return partition(std::move(points), problem.interval());
}

}  // namespace

std::array<Datum, 4> data_of(const Problem& problem) {
    return {{{"alpha", problem.alpha}, {"beta", problem.beta}, {"c", problem.c}, {"f", problem.f}}};
}

std::vector<double> breakpoints(const Problem& problem) {
    const std::vector<double> with_ends = gather(problem, &Survey::breakpoints);
    return {with_ends.begin() + 1, with_ends.end() - 1};
}

std::vector<double> smooth_cuts(const Problem& problem) { return gather(problem, &Survey::cuts); }

EndFlux end_flux(const Problem& problem, Side end) {
    // u' = (g - p u)/q, and the outward normal points in the direction of the end.
    const auto [p, q, g] = problem.condition(end);
    const double scale = direction(end) * end_value(problem.alpha, problem.interval(), end) / q;
    return {.given = scale * g, .resistance = scale * p};
}

bool has_convection(const Problem& problem) { return !problem.beta.survey(problem.interval()).is_zero(); }

bool floats(const Problem& problem) {
    const auto is_free = [&](Side end) {
        return !problem.condition(end).is_dirichlet() && end_flux(problem, end).resistance == 0;
    };
    return std::ranges::all_of(both_sides, is_free) && problem.c.survey(problem.interval()).is_zero();
}

bool may_resonate(const Problem& problem) {
    const auto feeds_energy = [&](Side end) {
        return !problem.condition(end).is_dirichlet() && end_flux(problem, end).resistance < 0;
    };
    return std::ranges::any_of(both_sides, feeds_energy) || problem.c.survey(problem.interval()).lowest.value < 0;
}

}  // namespace bvp
