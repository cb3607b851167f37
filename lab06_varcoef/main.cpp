// Lab 6. Variable coefficients: -(alpha u')' + c u = f, where alpha and c change along the bar, or jump.
#include "analysis_ini.hpp"
#include "common/cli/lab.hpp"
#include "tasks_ini.hpp"

using namespace bvp;

namespace {

Scheme with_coefficients(Scheme scheme, Coefficients coefficients) {
    scheme.coefficients = coefficients;
    return scheme;
}

// Freezing a smooth coefficient at the midpoint errs by O(h^2), which P1 does anyway.
void smooth_coefficients(const Setup& setup, Report& report) {
    const Problem& problem = setup.problem;
    if (!is_finite_element(setup.scheme.method))
        return show_study(report, "frozen",
                          label(setup.scheme.method) + " has no integrals, and always takes alpha at the midpoints:",
                          study(problem, setup.scheme, setup.sizes()));
    const Study frozen = study(problem, with_coefficients(setup.scheme, Coefficients::midpoint), setup.sizes());
    const Study exact = study(problem, with_coefficients(setup.scheme, Coefficients::exact), setup.sizes());
    show_study(report, "frozen", "Coefficients frozen at the midpoints:", frozen);
    show_study(report, "integrated", "Coefficients integrated exactly:", exact);

    report.figure(
        Figure::plot("smooth", "x", "value")
            .caption("If the two ways give parallel lines on the right, freezing the coefficients costs no order.")
            .title("The coefficients and the solution")
            .curve("u", solve(problem, setup.n, setup.scheme))
            .curve("α", problem.alpha, problem.interval())
            .curve("c", problem.c, problem.interval())
            .beside(Figure::log_log("", "h", "error")
                        .title("Frozen against integrated")
                        .line("L2, frozen", frozen.h(), frozen.errors(Norm::l2))
                        .line("L2, integrated", exact.h(), exact.errors(Norm::l2))
                        .line("H1, frozen", frozen.h(), frozen.errors(Norm::h1))
                        .line("H1, integrated", exact.h(), exact.errors(Norm::h1))
                        .slopes({1, 2})));
}

// Across the interface u' jumps, and the flux alpha u' does not. An element that holds the interface has one slope
// for both materials, so it cannot follow.
void two_materials(const Setup& setup, Report& report) {
    const int left_elements = (setup.n + 1) / 2;
    const double h = 1.0 / (setup.n + 1);
    Table table({"interface", "x0", "coefficients", {"max error", Digits::error}, "flux at x = 0", "exact flux"});
    for (const bool on_node : {true, false}) {
        const double x0 = (left_elements + (on_node ? 0 : 0.3)) * h;
        const Problem bar = built_in_problem("bar", {{"x0", x0}, {"k", 10}});
        const Formula exact = bar.exact.value_or(0);
        const char* place = on_node ? "on a node" : "inside an element";

        Figure values = Figure::plot(on_node ? "bar_on_node" : "bar_off_node", "x", "u")
                            .caption("With no load the true flux is constant, while the slope of u jumps with α.")
                            .title(fmt::format("α jumps from 1 to 10 {}", place));
        Figure corner = Figure::plot("", "x", "u").title("The corner, magnified").zoom({x0 - 0.4 * h, x0 + 1.2 * h});
        Figure fluxes = Figure::plot("", "x", "α u′").title("The flux");
        for (const Coefficients coefficients : {Coefficients::midpoint, Coefficients::exact}) {
            if (coefficients == Coefficients::exact && !is_finite_element(setup.scheme.method)) continue;
            const Solution u = solve(bar, setup.n, with_coefficients(setup.scheme, coefficients));
            const char* name = coefficients == Coefficients::exact ? "integrated" : "frozen";
            table.row({place, x0, name, measure_errors(u, exact).max, u.slope(0, 0), exact.derivative()(0)});
            values.curve(name, u);
            corner.curve(name, u);
            fluxes.flux(name, u, bar.alpha);
        }
        fluxes.curve("exact", bar.alpha * exact.derivative(), bar.interval(), Stroke::exact);
        report.figure(values.exact(bar).beside(corner.exact(bar)).beside(fluxes));
    }
    report.table("bar", "A bar with alpha = 1 up to x0 and 10 beyond, u(0) = 0, u(1) = 1 and no load:", table);
}

// A node at the interface keeps the full order. x0 = 1/3 is a node of every mesh with 3 * 2^k elements, and a third
// of the way into an element of every mesh with 4^k.
void orders_at_an_interface(const Setup& setup, Report& report) {
    const Problem bar =
        with_solution({.alpha = parse_formula("if(x<1/3, 1, 10)"), .c = parse_formula("if(x<1/3, 4, 1)")},
                      parse_formula("sin(2*if(x<1/3, x, 1/3 + (x-1/3)/10))"));
    const Scheme scheme = with_coefficients(setup.scheme, Coefficients::exact);
    const Study fitted = study(bar, scheme, halvings(5, 8));
    const Study unfitted = study(bar, scheme, std::vector{3, 15, 63, 255, 1023});
    show_study(report, "interface_on_node", "alpha and c jump at x = 1/3, which is a node:", fitted);
    show_study(report, "interface_off_node", "The same, where it is not:", unfitted);
    report.figure(Figure::log_log("interface_orders", "h", "L2 error")
                      .caption("The slope of each line is its order.")
                      .title("α and c jump at x = 1/3")
                      .line("interface on a node", fitted.h(), fitted.errors(Norm::l2))
                      .line("inside an element", unfitted.h(), unfitted.errors(Norm::l2))
                      .slopes({1, degree(scheme.method) + 1.0}));
}

}  // namespace

int main(int argc, char** argv) {
    return run_lab(
        {.number = 6,
         .name = "lab06_varcoef",
         .title = "Lab 6: variable coefficients",
         .problem = "varcoef",
         .tasks = tasks_ini,
         .analysis = analysis_ini,
         .options = Options{option::levels, option::method, option::load, option::mass} + option::of_solver(),
         .experiments = {{"Smooth coefficients, frozen and integrated", smooth_coefficients},
                         {"A bar of two materials", two_materials},
                         {"Orders at an interface", orders_at_an_interface}}},
        argc, argv);
}
