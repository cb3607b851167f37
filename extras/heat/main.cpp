// The heat equation: the matrices of the labs, and a step in time.
#include <cmath>
#include <numbers>

#include "common/formula/inspect/integral.hpp"
#include "extras/heat/verbs.hpp"

using namespace bvp;
using namespace bvp::heat;
using std::numbers::pi;

namespace {

Rod posed(const Example& example) {
    Input input = example_input(example);
    return read_rod(input, usual_clock.end);
}

// Euler's methods look at one end of the step. Crank-Nicolson looks at both, and gains an order by its symmetry.
void orders_in_time(Input& /*input*/, Report& report) {
    const Rod rod = posed(sine);
    Convergence all{
        {{"explicit", "explicit Euler", 1}, {"implicit", "implicit Euler", 1}, {"crank_nicolson", "Crank-Nicolson", 2}},
        "dt"};
    std::vector<Convergence> each;
    for (const double theta : {0.0, 1.0, 0.5})
        each.push_back(study_in_time(rod, uniform_mesh(rod.steady, 7), {}, theta, {0.1, 40}, 5));
    all.rows = side_by_side(each);
    show_convergence(report, "time_orders", "The nodal error of the stepping alone, at t = 0.1:", all);
    report.figure(all.figure("time_orders").title("Three ways to step"));
}

// Each sine keeps its shape, and fades as exp(-k^2 pi^2 t). So a corner, which needs high k, is gone at once.
void fourier_series(Input& /*input*/, Report& report) {
    const Rod rod = posed(tent);
    Figure figure = Figure::plot("fourier", "x", "u")
                        .title("A tent, by finite elements and by its sine series")
                        .curve("t = 0", rod.u0, {0, 1})
                        .caption("The dashed curves are the series, summed to 99 terms.");
    Table table({"t", "max u", {"distance to the series", Digits::error}});
    for (const double t : {0.001, 0.01, 0.1}) {
        Formula series = 0;
        for (int k = 1; k <= 99; ++k) {
            const Formula mode = parse_formula("sin(k*pi*x)", {{"k", k}});
            if (k * k * t < 4)
                series = series + 2 * integrate(rod.u0 * mode, {0, 1}) * std::exp(-k * k * pi * pi * t) *
                                      mode;  // the rest is below 1e-17
        }
        const Solution u = solve(rod, uniform_mesh(rod.steady, 199), {}, 0.5, {t, 1000});
        table.row({t, u.max(), nodal_error(u, series)});
        figure.curve(fmt::format("t = {}", t), u).curve(t == 0.1 ? "the series" : "", series, {0, 1}, Stroke::exact);
    }
    report.table("fourier", "P1 with n = 199, and 1000 steps of Crank-Nicolson:", table);
    report.figure(figure);
}

std::vector<Point> square_integrals(const Rod& rod, const Mesh& mesh, double theta, Clock clock) {
    std::vector<Point> history;
    solve(rod, mesh, {}, theta, clock, [&](int k, const Evolution::Vector& u) {
        history.push_back({clock.time(k), square_integral({mesh, Method::p1, u})});
    });
    return history;
}

// Take v = u in the weak form: the integral of u^2 falls at twice the rate of the integral of u'^2.
void decay(Input& /*input*/, Report& report) {
    const Rod rod = posed(tent);
    const std::vector<Point> history = square_integrals(rod, uniform_mesh(rod.steady, 39), 0.5, {0.5, 500});
    const Point before = history[history.size() - 2];
    report.say(
        "The integral of u^2 {} at every step. In the end its logarithm falls at the rate {:.3f}; the slowest mode "
        "gives 2 pi^2 = {:.3f}.",
        std::ranges::is_sorted(history, std::greater{}, &Point::y) ? "falls" : "does not fall",
        std::log(before.y / history.back().y) / (history.back().x - before.x), 2 * pi * pi);
    report.figure(Figure::log_y("decay", "t", "integral of u²")
                      .title("The tent dies away")
                      .caption("A straight line on these axes is exponential decay.")
                      .add("", history, Stroke::curve));
}

// An explicit step multiplies the roughest mode by 1 - dt lambda. Past dt = 2/lambda that is below -1.
void blowing_up(Input& /*input*/, Report& report) {
    const Rod rod = posed(tent);
    const Mesh mesh = uniform_mesh(rod.steady, 19);
    const double limit = step_limit(rod, mesh, {}, 0);
    Figure sizes = Figure::log_y("stability", "t", "integral of u²")
                       .title("Explicit Euler, near its limit")
                       .caption(
                           "Past the limit, the roughest mode grows by a fixed factor at each step, until it swamps "
                           "the solution.");
    Figure shapes = Figure::plot("", "x", "u").title("After 60 steps");
    Table table({"step / limit", {"integral of u^2 after 200 steps", Digits::error}});
    for (const double ratio : {0.95, 1.05}) {
        const std::vector<Point> history = square_integrals(rod, mesh, 0, {200 * ratio * limit, 200});
        table.row({ratio, history.back().y});
        sizes.add(fmt::format("{} of the limit", ratio), history, Stroke::curve);
        shapes.curve(fmt::format("{} of the limit", ratio), solve(rod, mesh, {}, 0, {60 * ratio * limit, 60}));
    }
    report.table(
        "stability",
        fmt::format("With n = 19 and the consistent mass, the limit on the step is {:.4g}, which is h^2/{:.2f}:", limit,
                    mesh.h() * mesh.h() / limit),
        table);
    report.figure(sizes.beside(shapes));
}

}  // namespace

int main(int argc, char** argv) {
    return run_extra(program({{"One rod", run_solve},
                              {"The order in time", orders_in_time},
                              {"Beside the Fourier series", fourier_series},
                              {"Decay", decay},
                              {"The explicit method's limit", blowing_up}}),
                     argc, argv);
}
