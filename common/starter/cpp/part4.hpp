// Your solver, part 4: quadratic elements. Here x holds all nodes, and element e has the nodes 2e, 2e + 1 and 2e + 2.
#pragma once

#include "part3.hpp"

inline Vector with_midpoints(const Vector& vertices) {
    Vector x(2 * vertices.size() - 1);
    for (int i = 0; i < length(x); ++i) x[i] = (vertices[i / 2] + vertices[(i + 1) / 2]) / 2;
    return x;
}

// The three shape functions, a fraction t of the way along an element.
inline Vector p2_shapes(double t) {
    //: todo("p2_shapes", t);
    //: return {0, 0, 0};
    return {(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)};
    //: end
}

// The stiffness plus the mass: a 3 by 3 matrix.
inline Matrix p2_matrix(double left, double right, double c) {
    //: todo("p2_matrix", left, right, c);
    //: return Matrix(3, Vector(3));
    const double k = 1 / (3 * (right - left));
    const double m = c * (right - left) / 30;
    return {{7 * k + 4 * m, -8 * k + 2 * m, k - m},
            {-8 * k + 2 * m, 16 * k + 16 * m, -8 * k + 2 * m},
            {k - m, -8 * k + 2 * m, 7 * k + 4 * m}};
    //: end
}

// The three loads, by Simpson's rule.
inline Vector p2_load(double left, double right, const Function& f) {
    //: todo("p2_load", left, right, f);
    //: return {0, 0, 0};
    const double h = right - left;
    return {h / 6 * f(left), 4 * h / 6 * f(left + h / 2), h / 6 * f(right)};
    //: end
}

// Add element e into system.A and system.F.
inline void add_p2_element(System& system, int e, const Matrix& matrix, const Vector& load) {
    //: todo("add_p2_element", system, e, matrix, load);
    for (int i = 0; i < 3; ++i) {
        for (int j = 0; j < 3; ++j) system.A(2 * e + i, 2 * e + j) += matrix[i][j];
        system.F[2 * e + i] += load[i];
    }
    //: end
}

// Each node of the element that holds a point load gets the strength times its shape function there.
inline void add_p2_point_load(System& system, const Vector& x, double position, double strength) {
    //: todo("add_p2_point_load", system, x, position, strength);
    int first = 0;
    while (x[first + 2] < position) first += 2;
    const Vector shapes = p2_shapes((position - x[first]) / (x[first + 2] - x[first]));
    for (int i = 0; i < 3; ++i) system.F[first + i] += strength * shapes[i];
    //: end
}

// The three errors of lab 2. On each element, u_h is now the sum of three values times their shape functions.

inline double p2_max_error(const Vector& x, const Vector& u, const Function& exact) {
    double largest = 0;
    //: todo("p2_max_error", x, u, exact);
    for (int i = 0; i + 2 < length(x); i += 2) {
        for (int k = 0; k <= 20; ++k) {
            const Vector s = p2_shapes(k / 20.0);
            const double value = s[0] * u[i] + s[1] * u[i + 1] + s[2] * u[i + 2];
            largest = std::max(largest, std::abs(exact(x[i] + k / 20.0 * (x[i + 2] - x[i])) - value));
        }
    }
    //: end
    return largest;
}

inline double p2_l2_error(const Vector& x, const Vector& u, const Function& exact) {
    //: todo("p2_l2_error", x, u, exact);
    //: return 0;
    double sum = 0;
    for (int i = 0; i + 2 < length(x); i += 2) {
        const double h = x[i + 2] - x[i];
        for (const auto [t, weight] : gauss_rule()) {
            const Vector s = p2_shapes(t);
            sum += h * weight * std::pow(exact(x[i] + t * h) - s[0] * u[i] - s[1] * u[i + 1] - s[2] * u[i + 2], 2);
        }
    }
    return std::sqrt(sum);
    //: end
}

// Differentiate the shape functions, and remember that d/dx is d/dt divided by h.
inline double p2_h1_error(const Vector& x, const Vector& u, const Function& slope) {
    //: todo("p2_h1_error", x, u, slope);
    //: return 0;
    double sum = 0;
    for (int i = 0; i + 2 < length(x); i += 2) {
        const double h = x[i + 2] - x[i];
        for (const auto [t, weight] : gauss_rule()) {
            const double own = ((4 * t - 3) * u[i] + (4 - 8 * t) * u[i + 1] + (4 * t - 1) * u[i + 2]) / h;
            sum += h * weight * std::pow(slope(x[i] + t * h) - own, 2);
        }
    }
    return std::sqrt(sum);
    //: end
}
