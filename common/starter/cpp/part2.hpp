// Your solver, part 2: free ends, and the size of the error.
#pragma once

#include "part1.hpp"

// The integral of g over an element is h times the sum of weight * g(left + t h) over the points of a rule.
struct Point {
    double t, weight;
};
using Rule = std::vector<Point>;

// Exact for polynomials up to degree 9. Use it as in: for (const auto [t, weight] : gauss_rule()) ...
inline Rule gauss_rule() {
    return {{0.046910077030668004, 0.11846344252809454},
            {0.23076534494715845, 0.23931433524968324},
            {0.5, 0.28444444444444444},
            {0.7692346550528415, 0.23931433524968324},
            {0.953089922969332, 0.11846344252809454}};
}

// An end has u = 0 if it is fixed, and otherwise u' = 0. Do to its row what the weak form asks for in each case.
inline void fix_or_free(System& system, int node, bool is_fixed) {
    //: todo("fix_or_free", system, node, is_fixed);
    if (is_fixed) fix_to_zero(system, node);
    //: end
}

// Finite differences: set the first and the last row to the balance over half a cell, with no flux through the end.
inline void half_cells(System& system, const Vector& x, double c, const Function& f) {
    //: todo("half_cells", system, x, c, f);
    const double h = x[1] - x[0];
    for (const int i : {0, length(x) - 1}) {
        system.A(i, i == 0 ? 1 : i - 1) = -1 / h;
        system.A(i, i) = 1 / h + c * h / 2;
        system.F[i] = h / 2 * f(x[i]);
    }
    //: end
}

// Below, u_h is the broken line through the values u at the nodes x. The elements need not be equal.

// The largest |exact - u_h| at a node.
inline double nodal_error(const Vector& x, const Vector& u, const Function& exact) {
    double largest = 0;
    //: todo("nodal_error", x, u, exact);
    for (int i = 0; i < length(x); ++i) largest = std::max(largest, std::abs(exact(x[i]) - u[i]));
    //: end
    return largest;
}

// The largest |exact - u_h| anywhere. Take 20 equal steps through each element.
inline double max_error(const Vector& x, const Vector& u, const Function& exact) {
    double largest = 0;
    //: todo("max_error", x, u, exact);
    for (int e = 0; e + 1 < length(x); ++e) {
        for (int k = 0; k <= 20; ++k) {
            const double t = k / 20.0;
            largest = std::max(largest, std::abs(exact(x[e] + t * (x[e + 1] - x[e])) - (1 - t) * u[e] - t * u[e + 1]));
        }
    }
    //: end
    return largest;
}

// The L2 norm of exact - u_h, by gauss_rule() on each element.
inline double l2_error(const Vector& x, const Vector& u, const Function& exact) {
    //: todo("l2_error", x, u, exact);
    //: return 0;
    double sum = 0;
    for (int e = 0; e + 1 < length(x); ++e) {
        const double h = x[e + 1] - x[e];
        for (const auto [t, weight] : gauss_rule())
            sum += h * weight * std::pow(exact(x[e] + t * h) - (1 - t) * u[e] - t * u[e + 1], 2);
    }
    return std::sqrt(sum);
    //: end
}

// The L2 norm of slope - u_h', where slope is the derivative of the exact solution.
inline double h1_error(const Vector& x, const Vector& u, const Function& slope) {
    //: todo("h1_error", x, u, slope);
    //: return 0;
    double sum = 0;
    for (int e = 0; e + 1 < length(x); ++e) {
        const double h = x[e + 1] - x[e];
        for (const auto [t, weight] : gauss_rule())
            sum += h * weight * std::pow(slope(x[e] + t * h) - (u[e + 1] - u[e]) / h, 2);
    }
    return std::sqrt(sum);
    //: end
}

// The p for which both errors are C h^p.
inline double observed_order(double h1, double error1, double h2, double error2) {
    //: todo("observed_order", h1, error1, h2, error2);
    //: return 0;
    return std::log(error1 / error2) / std::log(h1 / h2);
    //: end
}

// The a-priori bound: k^power times the L2 norm of u''. The power is 1 for the H1 error, and 2 for the L2 error.
// Your l2_error gives a norm too, if u is all zeros.
inline double a_priori_bound(const Vector& x, double c, const Function& second_derivative, int power) {
    //: todo("a_priori_bound", x, c, second_derivative, power);
    //: return 0;
    const double h = x[1] - x[0];
    const double k = h / pi * std::sqrt(1 + c * h * h / (pi * pi));
    return std::pow(k, power) * l2_error(x, Vector(x.size()), second_derivative);
    //: end
}
