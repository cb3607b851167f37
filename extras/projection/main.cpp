// Collocation and Ritz-Galerkin: the labs' problem with a few smooth functions in place of many hats.
#include "common/problem/properties.hpp"
#include "extras/projection/verbs.hpp"

using namespace bvp;
using namespace bvp::projection;

namespace {

constexpr std::array principles{Principle::collocation, Principle::galerkin};
constexpr std::array families{Family::polynomial, Family::trigonometric, Family::spline};
constexpr std::array sizes{4, 6, 8, 12, 16, 24, 32, 48, 64};

// The basis sets the best that can be had. Galerkin nearly reaches it, and collocation may fall short.
void six_schemes(Input& input, Report& report) {
    const Posed posed = read_problem(input, report);
    std::vector<Figure> panels;
    for (const Principle principle : principles) {
        Table table({"n", {"polynomial", Digits::error}, {"trigonometric", Digits::error}, {"spline", Digits::error}});
        std::array<std::vector<Point>, 3> lines;
        for (const int n : sizes) {
            for (int k = 0; k < 3; ++k)
                lines.at(k).push_back(
                    {1.0 * n, posed.errors(project(posed.problem(), {principle, families.at(k)}, n)).max});
            table.row({n, lines[0].back().y, lines[1].back().y, lines[2].back().y});
        }
        report.table(word_for(principle), label(principle) + ", the max error:", table);
        Figure& figure =
            panels.emplace_back(Figure::log_log("six_schemes", "basis functions", "max error").title(label(principle)));
        for (int k = 0; k < 3; ++k) figure.add(label(families.at(k)), lines.at(k), Stroke::marked);
        figure.slopes({principle == Principle::galerkin ? -4.0 : -2.0});
    }
    report.figure(panels[0].beside(panels[1]).same_scales().caption(
        "A straight line is a fixed order. A curve that bends down beats every order, until round-off stops it."));
}

// Two functions meet in the matrix only if they overlap, or are not orthogonal.
void patterns(Input& input, Report& report) {
    const Problem problem = read_problem(input, report).problem();
    Table table({"scheme", "basis", "nonzero entries", {"condition number", Digits::error}});
    for (const Principle principle : principles) {
        std::vector<Figure> panels;
        for (const Family family : families) {
            const Expansion expansion = project(problem, {principle, family}, 24);
            table.row({label(principle), label(family), length(expansion.pattern), expansion.condition});
            std::vector<Point> entries;
            entries.reserve(expansion.pattern.size());
            for (const auto& [row, column] : expansion.pattern) entries.push_back({1.0 * column, 1.0 * row});
            panels.push_back(Figure::plot(word_for(principle) + "_matrices", "column", "row")
                                 .title(fmt::format("{}, {}", label(principle), label(family)))
                                 .aspect(Aspect::matrix)
                                 .add("", entries, Stroke::points));
        }
        report.figure(panels[0].beside(panels[1]).beside(panels[2]).caption(
            "Each dot is an entry above 1e-11 of the largest in its row."));
    }
    report.table("matrices", "The matrices for n = 24, each with 576 entries:", table);
}

// Galerkin's solution has the least J in its space. So J can only fall when functions are added to that space.
void falling_energy(Input& input, Report& report) {
    const Posed posed = read_problem(input, report);
    const Problem& problem = posed.problem();
    if (has_convection(problem) || may_resonate(problem))
        throw InputError("with convection or a negative c, the solution minimises no energy");
    const double least = energy(problem, posed.solution);
    Figure figure = Figure::log_y("energy", "basis functions", "J − its minimum")
                        .counting()
                        .title("The energy of Galerkin's solution")
                        .caption("The gap is half the square of the error, in the energy norm.");
    Table table({"n", {"polynomial", Digits::error}, {"trigonometric", Digits::error}, {"spline", Digits::error}});
    std::array<std::vector<Point>, 3> lines;
    for (int n = least_functions(problem, Family::spline); n <= 9; ++n) {
        for (int k = 0; k < 3; ++k)
            lines.at(k).push_back(
                {1.0 * n, energy(problem, project(problem, {Principle::galerkin, families.at(k)}, n).curve()) - least});
        table.row({n, lines[0].back().y, lines[1].back().y, lines[2].back().y});
    }
    for (int k = 0; k < 3; ++k) figure.add(label(families.at(k)), lines.at(k), Stroke::marked);
    report.table("energy", fmt::format("J(v) = a(v, v)/2 - F(v), above its minimum {:.10g}:", least), table);
    report.figure(figure);
}

}  // namespace

int main(int argc, char** argv) {
    return run_extra(program({{"One problem", run_solve},
                              {"Six schemes", six_schemes},
                              {"Their matrices", patterns},
                              {"The energy", falling_energy}}),
                     argc, argv);
}
