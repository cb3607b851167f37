// Meshes that know beforehand where the boundary layers are, and how wide.
#include <algorithm>
#include <cmath>

#include "common/arrays.hpp"
#include "common/mesh/mesh.hpp"
#include "common/problem/layers.hpp"
#include "common/problem/validate.hpp"

namespace bvp {
namespace {

/// Half of a Bakhvalov mesh, seen from its end. `count` is the integral of the density from the end to a distance.
class GradedHalf {
public:
    GradedHalf(double layer_width, double decay_length, double interval_width)
        : s_(layer_width),
          decay_(decay_length),
          width_(interval_width),
          graded_(std::clamp(decay_ * std::log(width_ / s_), 0.0, width_ / 2)) {}

    double total_count() const { return graded_count() + (width_ / 2 - graded_) / width_; }

    double distance_at(double count) const {
        if (count < graded_count()) return -decay_ * std::log1p(-count * s_ / decay_);
        return graded_ + (count - graded_count()) * width_;
    }

private:
    double graded_count() const { return -decay_ / s_ * std::expm1(-graded_ / decay_); }

    double s_;
    double decay_;
    double width_;
    double graded_;  ///< the distance at which the density has fallen to its uniform floor
};

}  // namespace

Mesh shishkin_mesh(const Problem& problem, int n, int degree) {
    validate_operator(problem);
    check_mesh_size(n);
    const int elements = n + 1;
    const double width = problem.interval().width();

    // Beyond `reach`, a layer has fallen below elements^-(degree + 1), the error that is made anyway.
    const auto reach = [&](Side end) { return (degree + 1) * end_layer(problem, end).width * std::log(elements); };
    const auto has_layer = [&](Side end) { return reach(end) < width / 2; };
    const int layers = static_cast<int>(std::ranges::count_if(both_sides, has_layer));
    if (layers == 0 || elements < 2 * layers) return uniform_mesh(problem, n);

    const int fine = elements / (2 * layers);
    const auto transition = [&](Side end) {
        return has_layer(end) ? std::min(reach(end), width * fine / elements) : 0;
    };
    const double inner_a = problem.a + transition(Side::left);
    const double inner_b = problem.b - transition(Side::right);

    std::vector<double> x = zeros(n + 2);
    int filled = 0;
    const auto fill = [&](Interval part, int count) {
        for (int i = 0; i < count; ++i) x[filled++] = part.at(1.0 * i / count);
    };
    fill({problem.a, inner_a}, has_layer(Side::left) ? fine : 0);
    fill({inner_a, inner_b}, elements - layers * fine);
    fill({inner_b, problem.b}, has_layer(Side::right) ? fine : 0);
    x.back() = problem.b;
    return Mesh(std::move(x));
}

Mesh bakhvalov_mesh(const Problem& problem, int n, int degree) {
    validate_operator(problem);
    check_mesh_size(n);
    const auto half = [&](Side end) {
        const double s = end_layer(problem, end).width;
        return GradedHalf(s, (degree + 1) * s, problem.interval().width());
    };
    const GradedHalf left = half(Side::left);
    const GradedHalf right = half(Side::right);

    // Equidistribution: every element holds the same share of the integral of the density.
    const double share = (left.total_count() + right.total_count()) / (n + 1);
    std::vector<double> x = zeros(n + 2);
    for (int i = 0; i <= n + 1; ++i) {
        x[i] = i * share <= left.total_count() ? problem.a + left.distance_at(i * share)
                                               : problem.b - right.distance_at((n + 1 - i) * share);
    }
    return Mesh(std::move(x));
}

}  // namespace bvp
