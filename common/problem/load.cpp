#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/formula/evaluate/functions.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/evaluate/tidy.hpp"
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

Formula root_of_line(const Formula& line) {
    Builder builder;
    const Term root = 0 - builder.insert(substitute(line, Variable::x, 0)) / builder.insert(line.derivative());
    return tidy(builder.finish(root));
}

Formula split_deltas(const Formula& formula, const std::function<void(const Formula&, const Formula&)>& visit) {
    Builder builder;
    const std::vector<Term> terms = builder.insert_steps(formula.tape());
    bool has_delta = false;
    for (const Step& step : formula.tape()) {
        if (step.op != Op::delta) continue;
        has_delta = true;
        // delta(k x + d) = delta(x + d/k)/|k|
        const Formula argument = builder.finish(terms[step.operands[0]]);
        const Formula k = argument.derivative();
        const bool is_straight =
            !depends_on_x(k) && k(0) != 0 && std::ranges::none_of(argument.tape(), [](const Step& part) {
                return part.op == Op::function || is_comparison(part.op);
            });
        if (!is_straight) {
            throw InputError(fmt::format("the argument of delta must be linear in x, as in delta(x-0.5), not {}",
                                         in_quotes(argument.text())));
        }
        const Formula position = root_of_line(argument);
        const Formula factor = with_one_delta(formula, step.operands[0]).derivative(Variable::u);
        const Term strength =
            builder.insert(substitute(factor, Variable::x, position)) / call("abs", builder.insert(k));
        visit(position, builder.finish(strength));
    }
    return has_delta ? with_one_delta(formula, std::nullopt) : formula;
}

Load split_load(const Formula& formula) {
    Load load;
    load.density = split_deltas(formula, [&](const Formula& position, const Formula& strength) {
        load.points.push_back({position(0), strength(0)});
    });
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
