// What to tell someone whose equation is not linear.
#include <fmt/format.h>

#include "common/error.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/evaluate/tidy.hpp"
#include "common/problem/equation.hpp"

namespace bvp {
namespace {

constexpr Variable ddu = Variable::t;  // an equation has no time, so that variable is free to stand for u''

/// The residual in x, u, u' and u'', by the chain rule. Nothing if a jump or a delta would be lost on the way.
std::optional<Formula> with_primes_carried_out(const Formula& residual) {
    Builder builder;
    bool is_lost = false;
    const Term result = builder.insert(residual, [&](const Step& step, const std::array<Term, 3>& operands) {
        is_lost = is_lost || step.op == Op::delta;
        if (step.op != Op::prime) return builder.repeat(step, operands);
        const Formula inner = builder.finish(operands[0]);
        is_lost = is_lost || std::ranges::any_of(inner.tape(), is_switch);
        const auto by = [&](Variable variable) { return builder.insert(inner.derivative(variable)); };
        return by(Variable::x) + by(Variable::u) * builder.variable(Variable::du) +
               by(Variable::du) * builder.variable(ddu);
    });
    return is_lost ? std::nullopt : std::optional(builder.finish(result));
}

/// True if u'' stands in the formula, and only to the first power.
bool is_linear_in_ddu(const Formula& formula) {
    std::vector<int> degrees;  // 2 stands for all that is not linear
    for (const Step& step : formula.tape()) {
        std::array<int, 3> of{};
        for (int k = 0; k < arity(step.op); ++k) of[k] = degrees[step.operands[k]];
        int degree = 2 * std::ranges::max(of);
        if (step.op == Op::variable && step.variable == ddu) degree = 1;
        if (step.op == Op::negate || step.op == Op::add || step.op == Op::subtract) degree = std::ranges::max(of);
        if (step.op == Op::multiply) degree = of[0] + of[1];
        if (step.op == Op::divide) degree = of[0] + 2 * of[1];
        degrees.push_back(std::min(degree, 2));
    }
    return degrees.back() == 1;
}

}  // namespace

void refuse_as_nonlinear(const Formula& residual) {
    const std::string cause =
        "the equation is not linear in its unknown, and the labs solve only linear ones. The program nonlinear "
        "solves u'' = F(x, u, u')";
    const std::optional<Formula> plain = with_primes_carried_out(residual);
    if (!plain || !is_linear_in_ddu(*plain)) throw InputError(cause + "; give it F with --rhs");
    Builder builder;
    const Term rest = builder.insert(substitute(*plain, ddu, 0));
    const Formula rhs = tidy(builder.finish(-rest / builder.insert(plain->derivative(ddu))));
    throw InputError(
        fmt::format("{}. Add your interval and conditions to\n    nonlinear solve --rhs \"{}\"", cause, rhs.text()));
}

}  // namespace bvp
