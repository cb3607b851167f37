#include "extras/projection/project.hpp"

#include <Eigen/LU>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/evaluate/several_variables.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/problem/properties.hpp"

namespace bvp::projection {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// A row and a column for every function. The rows of the two outer ones hold the end conditions.
struct Dense {
    MatrixXd matrix;
    VectorXd load;
};

int natural_ends(const Problem& problem) {
    return (problem.left.is_dirichlet() ? 0 : 1) + (problem.right.is_dirichlet() ? 0 : 1);
}

std::vector<double> cuts_with_data(const Problem& problem, std::vector<double> cuts) {
    const std::vector<double> of_data = smooth_cuts(problem);
    cuts.insert(cuts.end(), of_data.begin(), of_data.end());
    return partition(std::move(cuts), problem.interval());
}

/// a(phi_j, phi_i) and F(phi_i): the weak form of the labs, with other functions in it.
Dense galerkin(const Problem& problem, const Basis& basis) {
    Dense system{MatrixXd::Zero(basis.size(), basis.size()), VectorXd::Zero(basis.size())};
    const std::vector<double> cuts = cuts_with_data(problem, basis.cuts());
    const Rule& rule = gauss_rule(full_gauss_points);
    for (int k = 0; k + 1 < length(cuts); ++k) {
        const Interval piece{cuts[k], cuts[k + 1]};
        const Jets middle = basis.at(piece.at(0.5));
        const int count = length(middle.jets);
        // Column q holds the functions at point q, then their slopes; `trial` has what each is multiplied by.
        MatrixXd test(count, 2 * full_gauss_points);
        MatrixXd trial(count, 2 * full_gauss_points);
        for (int q = 0; q < full_gauss_points; ++q) {
            const double x = piece.inside(rule[q].t);
            const double weight = rule[q].weight * piece.width();
            const auto [alpha, beta, c, f] = std::array{problem.alpha(x), problem.beta(x), problem.c(x), problem.f(x)};
            const Jets here = basis.at(x);
            for (int j = 0; j < count; ++j) {
                const Jet phi = here.first == middle.first ? here.jets[j] : middle.jets[j];  // a sliver at a knot
                test(j, q) = phi.value;
                test(j, full_gauss_points + q) = phi.slope;
                trial(j, q) = weight * (beta * phi.slope + c * phi.value);
                trial(j, full_gauss_points + q) = weight * alpha * phi.slope;
                system.load(middle.first + j) += weight * f * phi.value;
            }
        }
        system.matrix.block(middle.first, middle.first, count, count).noalias() += test * trial.transpose();
    }
    for (const auto [x, strength] : problem.point_loads) {
        const auto [first, jets] = basis.at(x);
        for (int j = 0; j < length(jets); ++j) system.load(first + j) += strength * jets[j].value;
    }
    for (const Side end : both_sides) {
        if (problem.condition(end).is_dirichlet()) continue;
        const int i = end == Side::left ? 0 : basis.size() - 1;
        system.load(i) += end_flux(problem, end).given;
        system.matrix(i, i) += end_flux(problem, end).resistance;
    }
    return system;
}

void refuse_what_needs_a_weak_form(const Problem& problem) {
    if (!problem.point_loads.empty()) {
        throw InputError(
            fmt::format("collocation asks the equation to hold at points, and the point load at x = {:.6g} has no "
                        "value at a point; use --scheme galerkin",
                        problem.point_loads[0].position));
    }
    for (const double x : problem.alpha.survey(problem.interval()).breakpoints) {
        if (jump(problem.alpha, x, problem.interval()) == 0) continue;
        throw InputError(fmt::format(
            "collocation needs the derivative of alpha, which jumps at x = {:.6g}; use --scheme galerkin", x));
    }
}

/// -alpha u'' + (beta - alpha') u' + c u = f at each point, and p u + q u' = g at the ends.
Dense collocation(const Problem& problem, const Basis& basis) {
    refuse_what_needs_a_weak_form(problem);
    Dense system{MatrixXd::Zero(basis.size(), basis.size()), VectorXd::Zero(basis.size())};
    const auto set_row = [&](int i, double x, Jet factors, double load) {
        const auto [first, jets] = basis.at(x);
        for (int j = 0; j < length(jets); ++j)
            system.matrix(i, first + j) =
                factors.value * jets[j].value + factors.slope * jets[j].slope + factors.curvature * jets[j].curvature;
        system.load(i) = load;
    };
    const Formula convection = problem.beta - problem.alpha.derivative();
    const std::vector<double> points = basis.collocation_points();
    for (int i = 0; i < basis.inner; ++i) {
        const auto value = [&](const char* name, const Formula& formula) {
            return finite_value(name, formula, {points[i]});
        };
        set_row(i + 1, points[i],
                {value("c", problem.c), value("beta - alpha'", convection), -value("alpha", problem.alpha)},
                value("f", problem.f));
    }
    set_row(0, problem.a, {problem.left.p, problem.left.q, 0}, problem.left.g);
    set_row(basis.size() - 1, problem.b, {problem.right.p, problem.right.q, 0}, problem.right.g);
    return system;
}

/// When any constant may be added to u, one more equation fixes its mean. One more unknown, a constant load, takes up
/// what the other equations fail to balance.
void fix_mean(Dense& system, const Problem& problem, const Basis& basis, Principle principle) {
    const Problem unit{.a = problem.a, .b = problem.b, .f = 1};
    const int last = basis.size();
    const VectorXd integrals = galerkin(unit, basis).load;
    system.matrix.conservativeResizeLike(MatrixXd::Zero(last + 1, last + 1));
    system.load.conservativeResize(last + 1);
    system.matrix.col(last).head(last) = principle == Principle::galerkin ? integrals : collocation(unit, basis).load;
    system.matrix.row(last).head(last) = integrals.transpose() / problem.interval().width();
    system.load(last) = problem.mean.value_or(0);
}

}  // namespace

int least_functions(const Problem& problem, Family family) {
    return natural_ends(problem) + (family == Family::spline ? 2 : 1);
}

Expansion project(const Problem& problem, Choice choice, int n) {
    if (n < least_functions(problem, choice.family) || n > most_functions)
        throw InputError(fmt::format("with this basis and these conditions, n must lie from {} to {}, and {} does not",
                                     least_functions(problem, choice.family), most_functions, n));
    const Basis basis{choice.family, problem.interval(), n - natural_ends(problem)};
    Dense system = choice.principle == Principle::galerkin ? galerkin(problem, basis) : collocation(problem, basis);
    if (floats(problem)) fix_mean(system, problem, basis, choice.principle);

    // The lifting: a Dirichlet end gives the coefficient of its outer function, whose column moves to the load.
    VectorXd coefficients = VectorXd::Zero(system.load.size());
    if (problem.left.is_dirichlet()) coefficients(0) = problem.left.g / problem.left.p;
    if (problem.right.is_dirichlet()) coefficients(basis.size() - 1) = problem.right.g / problem.right.p;
    const int first = problem.left.is_dirichlet() ? 1 : 0;
    const int count = floats(problem) ? n + 1 : n;
    const MatrixXd matrix = system.matrix.block(first, first, count, count);
    const VectorXd load = (system.load - system.matrix * coefficients).segment(first, count);

    const VectorXd scales = matrix.cwiseAbs().rowwise().maxCoeff().cwiseInverse();
    const Eigen::PartialPivLU<MatrixXd> factors(scales.asDiagonal() * matrix);
    coefficients.segment(first, count) = factors.solve(scales.cwiseProduct(load));
    if (!coefficients.allFinite() || !(factors.rcond() > 1e-14))
        throw InputError(fmt::format(
            "with n = {} the system of this scheme is singular, or too ill-conditioned to compute. Use another n, "
            "basis or scheme; if c is tiny or alpha varies widely, the labs' solve keeps more digits",
            n));

    Expansion result{basis, {coefficients.begin(), coefficients.begin() + basis.size()}, {}, 1 / factors.rcond()};
    for (int i = 0; i < n; ++i) {
        for (int j = 0; j < n; ++j) {
            if (std::abs(matrix(i, j)) * scales(i) > 1e-11) result.pattern.emplace_back(i + 1, j + 1);
        }
    }
    return result;
}

Curve Expansion::curve() const {
    const auto sum = [own = basis, weights = coefficients](double Jet::*part) {
        return [=](double x) {
            const auto [first, jets] = own.at(x);
            double total = 0;
            for (int j = 0; j < length(jets); ++j) total += weights[first + j] * jets[j].*part;
            return total;
        };
    };
    return {sum(&Jet::value), sum(&Jet::slope), basis.cuts()};
}

double energy(const Problem& problem, const Curve& v) {
    const auto density = [&](double x) {
        const double value = v.value(x);
        return (problem.alpha(x) * std::pow(v.slope(x), 2) + problem.c(x) * value * value) / 2 - problem.f(x) * value;
    };
    double total = integrate(density, cuts_with_data(problem, v.cuts));
    for (const auto [x, strength] : problem.point_loads) total -= strength * v.value(x);
    for (const Side end : both_sides) {
        if (problem.condition(end).is_dirichlet()) continue;
        const double value = v.value(problem.interval().end(end));
        total += (end_flux(problem, end).resistance * value / 2 - end_flux(problem, end).given) * value;
    }
    return total;
}

}  // namespace bvp::projection
