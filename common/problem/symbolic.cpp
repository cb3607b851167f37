#include "common/problem/symbolic.hpp"

#include <algorithm>
#include <cmath>

#include "common/arrays.hpp"
#include "common/formula/evaluate/functions.hpp"
#include "common/formula/evaluate/tidy.hpp"
#include "common/problem/equation.hpp"
#include "common/problem/properties.hpp"
#include "common/problem/scope.hpp"

namespace bvp {
namespace {

/// Reads formulas in which each parameter is replaced by its definition, down to the symbols.
class SymbolReader {
public:
    SymbolReader(const ProblemText& base, const ProblemText& changes, Definitions symbols)
        : definitions_(std::move(symbols)) {
        std::vector<Source> given = changes.parameters;
        for (const auto& [name, formula] : definitions_) given.push_back({name + "=" + Formula(formula(0)).text()});
        values_ = Scope(base.parameters, given).parameters();
        std::map<std::string, std::string> texts;
        for (const ProblemText* text : {&base, &changes}) {
            for (const Source& line : text->parameters) {
                const auto equals = line.text.find('=');
                const std::string name = parse_parameter_name(line.text.substr(0, equals));
                if (!definitions_.contains(name)) texts[name] = line.text.substr(equals + 1);
            }
        }
        // Each round settles the parameters that are one step further from the symbols.
        for (int round = 0; round < length(texts); ++round) {
            for (const auto& [name, text] : texts) definitions_.insert_or_assign(name, read({text}, Role::constant));
        }
    }

    Formula read(const Source& source, Role role) const {
        return from_source(source, [&] { return parse(source.text, role, values_, {}, definitions_).formula; });
    }

private:
    Parameters values_;
    Definitions definitions_;
};

Formula at(const Formula& formula, const Formula& x) { return tidy(substitute(formula, Variable::x, x)); }

/// Where each comparison that is linear in x turns, inside the interval.
void add_turns(std::vector<Formula>& turns, const Formula& formula, Interval interval) {
    Builder builder;
    const std::vector<Term> terms = builder.insert_steps(formula.tape());
    for (const Step& step : formula.tape()) {
        if (!is_comparison(step.op)) continue;
        const Formula gap = builder.finish(terms[step.operands[0]] - terms[step.operands[1]]);
        if (gap.derivative().is_zero() || !gap.derivative().derivative().is_zero()) continue;
        const Formula x = root_of_line(gap);
        const auto is_same = [&](const Formula& other) { return other(0) == x(0); };
        if (interval.surrounds(x(0)) && std::ranges::none_of(turns, is_same)) turns.push_back(x);
    }
}

SymbolicProblem::End end_from(const Formula& condition, const Formula& x) {
    const Formula residual = substitute(condition, Variable::x, x);
    return {tidy(residual.derivative(Variable::u)), tidy(residual.derivative(Variable::du)),
            tidy(0 - substitute(substitute(residual, Variable::u, 0), Variable::du, 0))};
}

bool agree(const Formula& first, const Formula& second, Interval interval) {
    return std::ranges::all_of(std::array{0.0137, 0.1871, 0.3549, 0.5213, 0.6977, 0.8423, 0.9891}, [&](double t) {
        const double x = interval.at(t);
        return std::abs(first(x) - second(x)) <= 1e-9 * (std::abs(second(x)) + 1e-3);
    });
}

void require_agreement(const SymbolicProblem& own, const Problem& posed) {
    const SymbolicProblem known = as_symbolic(posed);
    const auto require = [&](const char* part, const Formula& first, const Formula& second) {
        if (agree(first, second, posed.interval())) return;
        throw InputError(std::string(part) +
                         " cannot be written as a formula of the numbers that vary; give it on a line of its own, "
                         "with each {NAME} as a whole factor or term");
    };
    require("a", own.a, known.a);
    require("b", own.b, known.b);
    require("alpha", own.alpha, known.alpha);
    require("beta", own.beta, known.beta);
    require("c", own.c, known.c);
    require("f", own.f, known.f);
    for (int k = 0; k < 2; ++k) {
        for (const auto part : {&SymbolicProblem::End::p, &SymbolicProblem::End::q, &SymbolicProblem::End::g})
            require("a condition", own.ends.at(k).*part, known.ends.at(k).*part);
    }
    // Point loads may be merged or left out, so they are compared by what they do to a function.
    const auto effect = [](const SymbolicProblem& problem) {
        double sum = 0;
        for (const auto& [position, strength] : problem.points) sum += strength(0) * (2 + std::sin(position(0)));
        return sum;
    };
    require("a point load of f", effect(own), effect(known));
}

}  // namespace

Formula symbol(const std::string& name, double value) {
    Builder builder;
    return builder.finish(builder.symbol(name, value));
}

SymbolicProblem as_symbolic(const Problem& problem) {
    SymbolicProblem result{problem.a, problem.b, problem.alpha, problem.beta, problem.c, problem.f};
    for (const auto [position, strength] : problem.point_loads) result.points.push_back({position, strength});
    result.ends = {
        {{problem.left.p, problem.left.q, problem.left.g}, {problem.right.p, problem.right.q, problem.right.g}}};
    result.exact = problem.exact;
    if (problem.mean) result.mean = *problem.mean;
    return result;
}

Formula parse_symbolically(const Source& source, const ProblemText& base, const ProblemText& changes,
                           const Definitions& symbols) {
    return SymbolReader(base, changes, symbols).read(source, Role::function);
}

SymbolicProblem pose_symbolically(const ProblemText& base, const ProblemText& changes, const Definitions& symbols,
                                  const Problem& posed) {
    const SymbolReader reader(base, changes, symbols);
    SymbolicProblem own = as_symbolic(posed);
    const auto take = [&](Formula& part, const ProblemText::Field& text) {
        if (text) part = reader.read(*text, Role::load);
    };
    const auto typed = [&](ProblemText::Field ProblemText::*field) -> const ProblemText::Field& {
        const bool is_replaced = changes.ode && field != &ProblemText::a && field != &ProblemText::b;
        return changes.*field || is_replaced ? changes.*field : base.*field;
    };
    Formula load;
    if (const auto& ode = typed(&ProblemText::ode)) {
        const StandardForm form = standard_form(reader.read(*ode, Role::equation), posed.interval());
        std::tie(own.alpha, own.beta, own.c, load) = std::tie(form.alpha, form.beta, form.c, form.f);
    }
    take(own.a, typed(&ProblemText::a));
    take(own.b, typed(&ProblemText::b));
    take(own.alpha, typed(&ProblemText::alpha));
    take(own.beta, typed(&ProblemText::beta));
    take(own.c, typed(&ProblemText::c));
    take(load, typed(&ProblemText::f));
    if (own.exact) take(*own.exact, typed(&ProblemText::exact));
    if (own.mean) take(*own.mean, typed(&ProblemText::mean));

    const bool is_derived = changes.exact && !changes.f && !changes.ode;
    const Formula u = own.exact.value_or(0);
    if (is_derived) {
        own.f = tidy(own.beta * u.derivative() + own.c * u - (own.alpha * u.derivative()).derivative());
    } else {
        own.points.clear();
        own.f = split_deltas(load, [&](const Formula& position, const Formula& strength) {
            own.points.push_back({position, strength});
        });
    }
    for (const Side side : both_sides) {
        SymbolicProblem::End& end = own.ends.at(side == Side::left ? 0 : 1);
        const Formula& x = side == Side::left ? own.a : own.b;
        const auto& text = (changes.condition(side) || changes.ends ? changes : base).condition(side);
        if (text) end = end_from(reader.read(*text, Role::condition), x);
        if (is_derived && !changes.condition(side)) end.g = at(end.p * u + end.q * u.derivative(), x);
    }
    add_turns(own.jumps, own.alpha, posed.interval());
    add_turns(own.jumps, own.c, posed.interval());
    std::ranges::sort(own.jumps, {}, [](const Formula& x) { return x(0); });
    require_agreement(own, posed);
    return own;
}

}  // namespace bvp
