// The errors of a solution as students measure them: by a fine rule, by a rough one, or with a slip.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/assembly/quadrature.hpp"
#include "common/grading/tables/reckoning.hpp"

namespace bvp {
namespace {

/// A rule is fair for a column if it misses none of its errors by more than this fraction.
constexpr double fair_fraction = 0.25;

struct NamedRule {
    Rule rule;
    Accuracy accuracy;
    std::string name;
};

/// A rule on each of `parts` equal parts of the element.
Rule repeated(const Rule& rule, int parts) {
    Rule whole;
    for (int k = 0; k < parts; ++k) {
        for (const auto [t, weight] : rule) whole.push_back({(k + t) / parts, weight / parts});
    }
    return whole;
}

const std::vector<NamedRule>& students_rules() {
    static const std::vector<NamedRule> rules = [] {
        std::vector<NamedRule> all;
        const auto accuracy = [](int points) { return points >= 8 ? Accuracy::fine : Accuracy::rough; };
        for (const int points : {1, 2, 3, 4, 5, 8})
            all.push_back({gauss_rule(points), accuracy(points),
                           fmt::format("Gauss's rule with {} point{}", points, points == 1 ? "" : "s")});
        all.push_back({nodal_rule(2), Accuracy::rough, "Simpson's rule"});
        for (const int parts : {2, 3, 4, 5, 8, 9, 10, 19, 20}) {
            const std::string steps = fmt::format("{} steps in each element", parts);
            all.push_back({repeated(nodal_rule(1), parts), accuracy(parts), "the trapezoid rule with " + steps});
            all.push_back({repeated(gauss_rule(1), parts), accuracy(parts), "the midpoint rule with " + steps});
            if (parts <= 5)
                all.push_back({repeated(nodal_rule(2), parts), accuracy(2 * parts), "Simpson's rule with " + steps});
            if (parts < 9) continue;
            NamedRule& mean = all.emplace_back(NamedRule{{}, Accuracy::rough, "the mean over " + steps});
            for (int k = 0; k <= parts; ++k) mean.rule.push_back({1.0 * k / parts, 1.0 / (parts + 1)});
        }
        return all;
    }();
    return rules;
}

Errors by_rule(const Solution& u, const Formula& exact, const Formula& slope, const Rule& rule) {
    std::vector<double> x;
    for (int e = 0; e < u.mesh.elements(); ++e) {
        for (const RulePoint point : rule) x.push_back(u.mesh.element(e).inside(point.t));
    }
    std::vector<double> values(x.size());
    std::vector<double> slopes(x.size());
    exact.evaluate(x, values);
    slope.evaluate(x, slopes);
    Errors sums;
    for (int i = 0; i < length(x); ++i) {
        const int e = i / length(rule);
        const auto [t, weight] = rule[i % length(rule)];
        const double error = values[i] - u.value(e, t);
        sums.max = std::max(sums.max, std::abs(error));
        sums.l2 += weight * u.mesh.h(e) * error * error;
        sums.h1 += weight * u.mesh.h(e) * std::pow(slopes[i] - u.slope(e, t), 2);
    }
    return {0, sums.max, std::sqrt(sums.l2), std::sqrt(sums.h1)};
}

/// The errors at the nodes, as a function of their own.
Solution nodal_errors(Solution u, const Formula& exact) {
    for (int i = 0; i < length(u.u); ++i) u.u[i] -= exact(u.x(i));
    return u;
}

/// Each node has the same weight, the ends too.
Errors by_plain_sum(const Solution& errors) {
    return {.l2 = std::sqrt(errors.mesh.h() / degree(errors.method) * dot(errors.u, errors.u))};
}

Measured with_slip(Measured way, std::string_view id, std::string detail = {}) {
    way.accuracy = Accuracy::slip;
    way.mistakes.push_back(&find_mistake(id));
    if (!detail.empty()) way.detail = std::move(detail);
    return way;
}

/// Each way so far, without its square root, without its weight, and without both.
void add_slips_in_the_sum(std::vector<Measured>& ways, const std::vector<Solution>& solutions) {
    const auto changed = [&](Measured way, double power, double weight) {
        for (int i = 0; i < length(solutions); ++i) {
            const double step = solutions[i].mesh.h() / (way.mistakes.empty() ? 1 : degree(solutions[i].method));
            way.errors[i] = std::pow(way.errors[i] * way.errors[i] / std::pow(step, weight), power);
        }
        way.detail.clear();
        if (power == 1) way = with_slip(way, "no-square-root");
        return weight == 0 ? way : with_slip(way, "no-weight-h");
    };
    const int count = length(ways);
    for (const auto& [power, weight] : {std::pair(1.0, 0.0), {0.5, 1.0}, {1.0, 1.0}}) {
        for (int k = 0; k < count; ++k) ways.push_back(changed(ways[k], power, weight));
    }
    // Only meshes of different sizes can tell a sum with any other weights by how it grows.
    if (solutions.front().mesh.n() == solutions.back().mesh.n()) return;
    for (const double power : {0.5, 1.0}) ways.emplace_back(changed(ways[0], power, 1)).is_up_to_a_factor = true;
}

}  // namespace

ByNorm<std::vector<Measured>> measure_in_all_ways(const std::vector<Solution>& solutions,
                                                  const std::vector<Formula>& exact, Depth depth) {
    ByNorm<std::vector<Measured>> ways;
    const auto measure = [&](const auto& errors_in_row) {
        ByNorm<Measured> columns;
        for (int i = 0; i < length(solutions); ++i) {
            const Errors errors = errors_in_row(solutions[i], i);
            for (const Norm norm : all_norms) columns[norm].errors.push_back(errors[norm]);
        }
        return columns;
    };
    const ByNorm<Measured> truth = measure([&](const Solution& u, int i) { return measure_errors(u, exact[i]); });
    for (const Norm norm : all_norms) ways[norm] = {truth[norm]};
    if (depth == Depth::exact) return ways;

    Measured& whole =
        ways.h1.emplace_back(Measured{truth.h1.errors, Accuracy::rough, {}, "the full H1 norm, with e^2 in it"});
    for (int i = 0; i < length(solutions); ++i) whole.errors[i] = std::hypot(whole.errors[i], truth.l2.errors[i]);

    std::vector<Formula> slopes(exact.size());
    std::ranges::transform(exact, slopes.begin(), [](const Formula& u) { return u.derivative(); });
    const int p = degree(solutions[0].method);
    const std::array at_nodes{
        measure([&](const Solution& u, int i) { return by_rule(u, exact[i], slopes[i], nodal_rule(p)); }),
        measure([&](const Solution& u, int i) { return by_rule(nodal_errors(u, exact[i]), 0, 0, gauss_rule(p + 1)); }),
        measure([&](const Solution& u, int i) { return by_plain_sum(nodal_errors(u, exact[i])); })};
    constexpr std::array between{Norm::max, Norm::l2, Norm::h1};
    for (const Norm norm : between) {
        for (const ByNorm<Measured>& one : at_nodes) {
            if (max_norm(one[norm].errors) > 0) ways[norm].push_back(with_slip(one[norm], "nodes-alone"));
        }
    }
    for (const NamedRule& named : students_rules()) {
        if (p == 2 && named.rule.size() == 3 && named.rule[0].t == 0) continue;  // its points are the nodes
        ByNorm<Measured> columns =
            measure([&](const Solution& u, int i) { return by_rule(u, exact[i], slopes[i], named.rule); });
        for (const Norm norm : between) {
            const Measured way{columns[norm].errors, named.accuracy, {}, named.name};
            const bool is_fair = std::ranges::equal(way.errors, truth[norm].errors, [](double own, double right) {
                return std::abs(own - right) <= fair_fraction * right;
            });
            ways[norm].push_back(is_fair ? way : with_slip(way, "too-few-points"));
        }
    }
    add_slips_in_the_sum(ways.l2, solutions);
    add_slips_in_the_sum(ways.h1, solutions);
    return ways;
}

}  // namespace bvp
