#include "common/testing/pupil/pupil.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/testing/pupil/assembly.hpp"

namespace bvp::pupil {

namespace {

/// Each element cut into equal parts.
std::vector<double> divided(const std::vector<double>& vertices, int parts) {
    std::vector<double> x;
    for (int e = 0; e + 1 < length(vertices); ++e)
        for (int k = 0; k < parts; ++k) x.push_back(vertices[e] + (vertices[e + 1] - vertices[e]) * k / parts);
    x.push_back(vertices.back());
    return x;
}

void set_mesh(Program& program, const std::vector<double>& vertices) {
    const int elements = length(vertices) - 1;
    const double width = vertices.back() - vertices.front();
    const auto miscount = [&](double h, Slip in_matrix, Slip in_nodes, Slip in_both) {
        if (program.makes(in_matrix) || program.makes(in_both)) program.h.assign(elements, h);
        if (program.makes(in_nodes) || program.makes(in_both))
            for (int i = 0; i <= elements; ++i) program.vertices[i] = vertices[0] + i * h;
    };
    program.vertices = vertices;
    for (int e = 0; e < elements; ++e) program.h.push_back(vertices[e + 1] - vertices[e]);
    miscount(width / (elements - 1), Slip::long_h_in_matrix, Slip::long_h_in_nodes, Slip::long_h_in_both);
    miscount(width / (elements + 1), Slip::short_h_in_matrix, Slip::short_h_in_nodes, Slip::short_h_in_both);
    if (program.makes(Slip::mean_h_everywhere)) program.h.assign(elements, width / elements);
    if (program.makes(Slip::first_h_everywhere)) program.h.assign(elements, vertices[1] - vertices[0]);
    if (program.makes(Slip::p2_node_spacing))
        for (double& h : program.h) h /= 2;
}

struct End {
    Side side = Side::left;
    int row = 0;
    int outward = -1;
    double x = 0;
    double h = 0;
};

Condition as_understood(const Program& program, Side side) {
    Condition condition = program.problem.condition(side);
    if (condition.is_dirichlet()) {
        const double value = condition.g / condition.p;
        if (program.makes(Slip::value_taken_for_slope)) return neumann(value);
        return dirichlet(program.makes(Slip::dirichlet_data_forgotten) ? 0 : value);
    }
    if (program.makes(Slip::slope_taken_for_value)) return dirichlet(condition.g / condition.q);
    if (program.makes(Slip::neumann_sign)) condition.g = -condition.g;
    if (program.makes(Slip::neumann_data_missing)) condition.g = 0;
    return condition;
}

void fix_value(System& system, const Program& program, const End& end, double value) {
    for (int k = 1; k <= program.degree(); ++k) {
        const int row = end.row - k * end.outward;
        if (!program.makes(Slip::dirichlet_data_only_printed)) system.load[row] -= system.at(row, end.row) * value;
        system.at(row, end.row) = 0;
    }
    system.band[end.row] = {0, 0, 1, 0, 0};
    system.load[end.row] = value;
}

/// Puts u' = (g - p u)/q into the end row.
void add_flux(System& system, const Program& program, const End& end, const Condition& condition) {
    double factor = end.outward * (program.makes(Slip::flux_without_alpha) ? 1 : program.problem.alpha(end.x));
    if (program.scheme.method == Method::fd)
        factor = factor * (program.makes(Slip::full_cell) ? 1 : 2) / end.h - program.problem.beta(end.x);
    system.at(end.row, end.row) += factor * condition.p / condition.q;
    system.load[end.row] += factor * condition.g / condition.q;
}

void impose(System& system, const Program& program, const End& end) {
    const Condition condition = as_understood(program, end.side);
    const int inner = end.row - end.outward;
    if (program.makes(Slip::ends_as_interior_nodes)) {
        // The stencil of the interior, less the neighbour that is not there.
        system.at(end.row, inner) /= 2;
    } else if (condition.is_dirichlet()) {
        fix_value(system, program, end, condition.g);
    } else if (program.makes(Slip::one_sided_difference)) {
        const double slope = condition.q * end.outward / end.h;
        system.band[end.row] = {0, 0, condition.p + slope, 0, 0};
        system.at(end.row, inner) = -slope;
        system.load[end.row] = condition.g;
    } else {
        add_flux(system, program, end, condition);
    }
}

/// The closed form if there is one, or else P2 on a mesh so fine that nine digits are those of the exact solution.
std::vector<double> exact_values(const Problem& problem, const std::vector<double>& x) {
    std::vector<double> u(x.size());
    if (problem.exact) {
        problem.exact->evaluate(x, u);
        return u;
    }
    constexpr int parts = 50;
    const Answer fine = solve({problem, divided(x, parts)}, {Method::p2});
    for (int i = 0; i < length(x); ++i) u[i] = fine.u[2 * parts * i];
    return u;
}

}  // namespace

bool Exercise::is_uniform() const {
    const std::vector<double> even = divided({vertices.front(), vertices.back()}, length(vertices) - 1);
    return std::ranges::equal(vertices, even, [](double x, double y) { return std::abs(x - y) < 1e-12; });
}

std::string Answer::text(int digits) const {
    std::string lines;
    for (int i = 0; i < length(x); ++i) lines += fmt::format("{0:.{2}e} {1:.{2}e}\n", x[i], u[i], digits - 1);
    return lines;
}

Answer solve(const Exercise& exercise, const Scheme& scheme, const Slips& slips, Solver solver) {
    Program program{exercise.problem, scheme, slips};
    set_mesh(program, exercise.vertices);
    const std::vector<double> x = divided(program.vertices, program.degree());
    if (program.makes(Slip::exact_solution_sampled)) return {x, exact_values(program.problem, x)};

    System system = assemble(program);
    impose(system, program, {Side::left, 0, -1, program.problem.a, program.h.front()});
    impose(system, program, {Side::right, length(x) - 1, 1, program.problem.b, program.h.back()});

    // Enough sweeps for a plot that looks right where they converge slowly, and too few where they converge fast.
    const int too_few = exercise.problem.alpha(x[0]) < 1e-3 ? 5 : 100;
    if (program.makes(Slip::jacobi_stopped_early)) return {x, iterate(system, Solver::jacobi, too_few)};
    if (program.makes(Slip::gauss_seidel_stopped_early)) return {x, iterate(system, Solver::gauss_seidel, too_few)};
    return {x, solver == Solver::elimination ? eliminate(system) : iterate(system, solver, 100'000)};
}

}  // namespace bvp::pupil
