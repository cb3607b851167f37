// Lab 5. Quadrature: what changes when the integrals of the load and the mass are only approximated.
#include "analysis_ini.hpp"
#include "common/cli/lab.hpp"
#include "tasks_ini.hpp"

using namespace bvp;

namespace {

// Each of these rules errs by O(h^2), as P1 does. So the order stays, and only the constant changes.
void four_combinations(const Setup& setup, Report& report) {
    Table table({"load", "mass", {"nodal error", Digits::error}, {"order", Digits::order}, "error/h^2", "h^2/error"});
    Figure errors =
        Figure::log_log("combinations", "h", "nodal error")
            .caption(
                "Parallel lines on the left have the same order. On the right, each curve levels off at its constant.")
            .title("The order");
    Figure constants = Figure::log_log("", "h", "nodal error / h²").title("The constant");
    for (const LoadRule load : {LoadRule::trapezoid, LoadRule::simpson}) {
        for (const Mass mass : {Mass::consistent, Mass::lumped}) {
            Scheme scheme = setup.scheme;
            scheme.load = load;
            scheme.mass = mass;
            const Study result = study(setup.problem, scheme, setup.sizes());
            std::vector<double> constant = result.errors(Norm::nodal);
            for (int i = 0; i < setup.levels; ++i) constant[i] /= result.rows[i].h * result.rows[i].h;

            const StudyRow& last = result.rows.back();
            const auto unless_noise = [&](double value) {
                return last.is_round_off.nodal ? std::nullopt : std::optional(value);
            };
            table.row({word_for(load), word_for(mass), last.errors.nodal, last.orders.nodal,
                       unless_noise(constant.back()), unless_noise(1 / constant.back())});
            const std::string name = word_for(load) + ", " + word_for(mass);
            errors.line(name, result.h(), result.errors(Norm::nodal));
            if (!last.is_round_off.nodal) constants.line(name, result.h(), constant);
        }
    }
    report.table("combinations", fmt::format("P1 with n = {}:", setup.sizes().back()), table);
    report.figure(errors.slopes({2}).beside(constants));
}

// The consistent mass adds c h/6 to the off-diagonal -1/h, and turns it positive once c h^2 > 6. Lumping adds nothing.
void lumping_and_the_maximum_principle(const Setup& setup, Report& report) {
    const double h = 1.0 / (setup.n + 1);
    Problem problem = with_load({}, "c*(x>0.5)", {{"c", 100 / (h * h)}});
    problem.c = 100 / (h * h);
    report.say(
        "-u'' + c u = c on the right half of (0, 1) and 0 on the left, with c h^2 = 100. By the maximum "
        "principle, 0 <= u <= 1.");

    Table table({"mass", "min u", "max u", "0 <= u <= 1"});
    Figure figure = Figure::plot("lumping", "x", "u")
                        .caption("The true solution stays between 0 and 1. Any overshoot comes from the mass matrix.")
                        .title("A step load, with c h² = 100");
    for (const Mass mass : {Mass::consistent, Mass::lumped}) {
        const Solution u = solve(problem, setup.n, {.mass = mass});
        table.row({word_for(mass), u.min(), u.max(), u.min() >= 0 && u.max() <= 1 + 1e-14 ? "holds" : "fails"});
        figure.curve(word_for(mass) + " mass", u);
    }
    report.table("lumping", "", table);
    report.figure(figure.curve("a fine mesh", solve(problem, 100 * (setup.n + 1) - 1)));
}

// Elements of degree p keep their H1 order if the load rule is exact up to degree 2p - 2. Midpoint and trapezoid are
// exact only up to degree 1: enough for P1, too weak for P2.
void weak_rules_for_p2(const Setup& setup, Report& report) {
    Table table({"load",
                 {"L2 error", Digits::error},
                 {"L2 order", Digits::order},
                 {"H1 order", Digits::order},
                 {"theory, L2", Digits::order},
                 {"theory, H1", Digits::order}});
    Figure figure = Figure::log_log("weak_rules", "h", "L2 error")
                        .caption("A line that follows the slope 2, and not 3, has lost an order to its load rule.")
                        .title("P2 with four load rules");
    for (const LoadRule load : {LoadRule::trapezoid, LoadRule::midpoint, LoadRule::simpson, LoadRule::exact}) {
        Scheme scheme = setup.scheme;
        scheme.method = Method::p2;
        scheme.load = load;
        const Study result = study(setup.problem, scheme, setup.sizes());
        const StudyRow& last = result.rows.back();
        table.row({word_for(load), last.errors.l2, last.orders.l2, last.orders.h1, result.theory.l2, result.theory.h1});
        figure.line(word_for(load), result.h(), result.errors(Norm::l2));
    }
    report.table("weak_rules", fmt::format("P2 with n = {}:", setup.sizes().back()), table);
    report.figure(figure.slopes({2, 3}));
}

}  // namespace

int main(int argc, char** argv) {
    return run_lab({.number = 5,
                    .name = "lab05_quadrature",
                    .title = "Lab 5: quadrature",
                    .problem = "sine",
                    .tasks = tasks_ini,
                    .analysis = analysis_ini,
                    .options = Options{option::levels, option::coefficients} + option::of_solver(),
                    .experiments = {{"Two load rules, two mass matrices", four_combinations},
                                    {"Lumping and the maximum principle", lumping_and_the_maximum_principle},
                                    {"Rules too weak for P2", weak_rules_for_p2}}},
                   argc, argv);
}
