#include "extras/heat/posing.hpp"

#include <numeric>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/formula/evaluate/several_variables.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/formula/inspect/survey.hpp"
#include "common/formula/parse/parser.hpp"
#include "common/problem/pose.hpp"
#include "common/problem/properties.hpp"
#include "common/problem/validate.hpp"

namespace bvp::heat {

const Example sine{"sine",
                   "one mode, which keeps its shape as it fades",
                   {{option::u0, "sin(pi*x)"}, {option::exact, "exp(-pi^2*t)*sin(pi*x)"}}};
const Example tent{"tent", "a corner, which is rounded off at once", {{option::u0, "1 - abs(2x - 1)"}}};

namespace {

const Variables with_time{Variable::t};

/// Terms that cancel leave round-off, which is slow to integrate since it is nowhere smooth.
bool is_only_round_off(const Formula& load, Interval interval, double end) {
    std::vector<double> times = cuts_along(Variable::t, std::array{load}, {0, end});
    for (int k = 1; k < 32; ++k) times.push_back(end * k / 32);
    times = partition(std::move(times), {0, end});
    for (int k = 1; k < length(times); ++k) {
        const Survey survey = substitute(load, Variable::t, std::midpoint(times[k - 1], times[k])).survey(interval);
        if (!survey.is_zero() || survey.undefined_at) return false;
    }
    return true;
}

/// The load that makes `exact` the solution. Where its flux jumps, that has a point load.
Formula load_for(const Problem& steady, const Formula& exact, double end) {
    const Formula slope = exact.derivative();
    const Formula flux = steady.alpha * slope;
    Formula load = exact.derivative(Variable::t) - flux.derivative() + steady.beta * slope + steady.c * exact;
    if (is_only_round_off(load, steady.interval(), end)) load = 0;
    const auto sources_at = [&](double t) {
        return with_solution(steady, substitute(exact, Variable::t, t)).point_loads;
    };
    const std::vector<PointLoad> later = sources_at(0.67 * end);
    const auto stays = [](PointLoad first, PointLoad second) { return first.position == second.position; };
    if (!std::ranges::equal(sources_at(0.31 * end), later, stays))
        throw InputError(
            "the flux of the exact solution jumps at a place that moves, so its point load cannot be derived; type it "
            "with --f");
    for (const PointLoad& source : later) {
        const double grain = 4 * steady.interval().grain(std::abs(source.position) + steady.interval().width());
        const Formula strength = substitute(flux, Variable::x, source.position - grain) -
                                 substitute(flux, Variable::x, source.position + grain);
        load = load + strength * parse("delta(x - p)", Role::load, {{"p", source.position}}).formula;
    }
    return load;
}

Formula data_for(const MovingCondition& end, double x, const Formula& exact) {
    return substitute(end.p * exact + end.q * exact.derivative(), Variable::x, x);
}

/// At each moment, u solves the labs' problem with the load f - u_t.
std::optional<std::string> disagreement(const Rod& rod, const Formula& exact, double end) {
    if (auto found = find_imbalance("u0", {exact, -1 * rod.u0}, scattered(rod.steady.interval()))) return found;
    for (const double t : {0.31 * end, 0.67 * end, end}) {
        Problem problem = rod.at(t);
        problem.f = problem.f - substitute(exact.derivative(Variable::t), Variable::t, t);
        const Formula now = substitute(exact, Variable::t, t);
        validate_exact(now, problem.interval());
        if (const auto found = disagreements(problem, now); !found.empty())
            return fmt::format("at t = {:.6g}, with u_t moved into the load, {}", t, found.front());
    }
    return std::nullopt;
}

std::string describe(const MovingCondition& end) {
    const std::string plain = describe(Condition{end.p, end.q, end.g.constant().value_or(0)});
    return end.g.constant() ? plain : plain.substr(0, plain.find('=') + 2) + end.g.text();
}

}  // namespace

Rod read_rod(Input& input, double end) {
    Rod rod{input.steady()};
    const Interval interval = rod.steady.interval();
    rod.f = input.formula(option::f, with_time, Role::load).value_or(0);
    rod.left = input.condition(Side::left, interval, with_time);
    rod.right = input.condition(Side::right, interval, with_time);
    validate_operator(rod.at(end));
    for (const PointLoad& point : split_load(substitute(rod.f, Variable::t, 0)).points) {
        if (!depends_on(rod.f, Variable::t) && (point.position < interval.a || point.position > interval.b))
            throw InputError(fmt::format("the point load at x = {:.6g} lies outside the interval", point.position));
    }
    Problem last = rod.at(end);
    last.c = last.c * last.c;  // its sign is no matter for doubt here: a negative c only makes u grow
    for (const std::string& doubt : warnings_about(last)) input.warn(doubt);

    const std::optional<Formula> exact = input.formula(exact_option, with_time);
    rod.u0 = input.formula(option::u0).value_or(exact ? substitute(*exact, Variable::t, 0) : 0);
    if (!exact) return rod;
    if (input.is_typed(exact_option) && !input.is_typed(option::u0)) rod.u0 = substitute(*exact, Variable::t, 0);
    if (input.is_typed(exact_option) && !input.is_typed(option::f)) {
        rod.f = load_for(rod.steady, *exact, end);
        if (!input.is_typed(option::left)) rod.left.g = data_for(rod.left, interval.a, *exact);
        if (!input.is_typed(option::right)) rod.right.g = data_for(rod.right, interval.b, *exact);
    }
    if (input.keeps_exact(disagreement(rod, *exact, end))) rod.exact = exact;
    return rod;
}

std::vector<std::string> describe(const Rod& rod) {
    const Problem& steady = rod.steady;
    std::vector<std::string> lines{
        fmt::format("u_t - (alpha u')' + beta u' + c u = f on ({}, {})", Formula(steady.a).text(),
                    Formula(steady.b).text()),
        fmt::format("alpha = {}, beta = {}, c = {}", steady.alpha.text(), steady.beta.text(), steady.c.text()),
        "f = " + rod.f.text(), fmt::format("left: {}, right: {}", describe(rod.left), describe(rod.right)),
        "u0 = " + rod.u0.text()};
    if (rod.exact) lines.push_back("exact u = " + rod.exact->text());
    return lines;
}

}  // namespace bvp::heat
