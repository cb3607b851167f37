// Lab 4. Quadratic elements: one more node in each element, and one more order.
#include "analysis_ini.hpp"
#include "common/assembly/assemble.hpp"
#include "common/assembly/shape.hpp"
#include "common/cli/lab.hpp"
#include "common/io/report/show_system.hpp"
#include "tasks_ini.hpp"

using namespace bvp;

namespace {

Scheme with_method(Scheme scheme, Method method) {
    scheme.method = method;
    return scheme;
}

// Each shape function is 1 at its own node and 0 at the others. Joined across a vertex, they are the basis.
void shape_functions(const Setup& /*setup*/, Report& report) {
    const std::array names{"(1−t)(1−2t)", "4t(1−t)", "t(2t−1)"};
    Figure figure =
        Figure::plot("shape_functions", "t", "value")
            .caption("Each function is 1 at its own node and 0 at all others. That of a midpoint lives on one element.")
            .title("On the reference element");
    Table table({"shape function", "t = 0", "t = 1/2", "t = 1"});
    for (int i = 0; i < 3; ++i) {
        Solution phi{Mesh({0, 1}), Method::p2, {0, 0, 0}};
        phi.u[i] = 1;
        figure.curve(names[i], phi);
        table.row({names[i], shape(2, 0)[i], shape(2, 0.5)[i], shape(2, 1)[i]});
    }
    const Mesh three({0, 1, 2, 3});
    report.table("shape_functions", "The shape functions at the three nodes:", table);
    report.figure(figure.beside(Figure::plot("", "x", "value")
                                    .title("On a mesh of three elements")
                                    .curve("of a vertex", {three, Method::p2, {0, 0, 1, 0, 0, 0, 0}})
                                    .curve("of a midpoint", {three, Method::p2, {0, 0, 0, 0, 0, 1, 0}})));
}

// On an element of length 1, these constant data clear the denominators.
void element_matrices(const Setup& /*setup*/, Report& report) {
    report.say("P1: the stiffness is alpha/h, the mass c h/6 and the load f h/2 times");
    report.listing(
        element_lines(elements_of({.alpha = 1, .c = 6, .f = 2}, Mesh({0, 1}), {.method = Method::p1}).front()));
    report.say("P2: the stiffness is alpha/(3h), the mass c h/30 and the load f h/6 times");
    report.listing(
        element_lines(elements_of({.alpha = 3, .c = 30, .f = 6}, Mesh({0, 1}), {.method = Method::p2}).front()));
    report.say("Here h is the length of the whole element, which for P2 is twice the distance between its nodes.");
}

// On the same mesh, P2 gains an order in every norm, and two at the nodes.
void compare_at_equal_h(const Setup& setup, Report& report) {
    const Scheme p1 = with_method(setup.scheme, Method::p1);
    const Scheme p2 = with_method(setup.scheme, Method::p2);
    report.figure(Figure::plot("coarse_mesh", "x", "u")
                      .caption("On the same two elements, P1 has one unknown and P2 has three, between fixed ends.")
                      .title("Two elements")
                      .curve("P1", solve(setup.problem, 1, p1))
                      .curve("P2", solve(setup.problem, 1, p2))
                      .exact(setup.problem));

    const Study linear = study(setup.problem, p1, setup.sizes());
    const Study quadratic = study(setup.problem, p2, setup.sizes());
    show_study(report, "p1", "P1 errors:", linear);
    show_study(report, "p2", "P2 errors, on the same meshes:", quadratic);
    report.figure(study_figure("equal_h", linear)
                      .caption("The slope of each line is its order.")
                      .title("P1")
                      .beside(study_figure("", quadratic).title("P2"))
                      .same_scales());
}

// P2 on n vertices has as many unknowns as P1 on 2n + 1. The higher order wins all the same.
void compare_at_equal_cost(const Setup& setup, Report& report) {
    const Study linear =
        study(setup.problem, with_method(setup.scheme, Method::p1), halvings(2 * setup.n + 1, setup.levels));
    const Study quadratic = study(setup.problem, with_method(setup.scheme, Method::p2), setup.sizes());

    Table table({"unknowns", {"P1", Digits::error}, {"P2", Digits::error}, {"P1/P2", Digits::order}});
    for (int i = 0; i < setup.levels; ++i) {
        const double p1 = linear.rows[i].errors.l2;
        const double p2 = quadratic.rows[i].errors.l2;
        table.row({quadratic.rows[i].unknowns, p1, p2,
                   quadratic.rows[i].is_round_off.l2 ? std::nullopt : std::optional(p1 / p2)});
    }
    report.table("equal_cost", "The L2 error, for equal numbers of unknowns:", table);
    if (quadratic.rows.back().is_round_off.l2) {
        report.say("P2's error is only round-off here, so there is no ratio and no order to compare.");
    } else {
        report.say("Against the number of unknowns, P1 has order {} and P2 has order {}.", last_order(linear, Norm::l2),
                   last_order(quadratic, Norm::l2));
    }
    report.figure(
        Figure::log_log("equal_cost", "unknowns", "L2 error")
            .caption("Read upward from a number of unknowns: the lower line gives more accuracy for the same work.")
            .title("P1 and P2 at equal cost")
            .line("P1", linear.unknowns(), linear.errors(Norm::l2))
            .line("P2", quadratic.unknowns(), quadratic.errors(Norm::l2))
            .slopes({-2, -3}));
}

}  // namespace

int main(int argc, char** argv) {
    return run_lab(
        {.number = 4,
         .name = "lab04_quadratic",
         .title = "Lab 4: quadratic elements",
         .problem = "sine",
         .tasks = tasks_ini,
         .analysis = analysis_ini,
         .n = 3,
         .options = Options{option::levels, option::load, option::mass, option::coefficients} + option::of_solver(),
         .experiments = {{"The shape functions", shape_functions},
                         {"The element matrices", element_matrices},
                         {"P1 against P2 at equal h", compare_at_equal_h},
                         {"P1 against P2 at equal cost", compare_at_equal_cost}}},
        argc, argv);
}
