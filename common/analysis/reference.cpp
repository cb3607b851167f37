#include "common/analysis/reference.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/limits.hpp"
#include "common/problem/layers.hpp"
#include "common/problem/properties.hpp"

namespace bvp {
namespace {

void add_layer_points(std::vector<double>& x, const Problem& problem) {
    const std::vector<Layer> layers = possible_layers(problem);  // in pairs that face each other across a stretch
    for (int i = 0; i < length(layers); ++i) {
        const Layer& layer = layers[i];
        const double room = std::abs(layers[i % 2 == 0 ? i + 1 : i - 1].x - layer.x);
        x.push_back(layer.x);
        for (int k = 0; layer.width / 4 * std::pow(1.3, k) < room / 2; ++k) {
            x.push_back(layer.x + direction(layer.side) * layer.width / 4 * std::pow(1.3, k));
        }
    }
}

void add_wave_points(std::vector<double>& x, const Problem& problem) {
    const std::vector<double> cuts = smooth_cuts(problem);
    for (int i = 0; i + 1 < length(cuts); ++i) {
        const Interval piece{cuts[i], cuts[i + 1]};
        double wave_number = 0;
        for (const double point : samples_between({&cuts[i], 2})) {
            wave_number = std::max(wave_number, std::sqrt(std::max(-problem.c(point), 0.0) / problem.alpha(point)));
        }
        const int count = static_cast<int>(std::min(4 * wave_number * piece.width(), 1e5));
        for (int k = 1; k < count; ++k) x.push_back(piece.at(1.0 * k / count));
    }
}

}  // namespace

std::vector<double> resistance_cuts(const Problem& problem) {
    const Survey& alpha = problem.alpha.survey(problem.interval());
    if (!(alpha.lowest.value > 0) || alpha.highest.value < 10 * alpha.lowest.value) return {};
    Builder builder;
    const Formula resistance = builder.finish(1 / builder.insert(problem.alpha));
    return resistance.survey(problem.interval()).cuts;
}

Mesh reference_mesh(const Problem& problem, const Mesh& mesh, int halvings, Method method) {
    const int p = std::max(degree(method), 2);
    std::vector<double> x = smooth_cuts(problem);
    std::ranges::copy(resistance_cuts(problem), std::back_inserter(x));
    add_layer_points(x, problem);
    if (may_resonate(problem)) add_wave_points(x, problem);
    if (p * std::ldexp(length(x) + mesh.elements(), halvings) > limits::unknowns) {
        throw InputError(
            fmt::format("with no exact solution, errors are measured against a finer one, and for n = {} "
                        "that would pass the limit of {} unknowns; use fewer nodes",
                        mesh.n(), limits::unknowns));
    }
    x.insert(x.end(), mesh.vertices().begin(), mesh.vertices().end());
    x = partition(std::move(x), problem.interval());

    for (int level = 0; level < halvings; ++level) {
        std::vector<double> finer{x.front()};
        for (int i = 0; i + 1 < length(x); ++i) {
            const Interval element{x[i], x[i + 1]};
            if (element.width() > 2 * problem.interval().grain(element.b)) finer.push_back(element.at(0.5));
            finer.push_back(element.b);
        }
        x = std::move(finer);
    }
    return Mesh(std::move(x));
}

Solution reference_solution(const Problem& problem, const Mesh& mesh, int halvings, Method method) {
    return solve(problem, reference_mesh(problem, mesh, halvings, method),
                 {element_method(std::max(degree(method), 2))});
}

}  // namespace bvp
