#include "common/cli/extras/timing.hpp"

#include <cmath>
#include <memory>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/io/os/progress.hpp"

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

Blame blame_steps(Clock clock, double theta, std::span<const double> cuts) {
    for (int k = 1; k < length(cuts); ++k) {
        if (cuts[k] - cuts[k - 1] < clock.step() && cuts[k - 1] > 0)
            return {fmt::format("the data change within one step near t = {:.4g}, and are partly missed", cuts[k]),
                    "more --steps"};
    }
    if (theta >= 0.5 && theta < 1)
        return {"the steps are too long to follow u, or to damp what is rough in the data, which then zigzags in time",
                "more --steps, or --theta 1"};
    return {"the steps are too long to follow u", "more --steps"};
}

double bulk_size(std::span<const double> u) {
    double sum = 0;
    for (const double value : u) sum += std::abs(value);
    return std::min(max_norm(u), 3 * sum / length(u));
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
