#include "common/formula/evaluate/tidy.hpp"

#include <cmath>

#include "common/arrays.hpp"
#include "common/formula/evaluate/tape.hpp"

namespace bvp {
namespace {

/// factor * term. The term of a plain number is 1.
struct Multiple {
    double factor = 1;
    Term term;
};

using Multiples = std::vector<Multiple>;

Multiples plus(Multiples sum, double sign, const Multiples& more) {
    for (const Multiple& part : more) {
        const auto like = std::ranges::find(sum, part.term.index, [](const Multiple& old) { return old.term.index; });
        (like == sum.end() ? sum.emplace_back(Multiple{0, part.term}) : *like).factor += sign * part.factor;
    }
    std::erase_if(sum, [](const Multiple& part) { return part.factor == 0; });
    return sum;
}

Term written_out(Builder& builder, const Multiples& sum) {
    Term result = builder.constant(0);
    for (const auto& [factor, term] : sum) {
        const Term size = std::abs(factor) * term;
        result = factor < 0 ? result - size : result + size;
    }
    return result;
}

/// A sum as one factor of a product, with its leading sign taken out.
Multiple as_factor(Builder& builder, const Multiples& sum) {
    if (sum.size() == 1) return sum[0];
    const double sign = !sum.empty() && sum[0].factor < 0 ? -1 : 1;
    return {sign, written_out(builder, plus({}, sign, sum))};
}

Multiples product(Builder& builder, const Multiples& left, const Multiples& right) {
    const Multiple a = as_factor(builder, left);
    const Multiple b = as_factor(builder, right);
    if (builder.equals(a.term, 1) && std::abs(a.factor) == 1) return plus({}, a.factor, right);
    if (builder.equals(b.term, 1) && std::abs(b.factor) == 1) return plus({}, b.factor, left);
    return {{a.factor * b.factor, a.term * b.term}};
}

Multiples quotient(Builder& builder, const Multiples& left, const Multiples& right) {
    const Multiple a = as_factor(builder, left);
    const Multiple b = as_factor(builder, right);
    if (a.term.index == b.term.index && !right.empty()) return {{a.factor / b.factor, builder.constant(1)}};
    const double sign = (a.factor < 0) == (b.factor < 0) ? 1 : -1;
    const Term above = std::abs(a.factor) * a.term;
    const Step below = builder.step(b.term);
    if (below.op != Op::divide) return {{sign, above / (std::abs(b.factor) * b.term)}};
    return {
        {sign, above * Term{&builder, below.operands[1]} / (std::abs(b.factor) * Term{&builder, below.operands[0]})}};
}

}  // namespace

Formula tidy(const Formula& formula) {
    Builder builder;
    const Tape& tape = formula.tape();
    const std::vector<Term> terms = builder.insert_steps(tape);
    std::vector<Multiples> sums(tape.size());
    for (int i = 0; i < length(tape); ++i) {
        const Multiples& a = sums[tape[i].operands[0]];
        const Multiples& b = sums[tape[i].operands[1]];
        switch (tape[i].op) {
            case Op::constant: sums[i] = {{tape[i].value, builder.constant(1)}}; break;
            case Op::negate: sums[i] = plus({}, -1, a); break;
            case Op::add: sums[i] = plus(a, 1, b); break;
            case Op::subtract: sums[i] = plus(a, -1, b); break;
            case Op::multiply: sums[i] = product(builder, a, b); break;
            case Op::divide: sums[i] = quotient(builder, a, b); break;
            default: sums[i] = {{1, terms[i]}};
        }
    }
    return builder.finish(written_out(builder, sums.back()));
}

}  // namespace bvp
