#include "common/formula/evaluate/tape.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <utility>

#include "common/arrays.hpp"
#include "common/formula/evaluate/functions.hpp"

namespace bvp {

int arity(Op op) {
    switch (op) {
        case Op::constant:
        case Op::symbol:
        case Op::variable: return 0;
        case Op::negate:
        case Op::function:
        case Op::delta:
        case Op::prime: return 1;
        case Op::select: return 3;
        default: return 2;
    }
}

bool is_switch(const Step& step) {
    if (step.op != Op::function) return is_comparison(step.op);
    return step.function->hazard == Hazard::jump || step.function->hazard == Hazard::staircase;
}

double compute(const Step& step, double a, double b, double c) {
    // A test on an undefined value is undefined: max(sqrt(x), 0) must not hide a negative x.
    const auto truth = [&](bool holds) { return std::isunordered(a, b) ? not_a_number : static_cast<double>(holds); };
    switch (step.op) {
        case Op::constant:
        case Op::symbol: return step.value;
        case Op::negate: return -a;
        case Op::add: return a + b;
        case Op::subtract: return a - b;
        case Op::multiply: return a * b;
        case Op::divide: return a / b;
        case Op::power:
            if (std::isunordered(a, b)) return not_a_number;  // std::pow makes 1 of 1^NaN
            return b == 2 ? a * a : std::pow(a, b);
        case Op::less: return truth(a < b);
        case Op::less_equal: return truth(a <= b);
        case Op::equal: return truth(a == b);
        case Op::select:
            if (std::isnan(a)) return a;
            return a != 0 ? b : c;
        case Op::function: return step.function->value(a);
        case Op::variable:
        case Op::delta:
        case Op::prime: break;
    }
    return not_a_number;
}

Term Builder::append(const Step& step) {
    const Key key{step.op,       step.operands, std::bit_cast<std::uint64_t>(step.value),
                  step.variable, step.function, step.name};
    const auto [entry, is_new] = known_.emplace(key, length(tape_));
    if (is_new) tape_.push_back(step);
    return {this, entry->second};
}

Term Builder::constant(double value) { return append({.value = value == 0 ? 0.0 : value}); }  // never -0

Term Builder::variable(Variable variable) { return append({.op = Op::variable, .variable = variable}); }

Term Builder::apply(Op op, Term a, Term b, Term c) { return repeat({.op = op}, {a, b, c}); }

Term Builder::call(const Function& function, Term argument) {
    return repeat({.op = Op::function, .function = &function}, {argument});
}

Term Builder::repeat(Step step, const std::array<Term, 3>& operands) {
    bool all_constant = arity(step.op) > 0;
    std::array<double, 3> values{};
    for (int k = 0; k < arity(step.op); ++k) {
        step.operands[k] = operands[k].index;
        values[k] = this->step(operands[k]).value;
        all_constant = all_constant && this->step(operands[k]).op == Op::constant;
    }
    if (all_constant) {
        // A constant that overflows stays as steps, so that cosh(x/s)/cosh(1/s) can be rescued (see
        // overflow_rescue.hpp).
        const double value = compute(step, values[0], values[1], values[2]);
        return std::isfinite(value) ? constant(value) : append(step);
    }
    const auto simpler = simplify(step.op, operands);
    return simpler ? *simpler : append(step);
}

std::optional<Term> Builder::simplify(Op op, const std::array<Term, 3>& operands) {
    const auto [a, b, c] = operands;
    switch (op) {
        case Op::negate:
            if (step(a).op == Op::negate) return Term{this, step(a).operands[0]};
            break;
        case Op::add:
            if (equals(a, 0)) return b;
            if (equals(b, 0)) return a;
            break;
        case Op::subtract:
            if (equals(b, 0)) return a;
            if (equals(a, 0)) return apply(Op::negate, b);
            if (a.index == b.index && step(a).op == Op::variable) return constant(0);
            break;
        case Op::multiply:
            if (equals(a, 0) || equals(b, 1)) return a;
            if (equals(b, 0) || equals(a, 1)) return b;
            break;
        case Op::divide:
            if (equals(a, 0) || equals(b, 1)) return a;
            break;
        case Op::power: return simplify_power(a, b);
        case Op::select: return simplify_select(a, b, c);
        default: break;
    }
    return std::nullopt;
}

std::optional<Term> Builder::simplify_power(Term base, Term exponent) {
    if (equals(exponent, 0)) return constant(1);
    if (equals(exponent, 1)) return base;
    if (equals(base, std::numbers::e)) return bvp::call("exp", exponent);
    return std::nullopt;
}

std::optional<Term> Builder::simplify_select(Term test, Term yes, Term no) const {
    if (yes.index == no.index) return yes;
    if (step(test).op == Op::constant) return equals(test, 0) ? no : yes;
    return std::nullopt;
}

std::vector<Term> Builder::insert_steps(const Tape& tape, const Rewrite& rewrite) {
    std::vector<Term> terms;
    terms.reserve(tape.size());
    for (const Step& step : tape) {
        std::array<Term, 3> operands{};
        for (int k = 0; k < arity(step.op); ++k) operands[k] = terms[step.operands[k]];
        terms.push_back(rewrite ? rewrite(step, operands) : repeat(step, operands));
    }
    return terms;
}

Term Builder::insert(const Formula& formula, const Rewrite& rewrite) {
    return insert_steps(formula.tape(), rewrite).back();
}

Formula Builder::finish(Term result, std::string text) const {
    std::vector<bool> needed(result.index + 1);
    needed[result.index] = true;
    for (int i = result.index; i >= 0; --i) {
        for (int k = 0; needed[i] && k < arity(tape_[i].op); ++k) needed[tape_[i].operands[k]] = true;
    }
    Tape tape;
    std::vector<int> new_index(needed.size());
    for (int i = 0; i <= result.index; ++i) {
        if (!needed[i]) continue;
        new_index[i] = length(tape);
        Step& step = tape.emplace_back(tape_[i]);
        for (int k = 0; k < arity(step.op); ++k) step.operands[k] = new_index[step.operands[k]];
    }
    return Formula(std::move(tape), std::move(text));
}

bool depends_on_x(const Formula& formula) { return std::ranges::count(formula.tape(), Op::variable, &Step::op) > 0; }

Formula substitute(const Formula& formula, Variable variable, const Formula& value) {
    Builder builder;
    return builder.finish(builder.insert(formula, [&](const Step& step, const std::array<Term, 3>& operands) {
        const bool matches = step.op == Op::variable && step.variable == variable;
        return matches ? builder.insert(value) : builder.repeat(step, operands);
    }));
}

}  // namespace bvp
