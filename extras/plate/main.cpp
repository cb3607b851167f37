// The plate: an equation of fourth order in the plane, with elements that have only second derivatives.
#include "common/plane/pictures.hpp"
#include "extras/plate/verbs.hpp"

using namespace bvp;
using namespace bvp::plate;

namespace {

Posed posed(const Example& example, int n, const std::vector<std::pair<Option, std::string>>& changes = {}) {
    Input input = example_input(example, changes);
    return read_plate(input, n);
}

// The curvature of a quadratic is constant, so the energy errs by O(h). The values gain one order, and not two.
void orders(Input& /*input*/, Report& report) {
    const Convergence convergence = study(posed(supported, 3), 5);
    show_convergence(report, "orders", "w = sin(pi x) sin(pi y) on the supported square:", convergence);
    report.figure(
        convergence.figure("orders").title("Morley's triangles").caption("The slope of each line is its order."));
}

// The error falls by 4 at each halving, so a third of the last change is still to come.
void two_squares(Input& /*input*/, Report& report) {
    const Example hinged{"", "", {{supported_option, "all"}}};
    Table table({"edges", "n = 15", "n = 31", "n = 63", "extrapolated"});
    for (const Example* example : {&clamped, &hinged}) {
        std::vector<double> sags;
        for (const int n : {15, 31, 63}) {
            const Posed square = posed(*example, n);
            sags.push_back(max_norm(Deflection(square.plate, square.domain.mesh).at_nodes()));
        }
        table.row({example == &clamped ? "clamped" : "supported", sags[0], sags[1], sags[2],
                   sags[2] + (sags[2] - sags[1]) / 3});
    }
    report.table("squares",
                 "The sag of the unit square under f = D = 1. The true values are 0.00126532 and 0.00406235:", table);
}

// A free edge takes no condition at all. The weak form gives it no moment and no shear by itself.
void free_edges(Input& /*input*/, Report& report) {
    const Posed one = posed(balcony, 31);
    const std::vector<double> w = Deflection(one.plate, one.domain.mesh).at_nodes();
    report.say("Clamped along one side, the square sags by {:.4f}. A beam with EI = D would sag by 1/8.", max_norm(w));
    report.figure(shaded("balcony", one.domain.mesh, w, "w")
                      .title("Clamped on the left, and free elsewhere")
                      .caption("With a Poisson ratio above 0, the free sides curl a little, so the lines of equal w "
                               "are not straight."));
}

}  // namespace

int main(int argc, char** argv) {
    return run_extra(program({{"One plate", run_solve},
                              {"The orders", orders},
                              {"Clamped and supported", two_squares},
                              {"Free edges", free_edges}}),
                     argc, argv);
}
