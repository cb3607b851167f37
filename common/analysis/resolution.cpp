#include "common/analysis/resolution.hpp"

#include <cmath>

#include "common/problem/layers.hpp"

namespace bvp {
namespace {

void include(Resolution& worst, const Problem& problem, Interval element) {
    const double x = element.at(0.5);
    const double h = element.width();
    const double alpha = problem.alpha(x);
    const double reaction = std::abs(problem.c(x)) * h * h / alpha;
    const double peclet = std::abs(problem.beta(x)) * h / (2 * alpha);
    if (reaction > worst.reaction.value * (1 + 1e-9)) worst.reaction = {reaction, x};
    if (peclet > worst.peclet.value * (1 + 1e-9)) worst.peclet = {peclet, x};
}

}  // namespace

Resolution resolution(const Problem& problem, const Mesh& mesh) {
    const Interval interval = problem.interval();
    const double alpha = problem.alpha.survey(interval).lowest.value;
    const double h = mesh.h();
    Resolution worst;
    if (problem.c.survey(interval).largest_size() * h * h <= Resolution::reaction_limit * alpha &&
        problem.beta.survey(interval).largest_size() * h <= Resolution::peclet_limit * 2 * alpha) {
        return worst;
    }
    for (int e = 0; e < mesh.elements(); ++e) include(worst, problem, mesh.element(e));
    return worst;
}

Resolution resolution_at_layers(const Problem& problem, const Mesh& mesh) {
    Resolution worst;
    for (const Layer& layer : possible_layers(problem)) {
        const Interval element =
            mesh.element(mesh.element_at(std::nextafter(layer.x, direction(layer.side) * infinity)));
        if (layer.width < element.width()) include(worst, problem, element);
    }
    return worst;
}

}  // namespace bvp
