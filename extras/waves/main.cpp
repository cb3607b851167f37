// Transport and waves: information travels along characteristics, and a scheme must keep up with it.
#include <cmath>

#include "extras/waves/plane.hpp"
#include "extras/waves/verbs.hpp"

using namespace bvp;
using namespace bvp::waves;

namespace {

constexpr std::array differences{Approach::upwind, Approach::lax_wendroff, Approach::leapfrog};

Wave posed(const Example& example, const std::vector<std::pair<Option, std::string>>& changes = {}) {
    Input input = example_input(example, changes);
    return read_wave(input, 1);
}

// Where the speed varies, the characteristics bend, and what they carry is stretched.
void varying_speed(Input& /*input*/, Report& report) {
    const Wave wave = posed(channel);
    report.listing(describe(wave));
    report.figure(
        Figure::plot("channel", "x", "u")
            .title("A flow that speeds up")
            .curve("t = 0.8", true_solution(wave, uniform_mesh(wave, 399), 0.8))
            .beside(characteristic_plane("", wave, 0.8))
            .caption("Characteristics from the left edge carry the inflow, and those from the bottom carry u0."));
}

// Upwind's error acts as a diffusion. That of the centred schemes makes short waves lag.
void three_schemes(Input& /*input*/, Report& report) {
    const Wave wave = posed(pulse, {{option::u0, "exp(-400*(x-0.35)^2) + (0.05<x<0.2)"}});
    const Mesh mesh = uniform_mesh(wave, 199);
    Figure figure =
        Figure::plot("schemes", "x", "u")
            .title("A step and a bump, carried by 0.5")
            .zoom({0.4, 1})
            .caption(
                "On the left, compare the heights and look behind the step. On the right, each slope is an order.");
    for (const Approach approach : differences) figure.curve(label(approach), solve(wave, approach, mesh, {0.5, 125}));
    figure.curve("exact", parse_formula("exp(-400*(x-0.85)^2) + (0.55<x<0.7)"), {0, 1}, Stroke::exact);

    Convergence all{{{"upwind", "Upwind", 1}, {"lax_wendroff", "Lax-Wendroff", 2}, {"leapfrog", "Leapfrog", 2}}};
    std::vector<Convergence> each(differences.size());
    for (int k = 0; k < 3; ++k) each[k] = study(posed(pulse), differences.at(k), 99, {0.5, 63}, 5);
    all.rows = side_by_side(each);
    show_convergence(report, "schemes", "The nodal error for the smooth pulse, at a Courant number of 0.8:", all);
    report.figure(figure.beside(all.figure("").title("A smooth pulse")));
}

// In one step a scheme hears only from its neighbours. If the characteristic starts further off, it cannot be right.
void cfl_limit(Input& /*input*/, Report& report) {
    const Wave wave = posed(pulse);
    const Mesh mesh = uniform_mesh(wave, 399);
    Table table({"c dt/h", {"Upwind", Digits::error}, {"Lax-Wendroff", Digits::error}, {"Leapfrog", Digits::error}});
    for (const int steps : {400, 250, 200, 190, 160}) {
        std::vector<Cell> cells{200.0 / steps};
        for (const Approach approach : differences)
            cells.emplace_back(
                measure_errors(solve(wave, approach, mesh, {0.5, steps}), true_solution(wave, mesh, 0.5)).nodal);
        table.row(cells);
    }
    report.table("cfl", "The nodal error, on both sides of the CFL limit of 1:", table);
}

// u0 splits into two halves that run apart, and each comes back upside down from the end that it meets.
void plucked_string(Input& /*input*/, Report& report) {
    const Wave wave = posed(plucked);
    const Mesh mesh = uniform_mesh(wave, 199);
    Figure figure = Figure::plot("string", "x", "u")
                        .title("A plucked string")
                        .caption("The corners run along characteristics, which turn round at the ends.");
    for (const double t : {0.0, 0.2, 0.5, 0.9}) figure.curve(fmt::format("t = {}", t), true_solution(wave, mesh, t));
    report.figure(figure.beside(characteristic_plane("", wave, 0.5)));

    const Clock clock{2, 500};
    std::array<std::vector<Point>, 3> lines;
    std::vector<double> before;
    solve(wave, Approach::leapfrog, mesh, clock, [&](int k, const std::vector<double>& u) {
        if (k > 0) {
            const Energy energy = energy_between(before, u, 1, mesh.h(), clock.step());
            for (int part = 0; part < 3; ++part)
                lines.at(part).push_back(
                    {clock.time(k), std::array{energy.kinetic, energy.elastic, energy.total()}.at(part)});
        }
        before = u;
    });
    const auto [least, most] = std::ranges::minmax(lines[2], {}, &Point::y);
    report.say("Over one period of leapfrog, the string's energy is {:.6f}, and it varies by {:.1e}.", most.y,
               most.y - least.y);
    report.figure(Figure::plot("string_energy", "t", "energy")
                      .title("The energy of the string")
                      .caption("Energy passes to and fro between motion and stretching.")
                      .add("kinetic", lines[0], Stroke::curve)
                      .add("elastic", lines[1], Stroke::curve)
                      .add("their sum", lines[2], Stroke::curve));
}

// After a unit blow at one point, u is 1/(2c) inside the cone |x| < c t, and 0 outside. All other solutions are sums of
// this.
void infinite_string(Input& /*input*/, Report& report) {
    const Wave wave = posed(struck);
    report.listing(describe(wave));
    Figure figure = Figure::plot("fundamental", "x", "u")
                        .title("The fundamental solution")
                        .caption("The fronts run apart at the speed c, and the string between them stays lifted.");
    for (const double t : {0.6, 0.4, 0.2})
        figure.curve(fmt::format("t = {}", t), true_solution(wave, uniform_mesh(wave, 798), t));
    report.figure(figure.beside(influence_figure("", wave, 0.6)));
}

}  // namespace

int main(int argc, char** argv) {
    return run_extra(program({{"One problem", run_solve},
                              {"A varying speed", varying_speed},
                              {"Three difference schemes", three_schemes},
                              {"The CFL limit", cfl_limit},
                              {"The string", plucked_string},
                              {"The infinite string", infinite_string}}),
                     argc, argv);
}
