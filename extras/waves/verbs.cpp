#include "extras/waves/verbs.hpp"

#include <cmath>

#include "common/analysis/study.hpp"
#include "common/error.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/formula/inspect/survey.hpp"
#include "common/io/os/progress.hpp"
#include "common/limits.hpp"
#include "extras/waves/characteristics.hpp"
#include "extras/waves/dalembert.hpp"
#include "extras/waves/plane.hpp"

namespace bvp::waves {

namespace {

constexpr Option scheme_option{
    "scheme", "NAME",
    "characteristics (default; for the string, d'Alembert's formula), upwind, lax-wendroff or leapfrog"};
constexpr Option steps_option{
    option::steps.name, "COUNT",
    "time levels (enough for a Courant number of 0.8); characteristics do not depend on them"};

struct Run {
    Wave wave;
    Approach approach;
    Mesh mesh;
    Clock clock;
    double courant;
    std::vector<std::string> description;
};

/// The Courant number is this over the number of steps.
double elements_crossed(const Wave& wave, const Mesh& mesh, double end) {
    return top_speed(wave, mesh, end) * end * mesh.elements() / wave.interval.width();
}

Run read_run(Input& input, Report& report, int default_n) {
    Clock clock = choose_clock(input, {1, 1});
    const Wave wave = read_wave(input, clock.end);
    const Approach approach = input.arguments().choice<Approach>(scheme_option).value_or(Approach::characteristics);
    if (wave.equation == Equation::string && (approach == Approach::upwind || approach == Approach::lax_wendroff))
        input.arguments().refuse(
            scheme_option,
            "it is a scheme for transport, which has one direction; the string takes characteristics or leapfrog");
    const Mesh mesh = uniform_mesh(wave, input.arguments().count(option::n, 1, limits::unknowns).value_or(default_n));
    const double crossings = elements_crossed(wave, mesh, clock.end);
    if (!input.has(steps_option)) clock.steps = static_cast<int>(std::clamp(std::ceil(crossings / 0.8), 10.0, 1e9));
    if (approach != Approach::characteristics && crossings > clock.steps * (1 + 1e-12)) {
        input.warn(
            fmt::format("the Courant number |c| dt/h is {:.4g}, past the CFL limit of 1, so errors grow at every step "
                        "and the solution may blow up. Use --steps {:.0f} or more",
                        crossings / clock.steps, std::ceil(crossings)));
    }
    std::vector<std::string> description = describe(wave);
    for (const std::string& line : input.finish()) description.push_back(line);
    report.listing(description);
    return {wave, approach, mesh, clock, crossings / clock.steps, description};
}

/// The true solution at the nodes and between them stands in for a formula.
Errors errors_of(const Wave& wave, const Solution& u, double t) {
    if (wave.exact) return measure_errors(u, substitute(*wave.exact, Variable::t, t));
    return measure_errors(u, true_solution(wave, halved(u.mesh), t, Method::p2));
}

/// True if u starts with a jump, or gets one from a blow.
bool jumps(const Wave& wave, double end) {
    const Interval whole = wave.up_to(end).interval;
    return !wave.blows.empty() || std::ranges::any_of(wave.u0.survey(whole).breakpoints,
                                                      [&](double x) { return jump(wave.u0, x, whole) != 0; });
}

void show_energy(Report& report, const Run& run, const std::vector<std::vector<double>>& levels) {
    const Dalembert string(run.wave, run.clock.end);
    const auto marched = [&](int k) {
        return energy_between(levels[k], levels[k + 1], run.wave.speed(0), run.mesh.h(), run.clock.step()).total();
    };
    const bool is_exact = levels.empty();
    const double first = is_exact ? string.energy(0) : marched(0);
    const double last = is_exact ? string.energy(run.clock.end) : marched(length(levels) - 2);

    if (jumps(run.wave, run.clock.end) ||
        !std::isfinite(run.wave.u0.derivative().survey(run.wave.up_to(run.clock.end).interval).largest_size())) {
        report.say("u has a jump or an infinite slope, so its energy may be infinite.");
    } else if (!std::isfinite(first + last)) {
        report.say("The energy is not given: its integrand overflows, or meets a pole of the data.");
    } else {
        report.say("The {0}energy{1} is {2:.{4}g} at first, and {3:.{4}g} in the end.", is_exact ? "" : "scheme's ",
                   run.wave.has_fixed_ends() ? "" : " of the part shown", first, last,
                   is_exact && string.load().moves() ? 3 : 10);
    }
    report.fact("energy", Json::Object{{"first", first}, {"last", last}});
}

/// Characteristics are exact at the nodes, unless they miss part of a load. What lies between the nodes is lost too. So
/// u is also taken in the middle of each element, and wherever a constant speed has carried a feature of u0, and held
/// against the range of the nodes.
void check_wave(Report& report, const Wave& wave, Approach approach, Clock clock, const Solution& u) {
    const double end = clock.end;
    Discrepancy found;
    const auto compare = [&] {
        const Mesh finer = halved(u.mesh);
        std::vector<double> x(finer.vertices().begin(), finer.vertices().end());
        const double shift = wave.speed.constant().value_or(0) * end;
        const double period = 2 * wave.interval.width();
        for (const double start : samples_between(wave.u0.survey(wave.interval).cuts)) {
            for (const double image : {start + shift, start - shift})
                x.push_back(wave.has_fixed_ends() ? wave.folded(image) : image);
        }
        const Solution truth =
            true_solution(wave, Mesh(partition(std::move(x), wave.interval)), end, Method::fd, Care::more);
        double at_nodes = 0;
        for (int i = 0; i < length(u.u); ++i) at_nodes = std::max(at_nodes, std::abs(truth(u.x(i)) - u.u[i]));
        const double first =
            wave.u0.survey(wave.interval).largest_size() +
            wave.u1.survey(wave.interval).largest_size() * std::min(end, period / 8 / std::abs(wave.speed(0)));
        const bool is_exact =
            approach == Approach::characteristics && (wave.equation == Equation::transport || wave.f.constant());
        found = {is_exact ? 0 : at_nodes, std::max({truth.max() - u.max(), u.min() - truth.min(), 0.0}),
                 std::max(max_norm(truth.u), std::isfinite(first) ? 0.3 * first : 0)};
        return found;
    };
    const auto blame = [&] {
        if (approach == Approach::characteristics && found.at_nodes > found.anywhere / 4)
            return Blame{"the load moves or peaks too sharply to be followed for so long",
                         "a smaller --t-end, or --scheme leapfrog"};
        if (approach == Approach::characteristics)
            return Blame{"a narrow pulse lies between the nodes", "a larger --n"};
        if (elements_crossed(wave, u.mesh, end) > clock.steps)
            return Blame{"the steps are past the CFL limit", "more --steps"};
        if (jumps(wave, end))
            return Blame{"u has a jump, which differences smear or fringe on every mesh", "--scheme characteristics"};
        return Blame{approach == Approach::upwind ? "upwinding smears what is steep"
                                                  : "short waves lag on this mesh, and leave ripples",
                     "a larger --n, or --scheme characteristics"};
    };
    run_self_check(report,
                   {"characteristics, between the nodes too", compare, blame, 1.0 * u.mesh.n(), 5'000, "nodes"});
}

void run_study(Input& input, Report& report) {
    const Run run = read_run(input, report, 99);
    const int levels = input.arguments().count(option::levels, 1, 25).value_or(4);
    show_refinement(report, input, fmt::format("{}, Courant number {:.3g}", label(run.approach), run.courant),
                    study(run.wave, run.approach, run.mesh.n(), run.clock, levels));
}

}  // namespace

Mesh uniform_mesh(const Wave& wave, int n) { return bvp::uniform_mesh({wave.interval.a, wave.interval.b}, n); }

Solution true_solution(const Wave& wave, const Mesh& mesh, double t, Method method, Care care) {
    Solution u{mesh, method, std::vector<double>(degree(method) * mesh.elements() + 1)};
    const auto string =
        wave.equation == Equation::string && t > 0 ? std::optional(Dalembert(wave, t, care)) : std::nullopt;
    ProgressLine progress;
    for (int i = 0; i < length(u.u); ++i) {
        if (i % 8 == 0) progress.show(fmt::format("characteristics: node {} of {}", i + 1, u.u.size()));
        const Place place{.x = u.x(i), .t = t};
        if (t == 0) u.u[i] = finite_value("u0", wave.u0, place);
        if (t > 0) u.u[i] = string ? (*string)(place) : transported(wave, place);
        if (!std::isfinite(u.u[i]))
            throw ComputationError(
                fmt::format("u is not finite at x = {:.6g}, t = {:.6g}; rescale the data", place.x, t));
    }
    if (wave.has_fixed_ends()) u.u.front() = u.u.back() = 0;
    return u;
}

Solution solve(const Wave& wave, Approach approach, const Mesh& mesh, Clock clock, const Watcher& watch) {
    Solution u = approach == Approach::characteristics
                     ? true_solution(wave, mesh, clock.end)
                     : Solution{mesh, Method::fd, march(wave, approach, mesh, clock, with_progress(clock, watch))};
    u.unknowns = wave.has_fixed_ends() ? mesh.n() : length(u.u);
    return u;
}

Convergence study(const Wave& wave, Approach approach, int n, Clock clock, int levels) {
    const double order = approach == Approach::upwind ? 1 : 2;
    Convergence convergence{
        usual_measures({approach == Approach::characteristics ? std::nullopt : std::optional(order), order, order, 1})};
    if (!wave.exact)
        convergence.remarks.emplace_back("The errors are measured against the solution by characteristics.");
    if (jumps(wave, clock.end)) convergence.remarks.emplace_back("u has a jump, which lowers the orders.");
    const std::vector<int> sizes = halvings(n, levels);
    convergence.rows = refine(levels, [&](int k) {
        if (k > 0) clock = refined(clock, 1);
        const Solution u = solve(wave, approach, uniform_mesh(wave, sizes[k]), clock);
        convergence.check_last = [=](Report& report) { check_wave(report, wave, approach, clock, u); };
        return level_of(u.mesh, errors_of(wave, u, clock.end), 1e-10 * max_norm(u.u), clock);
    });
    return convergence;
}

void run_solve(Input& input, Report& report) {
    Run run = read_run(input, report, 199);
    const bool marches = run.approach != Approach::characteristics;
    run.description.push_back(fmt::format(
        "{}, n = {}, to t = {:g}{}", label(run.approach), run.mesh.n(), run.clock.end,
        marches ? fmt::format(" in {} steps, with the Courant number {:.4g}", run.clock.steps, run.courant) : ""));
    report.listing({run.description.back()});
    report.fact("steps", run.clock.steps);
    report.fact("cfl", run.courant);

    std::vector<std::vector<double>> levels;  // the first two and the last two
    const Solution u =
        solve(run.wave, run.approach, run.mesh, run.clock, [&](int k, const std::vector<double>& values) {
            if (k <= 1 || k >= run.clock.steps - 1) levels.push_back(values);
        });
    show_solution(report, u, run.description);
    if (run.wave.equation == Equation::string && run.wave.blows.empty()) show_energy(report, run, levels);
    if (run.wave.exact || marches) {
        if (!run.wave.exact) report.say("Against the solution by characteristics:");
        show_errors(report, usual_measures({}), as_list(errors_of(run.wave, u, run.clock.end)));
    }
    check_wave(report, run.wave, run.approach, run.clock, u);
    if (input.has(option::no_files)) return;
    if (run.wave.ends == StringEnds::none) report.figure(influence_figure("influence", run.wave, run.clock.end));
    const Mesh drawn = uniform_mesh(run.wave, 399);
    Figure figure = Figure::plot("solution", "x", "u")
                        .title(title_of(input, "The solution"))
                        .curve("t = 0", run.wave.u0, run.wave.interval)
                        .curve(fmt::format("t = {:g}", run.clock.end), u);
    if (marches)
        figure.line("characteristics", {drawn.vertices().begin(), drawn.vertices().end()},
                    true_solution(run.wave, drawn, run.clock.end).u, Stroke::exact);
    report.figure(figure.beside(characteristic_plane("", run.wave, run.clock.end))
                      .caption("The value at the top of the thick line depends on nothing outside it."));
}

Extra program(std::vector<Extra::Step> demonstration) {
    return {
        .name = "waves",
        .title = "Transport and waves",
        .examples = {pulse, channel, plucked, struck},
        .defining = {option::u0, option::u1, f_option, inflow_option, exact_option},
        .options = {equation_option, option::a, option::b, speed_option, f_option, option::u0, u1_option, ends_option,
                    inflow_option, exact_option, option::t_end, scheme_option, option::n, steps_option},
        .solve = {"Solve the transport or the wave equation up to a time. With data of your own, the defaults are "
                  "(0, 1), n = 199 and t = 1.",
                  run_solve,
                  {},
                  {R"x(solve --b 5 --speed 3 --u0 "cos(x)" --inflow 1 --t-end 1)x",
                   "solve --case plucked --scheme leapfrog",
                   R"x(solve --ends none --a -1 --u1 "delta(x)" --t-end 0.6)x"}},
        .study = {"Measure errors and observed orders. Each level halves h and the time step.",
                  run_study,
                  {option::levels},
                  {"study --scheme lax-wendroff"}},
        .demonstration = std::move(demonstration)};
}

}  // namespace bvp::waves
