#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/parse/parser.hpp"
#include "common/problem/properties.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// The formula with the delta of one argument replaced by the variable u, and every other delta by 0.
Formula with_one_delta(const Formula& formula, std::optional<int> argument) {
    Builder builder;
    return builder.finish(builder.insert(formula, [&](const Step& step, const std::array<Term, 3>& operands) {
        if (step.op != Op::delta) return builder.repeat(step, operands);
        return step.operands[0] == argument ? builder.variable(Variable::u) : builder.constant(0);
    }));
}

}  // namespace

Load split_load(const Formula& formula) {
    Builder builder;
    const std::vector<Term> terms = builder.insert_steps(formula.tape());
    Load load{formula};
    for (const Step& step : formula.tape()) {
        if (step.op != Op::delta) continue;
        // delta(k x + d) = delta(x + d/k)/|k|
        const Formula argument = builder.finish(terms[step.operands[0]]);
        const auto k = argument.derivative().constant();
        const bool is_straight = k && *k != 0 && std::ranges::none_of(argument.tape(), [](const Step& part) {
                                     return part.op == Op::function || is_comparison(part.op);
                                 });
        if (!is_straight) {
            throw InputError(fmt::format("the argument of delta must be linear in x, as in delta(x-0.5), not {}",
                                         in_quotes(argument.text())));
        }
        const double position = 0 - argument(0) / *k;
        const Formula factor = with_one_delta(formula, step.operands[0]).derivative(Variable::u);
        load.points.push_back({position, factor(position) / std::abs(*k)});
    }
    if (!load.points.empty()) load.density = with_one_delta(formula, std::nullopt);
    return load;
}

std::vector<PointLoad> combined(std::vector<PointLoad> loads, Interval interval) {
    std::ranges::sort(loads, {}, &PointLoad::position);
    std::vector<PointLoad> result;
    for (PointLoad load : loads) {
        const auto meets = [&](double x) { return std::abs(load.position - x) <= interval.grain(x); };
        for (const Side end : both_sides) {
            if (meets(interval.end(end))) load.position = interval.end(end);
        }
        if (result.empty() || !meets(result.back().position)) result.push_back({load.position, 0});
        result.back().strength += load.strength;
    }
    std::erase_if(result, [](const PointLoad& load) { return load.strength == 0; });
    return result;
}

Problem with_load(Problem problem, std::string_view load, const Parameters& parameters) {
    const Load parts = split_load(parse(load, Role::load, parameters).formula);
    problem.f = parts.density;
    problem.point_loads = combined(parts.points, problem.interval());
    problem.exact.reset();
    return problem;
}

}  // namespace bvp
