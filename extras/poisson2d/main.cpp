// Finite elements in the plane: the same weak form and the same assembly, with triangles for intervals.
#include <cmath>

#include "common/plane/pictures.hpp"
#include "common/plane/sampling.hpp"
#include "extras/poisson2d/verbs.hpp"

using namespace bvp;
using namespace bvp::plane;

namespace {

Posed posed(const Example& example, int n, const std::vector<std::pair<Option, std::string>>& changes = {}) {
    Input input = example_input(example, changes);
    return read_problem(input, n, 120);
}

// As in one dimension, any rule that integrates straight lines keeps the orders.
void orders_on_the_square(Input& input, Report& report) {
    const Convergence convergence = study(input, posed(bump, 3), 5);
    show_convergence(report, "square", "u = sin(pi x) sin(pi y) on the unit square:", convergence);
    report.figure(convergence.figure("square").title("A smooth solution on the square"));

    show_convergence(report, "quadratic", "Quadratic triangles gain an order in each norm:",
                     study(input, posed(bump, 3, {{degree_option, "2"}}), 4));

    Table table({"load rule", {"L2 error", Digits::error}, {"L2 order", Digits::order}, {"H1 order", Digits::order}});
    for (const std::string rule : {"vertex", "centroid", "edge-midpoint", "gauss"}) {
        const Level last = study(input, posed(bump, 15, {{load_option, rule}}), 2).rows.back();
        table.row({rule, last.errors[2], last.orders[2], last.orders[3]});
    }
    report.table("rules", "Four rules for the load, with n = 31:", table);
}

// At a corner of angle w, u behaves as r^(pi/w). For w = 3 pi/2 its gradient is unbounded, though all data are smooth.
void loss_of_order(Input& input, Report& report) {
    Convergence convergence = study(input, posed(corner, 3), 5);
    convergence.measures = usual_measures({2.0 / 3, 2.0 / 3, 4.0 / 3, 2.0 / 3});
    show_convergence(report, "l_shape",
                     "u = r^(2/3) sin(2 phi/3) on an L, with the orders that this corner allows:", convergence);

    const Posed coarse = posed(corner, 7);
    std::vector<double> u = solve(input, coarse, {coarse.domain.mesh, 1}, {}).u;
    report.figure(mesh_figure("l_shape", coarse.domain.mesh)
                      .beside(shaded("", coarse.domain.mesh, u).title("The solution"))
                      .caption("The solution is 0 on the notch, and rises from its corner with an infinite slope."));
    const std::vector<double> exact = at_nodes(coarse.domain.mesh, {"u", coarse.field.exact.value_or(0)});
    for (int i = 0; i < length(u); ++i) u[i] = exact[i] - u[i];
    report.figure(shaded("l_shape_error", coarse.domain.mesh, u, "exact − computed")
                      .title("The error at the nodes")
                      .beside(convergence.figure("").title("Its orders"))
                      .caption("The error is born at the corner, and spreads from there."));
}

// The stepper is that of the heat program. It asks only for products with M and A, and for one factorisation.
void cooling_plate(Input& input, Report& report) {
    Posed heat = posed(plate, 3);
    heat.clock.steps = 4;
    show_convergence(report, "plate", "A cooling plate, by Crank-Nicolson to t = 0.1:", study(input, heat, 5));
}

// The trapezoid rule neither damps a wave nor feeds it, whatever the step.
void membrane(Input& input, Report& report) {
    const Posed wave = posed(drum, 79);
    const Outcome early = solve(input, wave, {wave.domain.mesh, 1}, {0.25, 50});
    const Outcome late = solve(input, wave, {wave.domain.mesh, 1}, wave.clock);
    const auto [least, most] = std::ranges::minmax(late.history, {}, &Point::y);
    report.say("Over {} steps the membrane's energy is {:.6f}, and it varies by {:.1e}.", wave.clock.steps, most.y,
               most.y - least.y);
    report.figure(shaded("drum", wave.domain.mesh, early.u)
                      .title("A membrane at t = 0.25")
                      .beside(shaded("", wave.domain.mesh, late.u).title("At t = 0.6"))
                      .same_scales()
                      .caption("The dent spreads as a ring, which comes back upside down from the fixed edges."));
}

}  // namespace

int main(int argc, char** argv) {
    return run_extra(program({{"One problem", run_solve},
                              {"Orders on the square", orders_on_the_square},
                              {"An inner corner", loss_of_order},
                              {"Heat", cooling_plate},
                              {"A membrane", membrane}}),
                     argc, argv);
}
