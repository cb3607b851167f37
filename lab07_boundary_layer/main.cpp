// Lab 7. Boundary layer: -eps u'' + u = 1 rises from 0 to 1 within sqrt(eps) of each end. What mesh can follow it?
#include "analysis_ini.hpp"
#include "common/analysis/reference.hpp"
#include "common/cli/lab.hpp"
#include "common/problem/layers.hpp"
#include "common/problem/validate.hpp"
#include "tasks_ini.hpp"

using namespace bvp;

namespace {

constexpr std::array epsilons{1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12};

// Against the exact solution, or against a much finer one if the problem was changed and has none.
Errors errors_of(const Solution& u, const Problem& problem) {
    return problem.exact ? measure_errors(u, *problem.exact)
                         : measure_errors(u, reference_solution(problem, u.mesh, 2, u.method));
}

// The first few widths of the thinner boundary layer.
Interval layer_zone(const Problem& problem, double widths) {
    const Layer layer = std::ranges::min({end_layer(problem, Side::left), end_layer(problem, Side::right)}, {},
                                         [](const Layer& end) { return static_cast<float>(end.width); });
    const double far = layer.x + direction(layer.side) * std::min(widths * layer.width, problem.b - problem.a);
    return {std::min(layer.x, far), std::max(layer.x, far)};
}

// Once h is much more than sqrt(eps), the layer falls inside the first element. The consistent mass then overshoots.
// Lumping gets the nodes right, and is just as wrong between them.
void uniform_mesh_fails(const Setup& setup, Report& report) {
    const Scheme lumping{.method = setup.scheme.method, .mass = Mass::lumped, .convection = setup.scheme.convection};
    Table table({{"eps", Digits::general},
                 {"max error", Digits::error},
                 "largest value",
                 {"lumped: nodal error", Digits::error},
                 {"lumped: max error", Digits::error}});
    Figure figure = Figure::plot("uniform", "x", "u")
                        .caption("The nodes cannot follow a layer that is far thinner than an element.")
                        .title(fmt::format("A uniform mesh, n = {}", setup.n));
    for (const double eps : epsilons) {
        const Problem problem = setup.with_parameter("eps", eps);
        const Solution u = solve(problem, setup.n, setup.scheme);
        const Errors lumped = errors_of(solve(problem, setup.n, lumping), problem);
        table.row({eps, errors_of(u, problem).max, u.max(), lumped.nodal, lumped.max});
        if (eps >= 1e-4 || eps == 1e-8) figure.curve(fmt::format("ε = {:.0e}", eps), u);
    }
    report.table("uniform",
                 fmt::format("A uniform mesh with n = {}. The max error counts what lies between the nodes:", setup.n),
                 table);

    const Problem thin = setup.with_parameter("eps", 1e-8);
    if (mean_of(thin.alpha, thin.interval()) == mean_of(setup.with_parameter("eps", 1).alpha, thin.interval()))
        report.warn(
            "alpha does not depend on eps, so it makes no thinner layer from row to row; try --alpha \"2*eps\"");
    const Errors lumped = errors_of(solve(thin, setup.n, lumping), thin);
    report.say("For eps = 1e-8 with lumping, the error is {:.1e} at the nodes, and {:.1e} between them.", lumped.nodal,
               lumped.max);
    report.figure(
        figure.beside(Figure::plot("", "x", "u")
                          .title("ε = 1e-08, magnified")
                          .zoom(layer_zone(thin, 5e4 / (setup.n + 1)))
                          .curve(!is_finite_element(setup.scheme.method) ? label(setup.scheme.method)
                                                                         : word_for(setup.scheme.mass) + " mass",
                                 solve(thin, setup.n, setup.scheme))
                          .curve("lumped mass", solve(thin, setup.n, lumping))
                          .exact(thin)));
}

// The error depends on h/sqrt(eps), so a uniform mesh needs ten times the nodes for each factor 100 in eps.
void finer_uniform_mesh(const Setup& setup, Report& report) {
    Table table({"eps", "n", {"max error", Digits::error}});
    for (const double eps : {1e-2, 1e-4, 1e-6, 1e-8, 1e-10}) {
        const Problem problem = setup.with_parameter("eps", eps);
        const double elements = std::round(4 * problem.interval().width() / std::sqrt(eps));
        if (elements < 2 || elements > 1e6) continue;
        const int n = static_cast<int>(elements) - 1;
        table.row({eps, n, errors_of(solve(problem, n, setup.scheme), problem).max});
    }
    report.table("finer_uniform",
                 "The price of keeping h = sqrt(eps)/4 on a uniform mesh, up to a million nodes:", table);
}

// Put the nodes where u bends: by a formula that knows the layer's width, or by an estimate that finds it.
void fitted_meshes(const Setup& setup, Report& report) {
    const std::array<std::string, 4> names{"uniform", "Shishkin", "Bakhvalov", "adaptive"};
    const auto solutions = [&, p = degree(setup.scheme.method)](const Problem& problem) {
        return std::array{solve(problem, setup.n, setup.scheme),
                          solve(problem, shishkin_mesh(problem, setup.n, p), setup.scheme),
                          solve(problem, bakhvalov_mesh(problem, setup.n, p), setup.scheme),
                          adapt(problem, setup.tolerance, setup.scheme).solution};
    };
    Table table({"eps",
                 {names[0], Digits::error},
                 {names[1], Digits::error},
                 {names[2], Digits::error},
                 {names[3], Digits::error},
                 "adaptive n"});
    std::array<std::vector<double>, 4> errors;
    std::vector<int> adaptive_n;
    for (const double eps : epsilons) {
        const Problem problem = setup.with_parameter("eps", eps);
        const auto u = solutions(problem);
        for (int k = 0; k < 4; ++k) errors[k].push_back(errors_of(u[k], problem).max);
        adaptive_n.push_back(u[3].mesh.n());
        table.row({eps, errors[0].back(), errors[1].back(), errors[2].back(), errors[3].back(), u[3].mesh.n()});
    }
    report.table(
        "countermeasures",
        fmt::format("The max error with n = {}, and with adaptivity to a tolerance of {:g}:", setup.n, setup.tolerance),
        table);
    report.say(
        "Over all eps, the worst errors are {:.1e} (uniform), {:.1e} (Shishkin), {:.1e} (Bakhvalov) and {:.1e} "
        "(adaptive).",
        max_norm(errors[0]), max_norm(errors[1]), max_norm(errors[2]), max_norm(errors[3]));

    const Problem& problem = setup.problem;
    const auto u = solutions(problem);
    const std::string which = fmt::format(", ε = {:.0e}", setup.parameters.at("eps"));
    Figure robustness = Figure::log_log("countermeasures", "ε", "max error")
                            .caption("A level line is a mesh whose accuracy does not depend on ε.")
                            .title("The error as the layer thins");
    Figure meshes = Figure::plot("meshes", "x", "").caption("Each stroke is a vertex.").title("The meshes" + which);
    Figure meshes_magnified = Figure::plot("", "x", "").title("In the layer, magnified").zoom(layer_zone(problem, 12));
    Figure layer = Figure::plot("layer", "x", "u")
                       .caption("The left end, on the scale of the layer. The error is largest between the nodes.")
                       .title("The layer, magnified" + which)
                       .zoom(layer_zone(problem, 5));
    Figure in_layer = Figure::plot("", "x", "exact − computed").title("The errors there").zoom(layer_zone(problem, 5));
    for (int k = 0; k < 4; ++k) {
        if (problem.exact) in_layer.error(names[k], u[k], *problem.exact);
        const std::string size =
            k < 3 ? fmt::format("{}", setup.n)
                  : fmt::format("{} to {}", std::ranges::min(adaptive_n), std::ranges::max(adaptive_n));
        robustness.line(fmt::format("{}, n = {}", names[k], size), {epsilons.begin(), epsilons.end()}, errors[k]);
        meshes.mesh(names[k], u[k].mesh);
        meshes_magnified.mesh(names[k], u[k].mesh);
        layer.curve(names[k], u[k]);
    }
    report.figure(robustness);
    report.figure(meshes.beside(meshes_magnified));
    report.figure(problem.exact ? layer.exact(problem).beside(in_layer) : layer);
}

// With u' in place of u, the layer is only eps wide. Centred differences cannot see it, and zigzag all the way
// upstream. Upwinding widens it to the mesh. Fitting adds just the diffusion that makes the nodal values exact.
void convection_layer(const Setup& setup, Report& report) {
    const int n = 19;
    const Method method = setup.scheme.method == Method::fd ? Method::fd : Method::p1;
    constexpr std::array schemes{Convection::centred, Convection::upwind, Convection::fitted};
    Table table({"eps", "Peclet", {"centred", Digits::error}, {"upwind", Digits::error}, {"fitted", Digits::error}});
    for (const double eps : {1.0, 1e-1, 1e-2, 1e-3, 1e-4}) {
        const Problem problem = built_in_problem("convection", {{"eps", eps}});
        std::vector<Cell> row{eps, 1 / (2 * eps * (n + 1))};
        for (const Convection how : schemes)
            row.emplace_back(errors_of(solve(problem, n, {.method = method, .convection = how}), problem).nodal);
        table.row(row);
    }
    report.table("convection",
                 fmt::format("-eps u'' + u' = 1 by {} with n = {}. The Peclet number h/(2 eps), and the nodal errors:",
                             label(method), n),
                 table);

    std::vector<Figure> panels;
    for (const double eps : {0.005, 0.05}) {
        const Problem problem = built_in_problem("convection", {{"eps", eps}});
        Figure& panel = panels.emplace_back(Figure::plot("convection", "x", "u"));
        panel.title(fmt::format("ε = {}, Peclet number {:g}", eps, 1 / (2 * eps * (n + 1))));
        for (const Convection how : schemes)
            panel.curve(label(how), solve(problem, n, {.method = method, .convection = how}));
        panel.exact(problem);
    }
    report.figure(panels[0].beside(panels[1]).caption(
        "Above a Peclet number of 1 the centred scheme zigzags. Below it, upwinding is the least accurate. The fitted "
        "scheme's nodes lie on the exact curve in both."));
}

}  // namespace

int main(int argc, char** argv) {
    return run_lab({.number = 7,
                    .name = "lab07_boundary_layer",
                    .title = "Lab 7: boundary layer",
                    .problem = "layer",
                    .tasks = tasks_ini,
                    .analysis = analysis_ini,
                    .n = 127,
                    .options = option::of_scheme() + Options{option::tol},
                    .experiments = {{"A uniform mesh fails", uniform_mesh_fails},
                                    {"A finer uniform mesh, and its cost", finer_uniform_mesh},
                                    {"Meshes that fit the layer", fitted_meshes},
                                    {"A convection layer", convection_layer}}},
                   argc, argv);
}
