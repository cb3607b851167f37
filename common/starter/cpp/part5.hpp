// Your solver, part 5: the integrals of a linear element, by any rule. Its two hats are 1 - t and t.
#pragma once

#include "part4.hpp"

inline Rule trapezoid_rule() { return {{0, 0.5}, {1, 0.5}}; }
inline Rule simpson_rule() { return {{0, 1.0 / 6}, {0.5, 4.0 / 6}, {1, 1.0 / 6}}; }

// The integral of f times each hat.
inline Vector load_by_rule(double left, double right, const Function& f, const Rule& rule) {
    Vector load(2);
    //: todo("load_by_rule", left, right, f, rule);
    const double h = right - left;
    for (const auto [t, weight] : rule) {
        load[0] += h * weight * f(left + t * h) * (1 - t);
        load[1] += h * weight * f(left + t * h) * t;
    }
    //: end
    return load;
}

// The stiffness of lab 1, plus the integral of c times each product of two hats.
inline Matrix matrix_by_rule(double left, double right, double c, const Rule& rule) {
    Matrix matrix = element_matrix(left, right, 0);
    //: todo("matrix_by_rule", c, rule);
    for (const auto [t, weight] : rule) {
        const Vector hats{1 - t, t};
        for (int i = 0; i < 2; ++i) {
            for (int j = 0; j < 2; ++j) matrix[i][j] += (right - left) * weight * c * hats[i] * hats[j];
        }
    }
    //: end
    return matrix;
}
