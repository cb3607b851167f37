// The rules of differentiation, applied along the tape.
#include "common/arrays.hpp"
#include "common/formula/evaluate/functions.hpp"
#include "common/formula/evaluate/tape.hpp"

namespace bvp {

Formula Formula::derivative(Variable variable) const {
    Builder builder;
    const std::vector<Term> value = builder.insert_steps(tape());
    std::vector<Term> slope(value.size(), builder.constant(0));

    for (int i = 0; i < length(value); ++i) {
        const Step& step = tape()[i];
        const auto [first, second, third] = step.operands;
        const Term a = value[first];
        const Term b = value[second];
        const Term da = slope[first];
        const Term db = slope[second];
        switch (step.op) {
            case Op::variable: slope[i] = builder.constant(step.variable == variable ? 1 : 0); break;
            case Op::negate: slope[i] = -da; break;
            case Op::add: slope[i] = da + db; break;
            case Op::subtract: slope[i] = da - db; break;
            case Op::multiply: slope[i] = da * b + a * db; break;
            case Op::divide: slope[i] = (da - value[i] * db) / b; break;
            case Op::power: slope[i] = b * power(a, -1 + b) * da + value[i] * call("log", a) * db; break;
            case Op::select: slope[i] = builder.apply(Op::select, a, db, slope[third]); break;
            case Op::function: slope[i] = step.function->derivative(a) * da; break;
            default: break;  // constants and comparisons are flat
        }
    }
    return builder.finish(slope.back());
}

}  // namespace bvp
