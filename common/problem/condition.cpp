#include "common/problem/condition.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/formula/evaluate/several_variables.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// True if u and u' meet no function, comparison or power. Derivatives alone would let floor(u) pass.
bool has_only_arithmetic(const Formula& formula) {
    std::vector<bool> has_unknown;
    for (const Step& step : formula.tape()) {
        bool has = step.op == Op::variable && step.variable != Variable::t;
        for (int k = 0; k < arity(step.op); ++k) has = has || has_unknown[step.operands[k]];
        if (has && (step.op == Op::function || step.op == Op::power || is_comparison(step.op))) return false;
        has_unknown.push_back(has);
    }
    return true;
}

}  // namespace

std::optional<MovingCondition> read_condition(const ProblemText& problem, Side end, Interval interval, Scope& scope,
                                              const Variables& more) {
    const ProblemText::Field& typed = problem.condition(end);
    if (!typed && !problem.ends) return std::nullopt;
    if (!typed) {
        const bool is_fixed = problem.ends == Ends::dirichlet || (problem.ends == Ends::mixed && end == Side::left);
        return is_fixed ? MovingCondition{1, 0} : MovingCondition{0, 1};
    }
    const Source& source = *typed;
    const double x = interval.end(end);
    const Parsed parsed = scope.parse(source, Role::condition, more);
    return from_source(source, [&] {
        const std::string text = in_quotes(source.text);
        std::vector<double> points = parsed.points;
        for (const Side named : parsed.named_ends) points.push_back(interval.end(named));
        for (const double point : points) {
            if (std::abs(point - x) <= 1e-9 * interval.width()) continue;
            throw InputError(
                fmt::format("{} speaks of x = {:.10g}, but this end is at x = {:.10g}; change the interval, or "
                            "leave the point out",
                            text, point, x));
        }
        const Formula residual = substitute(parsed.formula, Variable::x, x);  // p u + q u' - g
        const auto p = residual.derivative(Variable::u).constant();
        const auto q = residual.derivative(Variable::du).constant();
        const Formula g = Formula(0) - substitute(substitute(residual, Variable::u, 0), Variable::du, 0);
        if (p && q && !std::isfinite(*p + *q + g.constant().value_or(0)))
            throw InputError(fmt::format("{} is not finite at x = {:.6g}", text, x));
        const auto has_unknown = [&](Variable by) {
            const Formula factor = residual.derivative(by);
            return depends_on(factor, Variable::u) || depends_on(factor, Variable::du);
        };
        if ((!p || !q) && has_only_arithmetic(residual) && !has_unknown(Variable::u) && !has_unknown(Variable::du))
            throw InputError(text +
                             " has a coefficient that depends on t. The matrix is factorised once, so write p*u+q*u'=g "
                             "with constants p and q");
        if (!p || !q || !has_only_arithmetic(residual)) {
            throw InputError(text + " is not linear in u and u'; write it as p*u+q*u'=g, with constants p and q");
        }
        if (*p == 0 && *q == 0) throw InputError(text + " says nothing of u or u'; write it as u=0, u'=1 or u'+2*u=3");
        return MovingCondition{*p, *q, g};
    });
}

}  // namespace bvp
