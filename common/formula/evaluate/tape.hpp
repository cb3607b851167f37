// How a formula is stored: a tape of steps, each an operation on earlier steps, the last being the result.
//
//     2*sin(x)      0: 2      1: x      2: sin(#1)      3: #0 * #2
//
// Values, derivatives and text all come from one pass along the tape. Nothing recurses, and a part that occurs
// twice is stored and evaluated once.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <tuple>
#include <vector>

#include "common/formula/formula.hpp"

namespace bvp {

struct Function;

enum class Op {
    constant,
    variable,
    symbol,  ///< a constant that keeps its name, and so is never folded
    negate,
    add,
    subtract,
    multiply,
    divide,
    power,
    less,
    less_equal,
    equal,
    select,  ///< if(test, yes, no)
    function,
    delta,
    prime,  ///< d/dx, still to be carried out; only an equation has it
};

struct Step {
    Op op = Op::constant;
    std::array<int, 3> operands{};  ///< the first arity(op) of them count
    double value = 0;
    Variable variable = Variable::x;
    const Function* function = nullptr;
    const std::string* name = nullptr;  ///< of a symbol; whoever makes the symbol keeps it alive
};

using Tape = std::vector<Step>;

int arity(Op op);
constexpr bool is_comparison(Op op) { return op == Op::less || op == Op::less_equal || op == Op::equal; }
/// True for the steps that take whole stretches of x to one value, and so choose a branch.
bool is_switch(const Step& step);

/// The result of a step that is not a variable, given the values of its operands.
double compute(const Step& step, double a, double b, double c);

class Builder;

/// A step of a tape under construction. Arithmetic on terms appends steps.
struct Term {
    Builder* builder = nullptr;
    int index = 0;
};

/// Builds a tape, folding constants, dropping x + 0 and x * 1, and sharing equal steps.
class Builder {
public:
    /// Given a step and its operands in the new tape, the term that takes its place.
    using Rewrite = std::function<Term(const Step&, const std::array<Term, 3>&)>;

    Term constant(double value);
    Term variable(Variable variable);
    Term symbol(const std::string& name, double value) {
        return append({.op = Op::symbol, .value = value, .name = &name});
    }
    Term apply(Op op, Term a, Term b = {}, Term c = {});
    Term call(const Function& function, Term argument);
    /// The operation of `step` on other operands.
    Term repeat(Step step, const std::array<Term, 3>& operands);

    /// Copies a tape in, and returns the term of each of its steps.
    std::vector<Term> insert_steps(const Tape& tape, const Rewrite& rewrite = {});
    Term insert(const Formula& formula, const Rewrite& rewrite = {});

    /// The formula made of the steps that `result` needs.
    Formula finish(Term result, std::string text = {}) const;

    const Step& step(Term term) const { return tape_[term.index]; }
    bool equals(Term term, double value) const { return step(term).op == Op::constant && step(term).value == value; }

private:
    Term append(const Step& step);
    std::optional<Term> simplify(Op op, const std::array<Term, 3>& operands);
    std::optional<Term> simplify_power(Term base, Term exponent);
    std::optional<Term> simplify_select(Term test, Term yes, Term no) const;

    using Key = std::tuple<Op, std::array<int, 3>, std::uint64_t, Variable, const Function*, const std::string*>;
    Tape tape_;
    std::map<Key, int> known_;
};

bool depends_on_x(const Formula& formula);

/// The formula with a variable replaced by a number, or by another formula.
Formula substitute(const Formula& formula, Variable variable, const Formula& value);

inline Term operator-(Term a) { return a.builder->apply(Op::negate, a); }
inline Term operator+(Term a, Term b) { return a.builder->apply(Op::add, a, b); }
inline Term operator-(Term a, Term b) { return a.builder->apply(Op::subtract, a, b); }
inline Term operator*(Term a, Term b) { return a.builder->apply(Op::multiply, a, b); }
inline Term operator/(Term a, Term b) { return a.builder->apply(Op::divide, a, b); }
inline Term operator+(double a, Term b) { return b.builder->constant(a) + b; }
inline Term operator-(double a, Term b) { return b.builder->constant(a) - b; }
inline Term operator*(double a, Term b) { return b.builder->constant(a) * b; }
inline Term operator/(double a, Term b) { return b.builder->constant(a) / b; }
inline Term power(Term a, Term b) { return a.builder->apply(Op::power, a, b); }
inline Term square(Term a) { return power(a, a.builder->constant(2)); }

}  // namespace bvp
