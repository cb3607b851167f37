// Where a formula jumps, kinks, blows up or has a thin layer.
//
// No sampling finds a spike of width 1e-6. The formula itself tells where to look: exp(g), tanh(g), 1/g or abs(g)
// can only be abrupt where g vanishes or peaks, or at an end, and g is tame by comparison.
#include <algorithm>
#include <cmath>
#include <set>

#include "common/arrays.hpp"
#include "common/formula/evaluate/functions.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/formula/inspect/survey.hpp"

namespace bvp {
namespace {

constexpr int fewest_pieces = 8;

/// An expression inside the formula, and what can happen where it vanishes or peaks.
struct Watch {
    Hazard hazard = Hazard::none;
    Formula g;
};

/// The expressions to watch, inner ones first.
std::vector<Watch> find_watches(const Formula& formula) {
    Builder builder;
    std::vector<Watch> watches;
    std::set<std::pair<Hazard, int>> seen;
    const auto watch = [&](Hazard hazard, Term term) {
        if (hazard == Hazard::none || !seen.emplace(hazard, term.index).second) return;
        const Formula g = builder.finish(term);
        if (!g.constant()) watches.push_back({hazard, g});
    };
    builder.insert(formula, [&](const Step& step, const std::array<Term, 3>& operands) {
        const Term a = operands[0];
        const Term b = operands[1];
        if (is_comparison(step.op)) watch(Hazard::jump, a - b);
        if (step.op == Op::divide) watch(Hazard::singularity, b);
        if (step.op == Op::function) watch(step.function->hazard, step.function->watched(a));
        if (step.op == Op::power) {
            const double exponent = builder.step(b).op == Op::constant ? builder.step(b).value : not_a_number;
            const bool is_polynomial = exponent >= 0 && exponent == std::floor(exponent);
            const bool is_mild = std::abs(exponent) <= 16;
            if (!is_polynomial) watch(Hazard::singularity, a);
            if (!is_mild) watch(Hazard::transition, 0.5 * b * call("log", square(a)));  // |a|^b = exp(b log|a|)
        }
        return builder.repeat(step, operands);
    });
    return watches;
}

/// True for a polynomial of degree 2 or less. Its values and slopes at the two ends give its whole shape away.
bool is_quadratic(const Formula& g) {
    const auto is_branch = [](const Step& step) { return step.op == Op::function || is_comparison(step.op); };
    return std::ranges::none_of(g.tape(), is_branch) && g.derivative().derivative().constant();
}

class Search {
public:
    explicit Search(Interval interval) : interval_(interval) {
        for (int i = 1; i < fewest_pieces; ++i) guides_.push_back(interval.at(1.0 * i / fewest_pieces));
    }

    void follow(const Watch& watch) {
        const Formula& g = watch.g;
        std::vector<double> samples{interval_.a, interval_.b};
        if (!is_quadratic(g)) {
            const std::vector<double> cuts = resolve(g, landmarks().cuts);
            samples = merged(cuts, samples_between(cuts));
        }
        const std::vector<double> peaks = sign_changes(g.derivative(), samples);
        samples = merged(samples, peaks);

        if (watch.hazard == Hazard::staircase) {
            Builder builder;
            return add_breakpoints(changes(builder.finish(call("floor", builder.insert(g))), samples));
        }
        const std::vector<double> zeros = sign_changes(g, samples);
        if (watch.hazard != Hazard::transition) add_breakpoints(zeros);
        if (watch.hazard == Hazard::corner || watch.hazard == Hazard::jump) return;

        const std::vector<double> centres = partition(merged(merged(zeros, peaks), breakpoints_), interval_);
        for (int i = 0; i < length(centres); ++i) {
            const Rounded value = rounded_value(g, centres[i]);
            const bool vanishes = std::abs(value.value) <= 4 * value.noise;
            if (watch.hazard == Hazard::singularity && vanishes) breakpoints_.push_back(centres[i]);
            if (i > 0) grade(watch, centres[i], Side::left, centres[i] - centres[i - 1]);
            if (i + 1 < length(centres)) grade(watch, centres[i], Side::right, centres[i + 1] - centres[i]);
        }
    }

    Landmarks landmarks() const {
        const std::vector<double> fixed = partition(breakpoints_, interval_);
        // A guide point must not displace a breakpoint that it nearly meets.
        std::vector<double> guides = guides_;
        std::erase_if(guides, [&](double x) {
            const auto near = std::ranges::lower_bound(fixed, x - 2 * interval_.grain(x));
            return near != fixed.end() && *near <= x + 2 * interval_.grain(x);
        });
        return {{fixed.begin() + 1, fixed.end() - 1}, partition(merged(fixed, guides), interval_)};
    }

private:
    static std::vector<double> merged(std::vector<double> points, const std::vector<double>& more) {
        points.insert(points.end(), more.begin(), more.end());
        std::ranges::sort(points);
        return points;
    }

    void add_breakpoints(const std::vector<double>& points) {
        breakpoints_.insert(breakpoints_.end(), points.begin(), points.end());
    }

    /// Closes in on a centre from one side until the function of g has stopped changing: exp(g) and its kin notice a
    /// change of 1 in g, while 1/g and its kin notice a change of g's own size.
    void grade(const Watch& watch, double centre, Side side, double room) {
        const double start = limit(watch.g, centre, side, interval_).value;
        const bool is_singular = watch.hazard == Hazard::singularity;
        const double noticeable = is_singular ? std::abs(start) / 2 : 1;
        double distance = std::min(room / 2, interval_.width() / fewest_pieces);
        const auto differs = [&] {
            return std::abs(watch.g(centre + direction(side) * distance) - start) > noticeable;
        };
        if (!std::isfinite(start) || !differs()) return;
        guides_.push_back(centre);
        while (differs() && distance > 16 * interval_.grain(centre)) {
            guides_.push_back(centre + direction(side) * distance);
            distance /= 4;
        }
        guides_.push_back(centre + direction(side) * distance);
    }

    Interval interval_;
    std::vector<double> breakpoints_;
    std::vector<double> guides_;
};

}  // namespace

Landmarks find_landmarks(const Formula& formula, Interval interval) {
    Search search(interval);
    for (const Watch& watch : find_watches(formula)) search.follow(watch);
    return search.landmarks();
}

}  // namespace bvp
