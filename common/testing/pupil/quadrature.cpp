#include <cmath>
#include <functional>
#include <map>

#include "common/testing/pupil/assembly.hpp"

namespace bvp::pupil {

namespace {

using Points = std::vector<Sample>;
using Function = std::function<double(double)>;

/// A rule from the half of its table for (-1, 1) that books print.
Points mirrored(const Points& half) {
    Points points;
    for (const Sample& point : half) {
        points.push_back({(1 - point.t) / 2, point.weight / 2});
        if (point.t > 0) points.push_back({(1 + point.t) / 2, point.weight / 2});
    }
    return points;
}

const std::map<Rule, Points> rules{
    {Rule::trapezoid, mirrored({{1, 1}})},
    {Rule::midpoint, mirrored({{0, 2}})},
    {Rule::simpson, mirrored({{0, 4.0 / 3}, {1, 1.0 / 3}})},
    {Rule::gauss2, mirrored({{std::sqrt(1.0 / 3), 1}})},
    {Rule::gauss3, mirrored({{0, 8.0 / 9}, {std::sqrt(0.6), 5.0 / 9}})},
    {Rule::gauss4, mirrored({{0.3399810435848563, 0.6521451548625461}, {0.8611363115940526, 0.3478548451374538}})},
    {Rule::gauss5,
     mirrored({{0, 128.0 / 225}, {0.5384693101056831, 0.4786286704993665}, {0.9061798459386640, 0.2369268850561891}})},
};
const Points lobatto = mirrored({{0, 32.0 / 45}, {std::sqrt(3.0 / 7), 49.0 / 90}, {1, 0.1}});

Points on_part(Points points, const Function& function, double from, double to) {
    for (Sample& point : points) {
        point.t = from + (to - from) * point.t;
        point.weight *= to - from;
        point.value = function(point.t);
    }
    return points;
}

double sum_of(const Points& points) {
    double sum = 0;
    for (const Sample& point : points) sum += point.weight * point.value;
    return sum;
}

/// Halves a part until Gauss's rule agrees with Lobatto's, which sees the ends and so misses no jump.
void add_adaptively(Points& points, const Function& function, double from, double to) {
    const Points gauss = on_part(rules.at(Rule::gauss5), function, from, to);
    const double gap = std::abs(sum_of(gauss) - sum_of(on_part(lobatto, function, from, to)));
    if (gap <= 1e-15 * (1 + std::abs(gauss[0].value)) || to - from < 1e-15) {
        points.insert(points.end(), gauss.begin(), gauss.end());
        return;
    }
    add_adaptively(points, function, from, (from + to) / 2);
    add_adaptively(points, function, (from + to) / 2, to);
}

}  // namespace

std::vector<Sample> samples(Rule rule, const Formula& formula, double left, double right) {
    const Function function = [&](double t) { return formula((1 - t) * left + t * right); };
    if (rule != Rule::exact) return on_part(rules.at(rule), function, 0, 1);
    if (formula.constant()) return on_part(rules.at(Rule::gauss3), function, 0, 1);
    Points points;
    add_adaptively(points, function, 0, 1);
    return points;
}

}  // namespace bvp::pupil
