#include "extras/heat/verbs.hpp"

#include <cmath>

#include "common/cli/choices.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/inspect/survey.hpp"
#include "common/io/os/progress.hpp"
#include "common/mesh/mesh.hpp"

namespace bvp::heat {
namespace {

enum class Refine { both, time };
constexpr auto words_for(Refine /*choice*/) {
    return std::to_array<Word<Refine>>({{"both", Refine::both}, {"time", Refine::time}});
}
constexpr Option refine_option{"refine", "WHAT", "both (default) the mesh and the time step, or time alone"};
constexpr Option mesh_option{option::mesh.name, "KIND", "uniform (default), shishkin, bakhvalov, or a file of nodes"};

constexpr Option method_option{option::method.name, "NAME", "fd, p1 (default), p2 or p3"};
constexpr double most_work = 1e7;  ///< of the self-check's first two solves, in elements times steps

Solution reference_of(const Rod& rod, const Mesh& mesh, const Scheme& scheme, Clock clock) {
    ProgressLine line;
    return accurately(rod, mesh, scheme, clock,
                      [&](double t) { line.show(fmt::format("the reference: {:.0f}%", 100 * t / clock.end)); });
}

struct Run {
    Clock clock;
    double theta;
    Scheme scheme;
    MeshChoice mesh;
    Rod rod;
    std::vector<std::string> description;
};

Run read_run(Input& input, Report& report, int default_n, int default_steps) {
    const Clock clock = choose_clock(input, {usual_clock.end, default_steps});
    Run run{clock,
            choose_theta(input),
            choose_scheme(input.arguments()),
            choose_mesh(input.arguments(), default_n),
            read_rod(input, clock.end),
            {}};
    if (run.scheme.method == Method::fv || run.scheme.method == Method::numerov)
        input.arguments().refuse(option::method, "heat takes fd, p1, p2 or p3");
    if (run.mesh.kind == MeshKind::adaptive)
        input.arguments().refuse(mesh_option,
                                 "the mesh is the same at all times, so it cannot adapt; give a file of nodes");
    run.description = describe(run.rod);
    for (const std::string& line : input.finish()) run.description.push_back(line);
    report.listing(run.description);
    return run;
}

/// A u that has faded to a thousandth of its `largest` bulk is not held to its own size.
void check_run(Report& report, const Run& run, const Solution& u, double largest) {
    const Rod& rod = run.rod;
    const std::vector<double> cuts = time_cuts(rod, run.clock.end);
    // A flow or a growth needs more steps than diffusion does.
    const Interval interval = u.mesh.interval();
    const double rate = rod.steady.beta.survey(interval).largest_size() * 50 / interval.width() -
                        5 * std::min(rod.steady.c.survey(interval).lowest.value, 0.0);
    Clock clock{run.clock.end, static_cast<int>(std::clamp(rate * run.clock.end, 36.0, 1000.0))};
    const auto work = [&] { return 7.0 * u.mesh.elements() * (3 * clock.steps + 12 * length(cuts)); };
    std::optional<Solution> better;
    // The steps are halved until that changes too little to alter the verdict.
    const auto compare = [&] {
        const Mesh mesh = fitted_mesh(rod, u.mesh, run.clock.end);
        const Scheme scheme{element_method(std::max(degree(run.scheme.method), 2))};
        Solution before = accurately(rod, mesh, scheme, clock);
        while (true) {
            const bool is_last = work() > 2 * most_work;
            clock.steps *= 2;
            const Solution& now = better.emplace(accurately(rod, mesh, scheme, clock));
            const Errors errors = measure_errors(u, now);
            const double size = std::max(max_norm(now.u), 1e-3 * largest);
            if (is_last || measure_errors(before, now).nodal <= std::clamp(errors.max / 4, 0.01 * size, 0.08 * size))
                return Discrepancy{errors.nodal, errors.max, size};
            before = now;
        }
    };
    const auto blame = [&] {
        const Solution truth = better.value_or(u);
        if (measure_errors(accurately(rod, u.mesh, run.scheme, clock), truth).max < measure_errors(u, truth).max / 2)
            return blame_steps(run.clock, run.theta, cuts);
        Problem in_space = rod.steady;
        in_space.left = in_space.right = dirichlet(0);
        return blame_mesh(in_space, run.scheme, u.mesh, "--mesh shishkin, bakhvalov or FILE");
    };
    run_self_check(report, {"a finer mesh with exact integrals and shorter steps", compare, blame, work(), most_work,
                            "elements times its own steps"});
}

Convergence study_in_both(const Input& input, const Run& run, const std::vector<Mesh>& meshes) {
    const int p = degree(run.scheme.method);
    const double in_time = run.theta > 0.5 ? 1 : 2;  // an explicit step is kept at a multiple of h^2
    const auto order = [&](double in_space) { return std::min(in_space, in_time); };
    Convergence convergence{usual_measures({order(2 * p), order(p + 1), order(p + 1), order(p)})};
    convergence.remarks.push_back(
        fmt::format("Each level halves h, and takes {} times the steps.", run.theta < 0.5 ? 4 : 2));
    std::optional<Solution> reference;
    if (!run.rod.exact) {
        check_mesh_size(2.0 * meshes.back().elements(), 2);
        Clock clock = run.clock;
        for (int level = 1; level < length(meshes); ++level) clock = refined(clock, 1);
        reference = reference_of(run.rod, halved(meshes.back()), {.method = Method::p2},
                                 {clock.end, std::max(clock.steps, 400)});
        convergence.reference = against_finer;
    }
    Clock clock = run.clock;
    convergence.rows = refine(length(meshes), [&](int k) {
        const Mesh& mesh = meshes[k];
        if (k > 0) clock = refined(clock, run.theta);
        warn_if_unstable(input, clock, step_limit(run.rod, mesh, run.scheme, run.theta));
        double largest = 0;
        const Watcher watch = [&](int /*step*/, const Evolution::Vector& u) {
            largest = std::max(largest, bulk_size(u));
        };
        const Solution u = solve(run.rod, mesh, run.scheme, run.theta, clock, with_progress(clock, watch));
        Run last = run;
        last.clock = clock;
        convergence.check_last = [=](Report& report) { check_run(report, last, u, largest); };
        const Errors errors = reference
                                  ? measure_errors(u, *reference)
                                  : measure_errors(u, substitute(run.rod.exact.value_or(0), Variable::t, clock.end));
        return level_of(mesh, errors, std::max(1e-12 * max_norm(u.u), 1e-14 * largest), clock);
    });
    return convergence;
}

void run_study(Input& input, Report& report) {
    const bool is_in_time = input.arguments().choice<Refine>(refine_option) == Refine::time;
    Run run = read_run(input, report, is_in_time ? 39 : 9, 10);
    const int levels = input.arguments().count(option::levels, 1, 25).value_or(5);
    const std::vector<Mesh> meshes = make_meshes(run.mesh, run.rod.steady, run.scheme, is_in_time ? 1 : levels);
    const double limit = step_limit(run.rod, meshes[0], run.scheme, run.theta);
    if (!input.has(option::steps))
        run.clock.steps = static_cast<int>(std::clamp(1.3 * run.clock.end / limit, 10.0, 1e9));
    if (is_in_time) warn_if_unstable(input, run.clock, limit);
    show_refinement(report, input,
                    fmt::format("{}; first {}", label(run.scheme.method), describe(run.theta, run.clock)),
                    is_in_time ? study_in_time(run.rod, meshes[0], run.scheme, run.theta, run.clock, levels)
                               : study_in_both(input, run, meshes));
}

}  // namespace

Convergence study_in_time(const Rod& rod, const Mesh& mesh, const Scheme& scheme, double theta, Clock first,
                          int levels) {
    const double order = theta == 0.5 ? 2 : 1;
    Convergence convergence{usual_measures({order, order, order, order}), "dt"};
    convergence.remarks.emplace_back(
        "The errors are measured against far shorter steps on the same mesh, so they are those of the stepping alone.");
    std::vector<Clock> clocks{first};
    while (length(clocks) < levels) clocks.push_back(refined(clocks.back(), 1));
    const Solution reference = reference_of(rod, mesh, scheme, {first.end, std::max(clocks.back().steps, 1000)});
    const double floor =
        std::max(1e-12 * max_norm(reference.u), 1e-14 * max_norm(initial_values(rod, mesh, scheme.method).u));
    convergence.rows = refine(levels, [&](int k) {
        const Solution u = solve(rod, mesh, scheme, theta, clocks[k], with_progress(clocks[k]));
        Level level = level_of(mesh, measure_errors(u, reference), floor, clocks[k]);
        level.h = clocks[k].step();
        level.divisions = clocks[k].steps;
        return level;
    });
    return convergence;
}

void run_solve(Input& input, Report& report) {
    Run run = read_run(input, report, 39, usual_clock.steps);
    const Mesh mesh = make_mesh(run.mesh, run.rod.steady, run.scheme);
    const std::vector<std::string> how{
        fmt::format("{}; {}, n = {}", describe(run.scheme), describe(run.mesh), mesh.n()),
        describe(run.theta, run.clock)};
    report.listing(how);
    run.description.insert(run.description.end(), how.begin(), how.end());
    const double limit = step_limit(run.rod, mesh, run.scheme, run.theta);
    if (std::isfinite(limit)) report.say("This method is stable for steps up to {:.4g}.", limit);
    for (const auto& [key, value] :
         Json::Object{{"steps", run.clock.steps}, {"dt", run.clock.step()}, {"dt_limit", limit}})
        report.fact(key, value);
    warn_if_unstable(input, run.clock, limit);

    Figure figure = Figure::plot("solution", "x", "u").title(title_of(input, "The solution as time goes on"));
    std::vector<Point> history;
    double largest = 0;
    const Watcher watch = [&](int k, const Evolution::Vector& u) {
        largest = std::max(largest, bulk_size(u));
        if (is_sampled(k, run.clock, 200))
            history.push_back({run.clock.time(k), square_integral({mesh, run.scheme.method, u})});
        if (is_sampled(k, run.clock, 4))
            figure.curve(fmt::format("t = {:.3g}", run.clock.time(k)), {mesh, run.scheme.method, u});
    };
    const Solution u = solve(run.rod, mesh, run.scheme, run.theta, run.clock, with_progress(run.clock, watch));
    show_solution(report, u, run.description);
    report.say("The integral of u^2 goes from {:.6g} to {:.6g}.", history.front().y, history.back().y);
    report.fact("square_integral", Json::Object{{"first", history.front().y}, {"last", history.back().y}});
    if (run.rod.exact) {
        const Formula last = substitute(*run.rod.exact, Variable::t, run.clock.end);
        show_errors(report, usual_measures({}), as_list(measure_errors(u, last)));
        figure.curve("exact", last, mesh.interval(), Stroke::exact);
    }
    check_run(report, run, u, largest);
    report.figure(
        figure.beside(Figure::plot("", "t", "integral of u²").title("Its size").add("", history, Stroke::curve)));
}

Extra program(std::vector<Extra::Step> demonstration) {
    return {.name = "heat",
            .title = "The heat equation",
            .examples = {sine, tent},
            .defining = {option::u0, option::f, option::exact},
            .options = Options{option::a,    option::b,     option::alpha, option::beta,  option::c,
                               option::f,    option::bc,    option::left,  option::right, option::u0,
                               exact_option, option::t_end, option::steps, option::theta, option::n,
                               mesh_option,  method_option, option::load,  option::mass,  option::coefficients},
            .solve = {"Step u_t - (alpha u')' + beta u' + c u = f to the last time. The load and the end data may use "
                      "t. The defaults are n = 39, and 100 steps to t = 0.1.",
                      run_solve,
                      {},
                      {R"x(solve --u0 0 --left "u=sin(20*t)" --right "u'=0" --t-end 1 --steps 400)x",
                       "solve --case tent --theta 0 --steps 1000"}},
            .study = {"Measure errors and observed orders under refinement.",
                      run_study,
                      {option::levels, refine_option},
                      {R"x(study --exact "cos(t)*exp(x)" --bc mixed)x", "study --theta 1 --refine time"}},
            .demonstration = std::move(demonstration)};
}

}  // namespace bvp::heat
