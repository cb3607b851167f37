#include "common/testing/pupil/assembly.hpp"

#include <algorithm>

#include "common/arrays.hpp"

namespace bvp::pupil {

namespace {

using Local = std::array<double, 3>;

Local shapes(int degree, double t) {
    if (degree == 1) return {1 - t, t, 0};
    return {(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)};
}

Local slopes(int degree, double t) {
    if (degree == 1) return {-1, 1, 0};
    return {4 * t - 3, 4 - 8 * t, 4 * t - 1};
}

double load_factor(const Program& program, double h) {
    double factor = program.makes(Slip::load_sign) ? -1 : 1;
    if (program.makes(Slip::load_times_h)) factor *= h;
    if (program.makes(Slip::load_over_h)) factor /= h;
    if (program.makes(Slip::load_times_h2)) factor *= h * h;
    if (program.makes(Slip::load_over_h2)) factor /= h * h;
    return factor;
}

double load_shift(const Program& program) {
    const double spacing = (program.vertices[1] - program.vertices[0]) / program.degree();
    if (program.makes(Slip::load_from_previous_node)) return -spacing;
    return program.makes(Slip::load_from_next_node) ? spacing : 0;
}

double middle(const Program& program, int e) { return (program.vertices[e] + program.vertices[e + 1]) / 2; }

/// The alpha that an element gives to the row of one of its nodes.
Formula alpha_for(const Program& program, int e, int node) {
    const Formula& alpha = program.problem.alpha;
    const std::vector<double>& x = program.vertices;
    if (program.makes(Slip::alpha_at_left_end)) return alpha(x[e]);
    if (program.makes(Slip::alpha_at_right_end)) return alpha(x[e + 1]);
    if (program.makes(Slip::alpha_outside_derivative)) return alpha(x[e + node]);
    return alpha;
}

void add_difference_row(System& system, const Program& program, int i) {
    const Problem& problem = program.problem;
    const int last = length(program.h);
    const double x = program.vertices[i];
    const bool is_end = i == 0 || i == last;
    double cell = ((i > 0 ? program.h[i - 1] : 0) + (i < last ? program.h[i] : 0)) / 2;
    if (is_end && program.makes(Slip::full_cell)) cell *= 2;
    for (const int j : {i - 1, i + 1}) {
        if (j < 0 || j > last) continue;
        const int e = std::min(i, j);
        const double diffusion = alpha_for(program, e, i - e)(middle(program, e)) / (program.h[e] * cell);
        system.at(i, i) += diffusion;
        system.at(i, j) -= diffusion;
        if (!is_end) system.at(i, j) += (j - i) * problem.beta(x) / (2 * cell);
    }
    if (!program.makes(Slip::reaction_missing)) system.at(i, i) += problem.c(x);
    system.load[i] = load_factor(program, program.h[0]) * problem.f(x + load_shift(program));
}

std::vector<Sample> coefficient(const Program& program, int e, const Formula& formula, Rule rule = Rule::exact) {
    const bool is_frozen = program.scheme.coefficients == Coefficients::midpoint;
    return samples(rule, is_frozen ? Formula(formula(middle(program, e))) : formula, program.vertices[e],
                   program.vertices[e + 1]);
}

void add_element_row(System& system, const Program& program, int e, int i) {
    const int degree = program.degree();
    const double h = program.h[e];
    const auto add = [&](const std::vector<Sample>& points, auto test, auto trial, double factor) {
        for (const Sample& point : points) {
            const double common = factor * point.weight * point.value * test(degree, point.t)[i];
            const Local values = trial(degree, point.t);
            for (int j = 0; j <= degree; ++j) system.at(degree * e + i, degree * e + j) += common * values[j];
        }
    };
    add(coefficient(program, e, alpha_for(program, e, i)), slopes, slopes, 1 / h);
    add(coefficient(program, e, program.problem.beta), shapes, slopes, 1);
    if (program.makes(Slip::reaction_missing)) return;
    const Rule nodal = degree == 1 ? Rule::trapezoid : Rule::simpson;
    add(coefficient(program, e, program.problem.c, program.scheme.mass == Mass::lumped ? nodal : Rule::exact), shapes,
        shapes, program.makes(Slip::mass_without_h) ? 1 : h);
}

void add_element_load(System& system, const Program& program, int e) {
    const int degree = program.degree();
    const int source = program.makes(Slip::load_first_element) ? 0 : e;
    const double h = program.h[source];
    const double shift = load_shift(program);
    const double factor = load_factor(program, h) * h;
    for (const Sample& point : samples(program.scheme.load, program.problem.f, program.vertices[source] + shift,
                                       program.vertices[source + 1] + shift))
        for (int i = 0; i <= degree; ++i)
            system.load[degree * e + i] += factor * point.weight * point.value * shapes(degree, point.t)[i];
}

void add_point_load(System& system, const Program& program, const PointLoad& point) {
    const std::vector<double>& x = program.vertices;
    const int degree = program.degree();
    const int last = length(program.h);
    int e = 0;
    while (e + 1 < last && x[e + 1] <= point.position) ++e;
    const Local shares = shapes(degree, (point.position - x[e]) / (x[e + 1] - x[e]));
    for (int i = 0; i <= degree; ++i) {
        const int row = degree * e + i;
        double value = point.strength * shares[i] * load_factor(program, program.h[e]);
        if (program.makes(Slip::dirac_as_value)) value *= program.h[e];
        if (program.makes(Slip::dirac_over_h)) value /= program.h[e];
        if (program.scheme.method == Method::fd)
            value /= ((row > 0 ? program.h[row - 1] : 0) + (row < last ? program.h[row] : 0)) / 2;
        system.load[row] += value;
    }
}

}  // namespace

System assemble(const Program& program) {
    const int elements = length(program.h);
    System system(program.degree() * elements + 1);
    if (program.scheme.method == Method::fd) {
        for (int i = 0; i <= elements; ++i) add_difference_row(system, program, i);
    } else {
        for (int e = 0; e < elements; ++e) {
            for (int i = 0; i <= program.degree(); ++i) add_element_row(system, program, e, i);
            add_element_load(system, program, e);
        }
    }
    for (const PointLoad& point : program.problem.point_loads) add_point_load(system, program, point);
    return system;
}

}  // namespace bvp::pupil
