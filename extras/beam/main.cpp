// The beam: a problem of fourth order, and elements whose slope is continuous.
#include "extras/beam/verbs.hpp"

using namespace bvp;
using namespace bvp::beam;

namespace {

Beam posed(const Example& example, const std::vector<std::pair<Option, std::string>>& changes = {}) {
    Input input = example_input(example, changes);
    return read_beam(input);
}

// Cubics approximate u to order 4, and lose one order for each derivative. The energy measures the second.
void orders(Input& input, Report& report) {
    const Beam beam = read_beam(input);
    const Convergence convergence = study(beam, uniform_mesh(beam, 3), 5);
    show_convergence(report, "orders", "The same beam on finer and finer meshes:", convergence);
    report.figure(convergence.figure("orders").title("Cubic Hermite elements"));
}

// Each condition that a support adds makes the beam stiffer.
void supports(Input& /*input*/, Report& report) {
    Figure figure = Figure::plot("supports", "x", "deflection u, downward")
                        .downward()
                        .title("One load, three pairs of supports")
                        .caption("A clamped end leaves level, and a pinned end at a slope.");
    Table table({"left", "right", "u(1/2)", "384 u(1/2)"});
    for (const auto& [left, right] : {std::pair("pinned", "pinned"), {"clamped", "pinned"}, {"clamped", "clamped"}}) {
        const Beam beam = posed(propped, {{left_option, left}, {right_option, right}});
        const Deflection u = solve(beam, uniform_mesh(beam, 19));
        table.row({left, right, u.derivative(0, 0.5), 384 * u.derivative(0, 0.5)});
        figure.add(fmt::format("{}, {}", left, right), points_of(u), Stroke::curve);
    }
    report.table("supports", "f = 1 and EI = 1 on (0, 1):", table);
    report.figure(figure);
}

// On a foundation the deflection dies away as a damped wave, over the length (4 EI/k)^(1/4).
void on_a_foundation(Input& /*input*/, Report& report) {
    const Beam beam = posed(rail);
    const Deflection u = solve(beam, uniform_mesh(beam, 99));
    const Point lowest = std::ranges::min(points_of(u), {}, &Point::y);
    report.say(
        "With EI = 1 and k = 4, a unit load deflects the rail by {:.6f}; for an endless one, theory gives 1/8. At a "
        "distance of {:.2f} from the load, u is {:.4f}.",
        u.derivative(0, 0), std::abs(lowest.x), lowest.y);
    report.figure(diagrams("rail", "A rail under one wheel", beam, u));
}

}  // namespace

int main(int argc, char** argv) {
    return run_extra(program({{"One beam", run_solve},
                              {"The orders", orders},
                              {"The supports", supports},
                              {"On a foundation", on_a_foundation}}),
                     argc, argv);
}
