#include "common/cli/extras/timing.hpp"

#include <cmath>
#include <memory>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/formula/inspect/survey.hpp"
#include "common/io/os/progress.hpp"
#include "common/text/strings.hpp"

namespace bvp {

Clock choose_clock(Input& input, Clock otherwise) {
    const Clock clock{input.number(option::t_end).value_or(otherwise.end),
                      input.arguments().count(option::steps, 1, most_steps).value_or(otherwise.steps)};
    if (!(clock.end > 0))
        input.arguments().refuse(option::t_end, fmt::format("it must be positive, not {}", clock.end));
    return clock;
}

double choose_theta(Input& input) {
    const double theta = input.number(option::theta).value_or(0.5);
    if (theta < 0 || theta > 1)
        input.arguments().refuse(option::theta, fmt::format("it must lie from 0 to 1, not {}", theta));
    return theta;
}

std::string describe(double theta, Clock clock) {
    std::string method = fmt::format("theta = {:g}", theta);
    if (theta == 0 || theta == 1) method = theta == 0 ? "explicit Euler" : "implicit Euler";
    return fmt::format("{}, {} steps of {:.4g} to t = {:g}", theta == 0.5 ? "Crank-Nicolson" : method, clock.steps,
                       clock.step(), clock.end);
}

Clock refined(Clock clock, double theta) {
    const int factor = theta < 0.5 ? 4 : 2;
    if (clock.steps > most_steps / factor)
        throw InputError(fmt::format("the study would pass the limit of {} steps; use fewer --levels", most_steps));
    return {clock.end, factor * clock.steps};
}

void warn_if_unstable(const Input& input, Clock clock, double limit) {
    if (clock.step() <= limit * (1 + 1e-9)) return;
    input.warn(
        fmt::format("the time step {:.4g} is past the stability limit of {:.4g}, so errors grow at every step and the "
                    "solution may blow up. "
                    "Use --steps {:.0f} or more, or --theta 0.5 or 1",
                    clock.step(), limit, std::ceil(clock.end / limit)));
}

void warn_of_pulses(const Input& input, Clock clock, const Formula& datum, Interval interval) {
    for (int k = 0; k < 5 && depends_on(datum, Variable::t); ++k) {
        const double x = interval.at((k + 0.47) / 5);
        const Formula here = in_time_along(datum, {x}, 0);
        // A far tail of a moving source does not count.
        const double size = here.survey({0, clock.end}).largest_size();
        if (size > 1e-6 * max_norm(values_at(datum, scattered(interval, {0, clock.end}))) &&
            slips_through(here, {0, clock.end}, clock.steps))
            input.warn(fmt::format("{} changes too fast for these steps, and is partly missed. Use more --steps",
                                   in_quotes(datum.text())));
    }
}

Watcher with_ringing_check(const Input& input, double theta, Clock clock, const Watcher& watch) {
    if (theta < 0.5 || theta == 1) return watch;
    return [=, &input, last = std::make_shared<std::vector<Evolution::Vector>>()](int k, const Evolution::Vector& u) {
        if (watch) watch(k, u);
        if (k >= clock.steps - 3) last->push_back(u);
        if (k < clock.steps || length(*last) < 3) return;
        double swing = 0;
        for (int i = 0; i < length(u); ++i) {
            double least = infinity;
            for (int j = 2; j < length(*last); ++j) {
                const double before = (*last)[j - 1][i] - (*last)[j - 2][i];
                const double after = (*last)[j][i] - (*last)[j - 1][i];
                least = std::min(least, before * after < 0 ? std::min(std::abs(before), std::abs(after)) / 2 : 0);
            }
            swing = std::max(swing, least);
        }
        if (swing > 2e-3 * max_norm(u) && swing > 1e-12)
            input.warn(
                fmt::format("the solution zigzags in time by {:.1e}, since these steps are too long to damp what is "
                            "rough in the data. Use more --steps, or --theta 1",
                            swing));
    };
}

Watcher with_progress(Clock clock, const Watcher& watch) {
    return [=, line = std::make_shared<ProgressLine>()](int k, const Evolution::Vector& u) {
        if (is_sampled(k, clock, 1000)) line->show(fmt::format("step {} of {}", k, clock.steps));
        if (watch) watch(k, u);
    };
}

bool is_sampled(int k, Clock clock, int count) {
    const auto part = [&](int step) { return std::floor(static_cast<double>(step) * count / clock.steps); };
    return k == 0 || part(k) != part(k - 1);
}

}  // namespace bvp
