#include "common/problem/equation.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/evaluate/tidy.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/problem/properties.hpp"
#include "common/problem/validate.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// m (k u')'. Where k jumps, it is k u' that is continuous, so the prime must not be carried out.
struct FluxTerm {
    Term m;
    Term k;
};

/// The flux terms + p u' + q u + r.
struct Linear {
    std::vector<FluxTerm> fluxes;
    Term p;
    Term q;
    Term r;
};

/// The result of a function on each coefficient, as when all are multiplied by something.
template <class Change>
Linear each_coefficient(Linear sum, const Change& change) {
    for (FluxTerm& flux : sum.fluxes) flux.m = change(flux.m);
    return {sum.fluxes, change(sum.p), change(sum.q), change(sum.r)};
}

Linear operator-(const Linear& sum) {
    return each_coefficient(sum, [](Term term) { return -term; });
}

Linear operator+(Linear sum, const Linear& more) {
    for (const FluxTerm& flux : more.fluxes) {
        const auto like = std::ranges::find(sum.fluxes, flux.k.index, [](const FluxTerm& old) { return old.k.index; });
        if (like == sum.fluxes.end()) {
            sum.fluxes.push_back(flux);
        } else {
            like->m = like->m + flux.m;
        }
    }
    return {sum.fluxes, sum.p + more.p, sum.q + more.q, sum.r + more.r};
}

bool has_delta(const Formula& formula) { return std::ranges::count(formula.tape(), Op::delta, &Step::op) > 0; }

class Converter {
public:
    explicit Converter(Interval interval) : interval_(interval) {}

    StandardForm convert(const Formula& residual) {
        Linear sum = collect(residual);
        for (const Term factor : {leading(sum), sum.p, sum.q}) {
            if (has_delta(formula(factor)))
                throw InputError("delta multiplies the unknown; it can only be a term of the load");
        }
        require_one_sign(formula(leading(sum)));
        std::string steps;
        if (const auto divisor = choose_divisor(sum)) {
            steps = ", divided by " + in_quotes(formula(*divisor).text());
            sum = divided(sum, *divisor);
        }
        if (formula(leading(sum)).survey(interval_).highest.value > 0) {
            steps += steps.empty() ? ", times -1" : " and times -1";
            sum = -sum;
        }
        Term beta = sum.p;
        for (const auto& [m, k] : sum.fluxes) beta = beta - slope(m) * k;  // m (k u')' = (m k u')' - m' k u'
        return {formula(-leading(sum)), zero_if_cancelled(formula(beta)), formula(sum.q), formula(-sum.r), steps};
    }

private:
    Term zero() { return builder_.constant(0); }
    Formula formula(Term term) const { return tidy(builder_.finish(term)); }
    bool is_constant(Term term) const { return !depends_on_x(formula(term)); }
    bool has_unknown(const Linear& sum) const {
        return !sum.fluxes.empty() || !builder_.equals(sum.p, 0) || !builder_.equals(sum.q, 0);
    }

    Formula zero_if_cancelled(const Formula& beta) const {
        return !beta.survey(interval_).undefined_at && beta.survey(interval_).is_zero() ? 0 : beta;
    }

    std::optional<double> first_jump(Term term) const {
        const Formula part = formula(term);
        for (const double x : part.survey(interval_).breakpoints) {
            if (jump(part, x, interval_) != 0) return x;
        }
        return std::nullopt;
    }

    /// The derivative of a jump is a delta, which Formula::derivative would lose.
    Term slope(Term term) {
        if (const auto x = first_jump(term)) {
            throw InputError(
                fmt::format("{} jumps at x = {:.6g}, and the equation needs its derivative. Under a prime, only the "
                            "factor k of one term (k*u')' may jump; write a point load with delta",
                            in_quotes(formula(term).text()), *x));
        }
        return builder_.insert(formula(term).derivative());
    }

    /// (p u' + q u + r)' = (p u')' + q u' + q' u + r'
    Linear differentiated(const Linear& sum) {
        Linear result{{}, sum.q, slope(sum.q), slope(sum.r)};
        const Term one = builder_.constant(1);
        if (!builder_.equals(sum.p, 0))
            result.fluxes = {is_constant(sum.p) ? FluxTerm{sum.p, one} : FluxTerm{one, sum.p}};
        return result;
    }

    /// One step of the tape. Nothing if it is not linear in u.
    std::optional<Linear> carry_out(const Step& step, const Linear& a, const Linear& b, const Linear& c) {
        if (step.op == Op::variable && step.variable == Variable::u)
            return Linear{{}, zero(), builder_.constant(1), zero()};
        if (step.op == Op::prime) return differentiated(a);
        if (!has_unknown(a) && !has_unknown(b) && !has_unknown(c))
            return Linear{{}, zero(), zero(), builder_.repeat(step, {a.r, b.r, c.r})};
        if (step.op == Op::negate) return -a;
        if (step.op == Op::add) return a + b;
        if (step.op == Op::subtract) return a + -b;
        if (step.op == Op::multiply && !has_unknown(a)) return each_coefficient(b, [&](Term t) { return a.r * t; });
        if ((step.op == Op::multiply || step.op == Op::divide) && !has_unknown(b))
            return each_coefficient(a, [&](Term t) { return builder_.apply(step.op, t, b.r); });
        if (step.op != Op::select || has_unknown(a)) return std::nullopt;
        return each_coefficient(b, [&](Term t) { return builder_.apply(Op::select, a.r, t, zero()); }) +
               each_coefficient(c, [&](Term t) { return builder_.apply(Op::select, a.r, zero(), t); });
    }

    Linear collect(const Formula& residual) {
        std::vector<int> orders;
        for (const Step& step : residual.tape()) {
            int order = 0;
            for (int k = 0; k < arity(step.op); ++k) order = std::max(order, orders[step.operands[k]]);
            orders.push_back(step.op == Op::prime ? order + 1 : order);
        }
        if (orders.back() > 2) {
            throw InputError(fmt::format("the equation is of order {}, and the labs solve those of second order{}",
                                         orders.back(), orders.back() == 4 ? "; try the program beam" : ""));
        }
        const Linear nothing{{}, zero(), zero(), zero()};
        std::vector<Linear> sums;
        for (const Step& step : residual.tape()) {
            const auto operand = [&](int k) { return k < arity(step.op) ? sums[step.operands[k]] : nothing; };
            const std::optional<Linear> sum = carry_out(step, operand(0), operand(1), operand(2));
            if (!sum) refuse_as_nonlinear(residual);
            sums.push_back(*sum);
        }
        return sums.back();
    }

    /// The coefficient of u''.
    Term leading(const Linear& sum) {
        Term total = zero();
        for (const auto& [m, k] : sum.fluxes) total = total + m * k;
        return total;
    }

    void require_one_sign(const Formula& coefficient) const {
        require_defined({"the coefficient of u''", coefficient}, interval_);
        const Survey& survey = coefficient.survey(interval_);
        if (survey.is_zero()) {
            throw InputError(
                "the equation has no second derivative, and one of first order or less cannot meet a condition at "
                "each end; is a prime missing?");
        }
        const std::string name = "the coefficient of the second derivative, " + in_quotes(coefficient.text());
        if (survey.lowest.value < 0 && survey.highest.value > 0) {
            throw InputError(
                fmt::format("{}, changes sign: it is {:.6g} at x = {:.6g} and {:.6g} at x = {:.6g}. The equation is "
                            "singular between them; choose an interval on which it keeps its sign",
                            name, survey.lowest.value, survey.lowest.x, survey.highest.value, survey.highest.x));
        }
        if (const auto stretch = survey.vanishes_on) {
            throw InputError(
                fmt::format("{}, is zero from x = {:.6g} to {:.6g}, where the equation is not of second order", name,
                            stretch->a, stretch->b));
        }
    }

    /// A factor m goes under the prime, unless it jumps or blows up, or spoils a flux form as in (x u')'/x. Then the
    /// equation is divided by it, which takes a single flux term.
    std::optional<Term> choose_divisor(Linear& sum) {
        const bool jumps =
            std::ranges::any_of(sum.fluxes, [&](const FluxTerm& flux) { return first_jump(flux.m).has_value(); });
        if (jumps && sum.fluxes.size() > 1) {
            for (const auto& [m, k] : sum.fluxes) sum.p = sum.p + m * slope(k);  // m (k u')' = m k u'' + m k' u'
            sum.fluxes = {{leading(sum), builder_.constant(1)}};
        }
        const auto [m, k] = sum.fluxes[0];
        if (sum.fluxes.size() > 1 || is_constant(m)) return std::nullopt;
        const Formula factor = formula(m);
        const Survey& range = factor.survey(interval_);
        const bool has_zero = range.lowest.value <= 0 && range.highest.value >= 0;
        const bool divides = jumps || std::isinf(range.largest_size()) || (!is_constant(k) && !has_zero);
        if (!divides) return std::nullopt;
        return range.highest.value > 0 ? m : -m;
    }

    Linear divided(const Linear& sum, Term divisor) {
        const Formula m = formula(divisor);
        for (const PointLoad& load : split_load(formula(sum.r)).points) {
            if (!interval_.surrounds(load.position) || jump(m, load.position, interval_) == 0) continue;
            throw InputError(
                fmt::format("the point load at x = {:.6g} sits on a jump of the coefficient of the second derivative, "
                            "where it has no one meaning; for a flux, write (k*u')'",
                            load.position));
        }
        return each_coefficient(sum, [&](Term term) { return term / divisor; });
    }

    Interval interval_;
    Builder builder_;
};

}  // namespace

StandardForm standard_form(const Formula& residual, Interval interval) { return Converter(interval).convert(residual); }

}  // namespace bvp
