#include "common/analysis/curve.hpp"

#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/formula/inspect/survey.hpp"

namespace bvp {

Curve curve_of(const Formula& formula, Interval interval) {
    return {[=](double x) { return value_or_limit(formula, x, interval); },
            [=, slope = formula.derivative()](double x) { return value_or_limit(slope, x, interval); },
            formula.survey(interval).cuts};
}

Curve curve_of(const Solution& solution) {
    const auto slope = [=](double x) {
        const int e = solution.mesh.element_at(x);
        return solution.slope(e, (x - solution.mesh.x(e)) / solution.mesh.h(e));
    };
    return {solution, slope, {solution.mesh.vertices().begin(), solution.mesh.vertices().end()}};
}

std::vector<double> common_cuts(const Curve& first, const Curve& second) {
    std::vector<double> cuts = first.cuts;
    cuts.insert(cuts.end(), second.cuts.begin(), second.cuts.end());
    return partition(std::move(cuts), {first.cuts.front(), first.cuts.back()});
}

}  // namespace bvp
