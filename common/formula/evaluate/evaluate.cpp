// The values of a formula, at one point or at many.
#include <algorithm>
#include <cmath>

#include "common/arrays.hpp"
#include "common/formula/evaluate/functions.hpp"
#include "common/formula/evaluate/overflow_rescue.hpp"
#include "common/formula/evaluate/tape.hpp"

namespace bvp {
namespace {

double coordinate(double x, Variable /*variable*/) { return x; }
double coordinate(const Place& place, Variable variable) { return place[variable]; }

/// Runs the tape on a few points at once, one step at a time, so that choosing the operation is paid once per block.
/// Row i of `table` receives the values of step i.
template <class Where>
void run_block(const Tape& tape, std::span<const Where> x, std::span<double> table) {
    const int count = length(x);
    const auto row = [&](int i) { return table.data() + i * count; };
    for (int i = 0; i < length(tape); ++i) {
        const Step& step = tape[i];
        const double* a = row(step.operands[0]);
        const double* b = row(step.operands[1]);
        const double* c = row(step.operands[2]);
        double* result = row(i);
        switch (step.op) {
            case Op::constant: std::fill_n(result, count, step.value); break;
            case Op::variable:
                std::ranges::transform(x, result, [&](const Where& where) { return coordinate(where, step.variable); });
                break;
            case Op::negate: std::transform(a, a + count, result, std::negate{}); break;
            case Op::add: std::transform(a, a + count, b, result, std::plus{}); break;
            case Op::subtract: std::transform(a, a + count, b, result, std::minus{}); break;
            case Op::multiply: std::transform(a, a + count, b, result, std::multiplies{}); break;
            case Op::divide: std::transform(a, a + count, b, result, std::divides{}); break;
            case Op::function:
                if (step.function->values != nullptr) {
                    step.function->values({a, x.size()}, {result, x.size()});
                } else {
                    std::transform(a, a + count, result, step.function->value);
                }
                break;
            default:
                for (int k = 0; k < count; ++k) result[k] = compute(step, a[k], b[k], c[k]);
        }
    }
}

/// Marks as NaN the results that passed through an overflow: 1e308/cosh(711) is finite, but is not the 0 it gives.
void mark_overflows(const Tape& tape, std::span<const double> table, std::span<double> results) {
    for (const Step& step : tape) {
        if (step.op != Op::divide && step.op != Op::power) continue;
        const auto operand =
            table.subspan(step.operands[step.op == Op::divide ? 1 : 0] * results.size(), results.size());
        for (int k = 0; k < length(results); ++k) results[k] = std::isinf(operand[k]) ? not_a_number : results[k];
    }
}

template <class Where>
void run(const Tape& tape, std::span<const Where> x, std::span<double> values) {
    constexpr int cached_numbers = 32'768;
    const int steps = length(tape);
    const int block = std::min(length(x), std::clamp(cached_numbers / steps, 4, 256));
    static thread_local std::vector<double> table;
    if (length(table) < steps * block) table.resize(steps * block);

    for (int start = 0; start < length(x); start += block) {
        const int count = std::min(block, length(x) - start);
        run_block(tape, x.subspan(start, count), table);
        const std::span results = values.subspan(start, count);
        std::copy_n(&table[(steps - 1) * count], count, results.begin());
        mark_overflows(tape, table, results);
        if (all_finite(results)) continue;
        for (int k = 0; k < count; ++k) {
            if (!std::isfinite(results[k])) results[k] = evaluate_carefully(tape, x[start + k]);
        }
    }
}

}  // namespace

void Formula::evaluate(std::span<const double> x, std::span<double> values) const { run(tape(), x, values); }

std::vector<double> values_at(const Formula& formula, std::span<const Place> places) {
    std::vector<double> values(places.size());
    run(formula.tape(), places, values);
    return values;
}

double value_at(const Formula& formula, const Place& place) {
    double value = 0;
    run<Place>(formula.tape(), {&place, 1}, {&value, 1});
    return value;
}

double Formula::operator()(double x) const {
    double value = 0;
    evaluate({&x, 1}, {&value, 1});
    return value;
}

}  // namespace bvp
