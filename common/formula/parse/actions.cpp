#include "common/formula/parse/actions.hpp"

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/formula/evaluate/functions.hpp"
#include "common/formula/parse/names.hpp"
#include "common/limits.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

std::optional<std::string> fault_in_equation(Kind unexpected) {
    switch (unexpected) {
        case Kind::end: return "an equation needs an '='; if its right-hand side is zero, add = 0";
        case Kind::prime: return "a prime stands after the unknown, or after brackets, as in (x*u')'";
        case Kind::comma:
        case Kind::equals: return "an equation has one '='; give each end condition apart from it";
        default: return std::nullopt;
    }
}

}  // namespace

Parsed Reader::finish() {
    parsed_.formula = builder_.finish(pop().term, std::string(trim(text_)));
    return std::move(parsed_);
}

Reader::Operand Reader::pop() {
    const Operand top = operands_.back();
    operands_.pop_back();
    return top;
}

Reader::Held Reader::release() {
    const Held top = held_.back();
    held_.pop_back();
    return top;
}

void Reader::push_joined(Term term, const Operand& left, const Operand& right, std::optional<Tail> tail) {
    operands_.push_back({term, left.begin, right.end, tail, std::nullopt, left.delta ? left.delta : right.delta});
}

void Reader::forbid_delta(const Operand& operand) const {
    if (operand.delta) {
        refuse_at(text_, *operand.delta, "delta must be a term of the load, times a factor, as in 1 + 2*delta(x-0.5)");
    }
}

void Reader::descend() {
    // Signs and powers nest without brackets, and each level takes room on the stack.
    if (++depth_ > 3 * limits::formula_nesting + 1) {
        refuse_at(text_, upcoming().begin,
                  fmt::format("signs and powers are nested deeper than the limit of {}", limits::formula_nesting));
    }
}

bool Reader::at_function() const { return is_callable(upcoming().name); }

bool Reader::at_unknown() const {
    const Variable variable = find_variable(upcoming().name).value_or(Variable::x);
    return (variable == Variable::u || variable == Variable::du) && allows(variable);
}

bool Reader::allows(Variable variable) const {
    const bool is_unknown = variable == Variable::u || variable == Variable::du;
    return variable == Variable::x || (is_unknown && has_two_sides()) ||
           std::ranges::find(more_, variable) != more_.end();
}

void Reader::number() { operands_.push_back({builder_.constant(previous().value), previous().begin, previous().end}); }

void Reader::forbid_use_as_function(const Token& parameter) const {
    const bool is_function_of_x =
        in_equation() && at_bracket() && tokens_[next_ + 1].name == "x" && tokens_[next_ + 2].kind == Kind::close;
    if (is_function_of_x || (has_two_sides() && upcoming().kind == Kind::prime)) {
        refuse_at(text_, parameter.begin,
                  fmt::format("{0} is a parameter here, and so a constant; {1}", parameter.name,
                              parameter.name == "y" ? "call the unknown u"
                                                    : "write a function of x out, and a product with *"));
    }
}

Term Reader::look_up(const Token& token) {
    if (const auto parameter = parameters_->find(token.name); parameter != parameters_->end()) {
        if (std::ranges::find(more_, token.name, name_of) != more_.end())
            refuse_at(text_, token.begin,
                      fmt::format("{} is a variable here; give your parameter another name", token.name));
        forbid_use_as_function(token);
        parsed_.parameters_used.insert(token.name);
        const auto defined = definitions_->find(token.name);
        return defined == definitions_->end() ? builder_.constant(parameter->second) : builder_.insert(defined->second);
    }
    if (const auto value = find_constant(token.name)) return builder_.constant(*value);
    // In u(a) and u'(b), the letter names an end.
    const bool names_end = in_condition() && (token.name == "a" || token.name == "b") && next_ >= 3 &&
                           upcoming().kind == Kind::close && tokens_[next_ - 2].kind == Kind::open &&
                           (tokens_[next_ - 3].kind == Kind::prime || find_variable(tokens_[next_ - 3].name));
    if (names_end) parsed_.named_ends.insert(token.name == "a" ? Side::left : Side::right);
    const auto variable = names_end ? Variable::x : find_variable(token.name);
    if (variable == Variable::t && !allows(Variable::t))
        refuse_at(text_, token.begin,
                  "unknown name 't': this formula cannot depend on time. A constant of your own needs a param t=VALUE");
    if (!variable || (variable == Variable::y && !allows(Variable::y))) {
        const bool is_called = upcoming().kind == Kind::open;
        const std::string advice =
            allows(Variable::u) && !has_two_sides() && !is_called && lower_case(token.name).starts_with('y')
                ? "the unknown is called u"
                : advice_on_unknown(token.name, is_called, *parameters_);
        refuse_at(text_, token.begin, fmt::format("unknown name {}; {}", in_quotes(token.name), advice));
    }
    if (!allows(*variable)) {
        refuse_at(text_, token.begin, "the equation is linear: u may stand only in an end condition");
    }
    if (role_ == Role::constant) refuse_at(text_, token.begin, "this must be a constant, so it cannot depend on x");
    if (in_equation() && variable == Variable::du) return builder_.apply(Op::prime, builder_.variable(Variable::u));
    return builder_.variable(*variable);
}

void Reader::name() { operands_.push_back({look_up(previous()), previous().begin, previous().end}); }

void Reader::prime() {
    Operand& operand = operands_.back();
    operand.end = previous().end;
    if (in_equation()) {
        forbid_delta(operand);
        operand.term = builder_.apply(Op::prime, operand.term);
        return;
    }
    if (builder_.step(operand.term).variable == Variable::du || upcoming().kind == Kind::prime) {
        refuse_at(text_, previous().begin, "only u and u' may stand here, and no higher derivative");
    }
    operand.term = builder_.variable(Variable::du);
}

void Reader::point() {
    const Operand where = pop();
    const Step& step = builder_.step(where.term);
    if (step.op == Op::constant) parsed_.points.push_back(step.value);
    const bool is_x = step.op == Op::variable && step.variable == Variable::x;
    if (!is_x && in_equation()) {
        refuse_at(text_, where.begin,
                  "only x may stand in brackets after the unknown; write a product with *, and give each end "
                  "condition apart from the equation");
    }
    if (!is_x && ((step.op != Op::constant && definitions_->empty()) || !in_condition())) {
        refuse_at(text_, where.begin, "brackets after u name the end, as in u(0); for a product write u*(...)");
    }
    operands_.back().end = where.end;
}

void Reader::brackets() {
    const Token& opener = *release().token;
    const Operand inner = pop();
    const bool is_bar = opener.kind == Kind::open_bar;
    if (is_bar) forbid_delta(inner);
    const Term term = is_bar ? call("abs", inner.term) : inner.term;
    operands_.push_back({.term = term, .begin = opener.begin, .end = previous().end, .delta = inner.delta});
}

void Reader::begin_call() {
    const std::string& name = previous().name;
    if (upcoming().kind == Kind::caret || upcoming().kind == Kind::superscript) {
        refuse_at(text_, upcoming().begin, fmt::format("put the power after the argument, as in {}(x)^2", name));
    }
    if (upcoming().kind != Kind::open) {
        refuse_at(text_, upcoming().begin, fmt::format("{0} needs its argument in brackets, as in {0}(x)", name));
    }
    hold();
}

void Reader::end_call() {
    const auto [token, operands_before] = release();
    std::vector<Term> arguments;
    for (std::size_t i = operands_before; i < operands_.size(); ++i) {
        forbid_delta(operands_[i]);
        arguments.push_back(operands_[i].term);
    }
    operands_.resize(operands_before);

    const Callable callable = find_callable(token->name).value_or(Callable{});
    if (length(arguments) != callable.arguments) {
        const bool too_many = length(arguments) > callable.arguments;
        refuse_at(text_, token->begin,
                  fmt::format("{} takes {} argument{}, not {}{}", token->name, callable.arguments,
                              callable.arguments == 1 ? "" : "s", arguments.size(),
                              too_many ? "; inside its brackets write decimals with a point, as in 0.5" : ""));
    }
    if (callable.is_delta && role_ != Role::load && !in_equation())
        refuse_at(text_, token->begin,
                  "this formula cannot have a delta term. If it is a load or a start, use a narrow pulse with the same "
                  "integral");
    operands_.push_back({callable.build(arguments), token->begin, previous().end});
    if (callable.is_delta) operands_.back().delta = token->begin;
}

void Reader::unary() {
    const Token& sign = *release().token;
    Operand& operand = operands_.back();
    if (sign.kind == Kind::minus) operand.term = -operand.term;
    operand.begin = sign.begin;
}

void Reader::binary() {
    const Kind sign = release().token->kind;
    const Operand right = pop();
    const Operand left = pop();
    const Term a = left.term;
    const Term b = right.term;
    if (sign == Kind::plus) return push_joined(a + b, left, right, {});
    if (sign == Kind::minus || sign == Kind::equals) return push_joined(a - b, left, right, {});
    if (sign != Kind::times || left.delta) forbid_delta(right);
    if (sign == Kind::times) return push_joined(a * b, left, right, right.tail);
    if (sign == Kind::slash) return push_joined(a / b, left, right, Tail{sign, right.begin});
    forbid_delta(left);
    if (sign == Kind::caret) return push_joined(power(a, b), left, right, Tail{sign, right.begin});
    push_joined(1 - builder_.apply(Op::equal, a * b, builder_.constant(0)), left, right, {});  // a & b
}

void Reader::superscript() {
    Operand& base = operands_.back();
    forbid_delta(base);
    base.term = power(base.term, builder_.constant(previous().value));
    base.end = previous().end;
}

void Reader::juxtapose() {
    const Operand right = pop();
    const Operand left = pop();
    if (left.tail) {
        // x^2 sin(x) and x^2(1-x) are products to everyone. 1/2x and e^2x are not.
        const Token& first = *std::ranges::find(tokens_, right.begin, &Token::begin);
        const bool is_derivative = in_equation() && builder_.step(right.term).op == Op::prime;  // as in x^2y''
        const bool glued_name =
            left.end == right.begin && first.kind == Kind::name && !is_callable(first.name) && !is_derivative;
        if (left.tail->sign == Kind::slash || glued_name) {
            const std::string_view factor = slice(right.begin, right.end);
            refuse_at(text_, right.begin,
                      fmt::format("{} reads two ways; write ({})*{} or {}({}*{})",
                                  in_quotes(slice(left.begin, right.end)), slice(left.begin, left.end), factor,
                                  slice(left.begin, left.tail->begin), slice(left.tail->begin, left.end), factor));
        }
    }
    if (left.delta) forbid_delta(right);
    push_joined(left.term * right.term, left, right, right.tail);
}

void Reader::compare() {
    const Kind sign = release().token->kind;
    const Operand right = pop();
    const Operand left = pop();
    forbid_delta(left);
    forbid_delta(right);
    Term a = left.chain.value_or(left.term);
    Term b = right.term;
    if (sign == Kind::greater || sign == Kind::greater_equal) std::swap(a, b);
    Op op = Op::equal;
    if (sign == Kind::less || sign == Kind::greater) op = Op::less;
    if (sign == Kind::less_equal || sign == Kind::greater_equal) op = Op::less_equal;
    Term test = builder_.apply(op, a, b);
    if (sign == Kind::not_equal) test = 1 - test;
    push_joined(left.chain ? left.term * test : test, left, right, {});
    operands_.back().chain = right.term;
}

void Reader::missing_value() const {
    if (tokens_.size() == 1) refuse_at(text_, 0, "the formula is empty");
    refuse_at(text_, upcoming().begin, "a number, a name or '(' is missing here");
}

void Reader::unexpected() const {
    const Token& token = upcoming();
    std::string cause = in_quotes(slice(token.begin, token.end)) + " is not expected here";
    if (token.kind == Kind::number) cause = "an operator is missing before this number, such as * or ^";
    if (token.kind == Kind::comma) cause += "; a decimal comma needs a digit on each side, as in 0,5";
    if (token.kind == Kind::prime) cause += "; only u in an end condition takes a prime";
    if (token.kind == Kind::equals) {
        cause += in_condition() ? "; a condition has one '='" : "; give the right-hand side alone, and compare with ==";
    }
    if (token.kind == Kind::end) cause = "a condition needs an '=', as in u=0, u'=1 or u'+2*u=3";
    if (in_equation()) cause = fault_in_equation(token.kind).value_or(cause);
    refuse_at(text_, token.begin, cause);
}

}  // namespace bvp
