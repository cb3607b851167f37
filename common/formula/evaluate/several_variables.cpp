#include "common/formula/evaluate/several_variables.hpp"

#include <cmath>
#include <iterator>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/formula/inspect/survey.hpp"
#include "common/formula/parse/names.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

double limit_in_x(Formula formula, const Place& place) {
    for (const Variable other : {Variable::u, Variable::du, Variable::t, Variable::y})
        formula = substitute(formula, other, place[other]);
    const double right = value_or_limit(formula, place.x, {place.x, place.x + 1});
    return std::isfinite(right) ? right : value_or_limit(formula, place.x, {place.x - 1, place.x});
}

}  // namespace

bool depends_on(const Formula& formula, Variable variable) {
    return std::ranges::any_of(formula.tape(),
                               [&](const Step& step) { return step.op == Op::variable && step.variable == variable; });
}

std::vector<double> finite_values(std::string_view name, const Formula& formula, std::span<const Place> places) {
    std::vector<double> values = values_at(formula, places);
    for (int i = 0; i < length(values); ++i) {
        if (!std::isfinite(values[i])) values[i] = limit_in_x(formula, places[i]);
        if (std::isfinite(values[i])) continue;
        std::vector<std::string> where;
        for (const Variable variable : {Variable::x, Variable::y, Variable::t, Variable::u, Variable::du}) {
            if (depends_on(formula, variable))
                where.push_back(fmt::format("{} = {:.6g}", name_of(variable), places[i][variable]));
        }
        throw InputError(fmt::format("{} is not finite{}{}", name, where.empty() ? "" : " at ", join(where, ", ")));
    }
    return values;
}

double finite_value(std::string_view name, const Formula& formula, const Place& place) {
    return finite_values(name, formula, {&place, 1})[0];
}

Formula in_time_along(const Formula& formula, Place through, double speed) {
    Builder builder;
    const Term time = builder.variable(Variable::x);
    return builder.finish(builder.insert(formula, [&](const Step& step, const std::array<Term, 3>& operands) {
        if (step.op != Op::variable) return builder.repeat(step, operands);
        return step.variable == Variable::t ? time : through.x - speed * (through.t - time);
    }));
}

double missed_share(const Formula& formula, Interval interval, int steps) {
    if (formula.constant() || steps > 1'000'000) return 0;
    const Survey& survey = formula.survey(interval);
    if (survey.undefined_at || !std::isfinite(survey.largest_size())) return 0;
    double sampled = 0;
    for (int k = 0; k <= steps; ++k)
        sampled += std::abs(value_or_limit(formula, interval.at(1.0 * k / steps), interval)) *
                   (k == 0 || k == steps ? 0.5 : 1) * interval.width() / steps;
    const double whole = integrate([&](double x) { return std::abs(formula(x)); }, survey.cuts);
    return whole > 0 ? std::abs(sampled - whole) / whole : 0;
}

std::vector<Place> places_at(std::span<const double> x, double t) {
    std::vector<Place> places(x.size());
    for (int i = 0; i < length(x); ++i) places[i] = {.x = x[i], .t = t};
    return places;
}

std::vector<Formula> parts_in(Variable variable, const Formula& formula) {
    std::vector<Formula> parts;
    const auto add = [&](const Formula& part) {
        if (!part.constant()) parts.push_back(substitute(part, variable, parse_formula("x")));
    };
    Builder builder;
    const std::vector<Term> terms = builder.insert_steps(formula.tape());
    std::vector<bool> is_mixed;
    for (const Step& step : formula.tape()) {
        const auto operands = std::span(step.operands).first(arity(step.op));
        is_mixed.push_back((step.op == Op::variable && step.variable != variable) || step.op == Op::delta ||
                           std::ranges::any_of(operands, [&](int k) -> bool { return is_mixed[k]; }));
        for (const int k : operands) {
            if (is_mixed.back() && !is_mixed[k]) add(builder.finish(terms[k]));
        }
    }
    if (!is_mixed.back()) add(formula);
    return parts;
}

std::vector<double> cuts_along(Variable variable, std::span<const Formula> formulas, Interval interval) {
    std::vector<double> cuts;
    for (const Formula& formula : formulas) {
        for (const Formula& part : parts_in(variable, formula))
            std::ranges::copy(part.survey(interval).cuts, std::back_inserter(cuts));
    }
    return partition(std::move(cuts), interval);
}

}  // namespace bvp
