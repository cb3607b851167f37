// Your solver, part 7: -eps u'' + c u = f, whose layers have the width s = sqrt(eps/c).
#pragma once

#include "part6.hpp"

// The 2 by 2 stiffness plus mass, for a constant eps and c.
inline Matrix layer_matrix(double left, double right, double eps, double c) {
    //: todo("layer_matrix", left, right, eps, c);
    //: return {{0, 0}, {0, 0}};
    const double h = right - left;
    return {{eps / h + c * h / 3, -eps / h + c * h / 6}, {-eps / h + c * h / 6, eps / h + c * h / 3}};
    //: end
}

// The meshes are for (0, 1), and have n interior vertices. Each starts uniform: move its vertices.

// A quarter of the elements go into each layer, which ends at t = min(1/4, 2 s ln(n + 1)). 4 divides n + 1.
inline Vector shishkin_mesh(double s, int n) {
    Vector x = uniform_mesh(0, 1, n);
    //: todo("shishkin_mesh", s);
    const double t = std::min(0.25, 2 * s * std::log(n + 1));
    for (int i = 0; 2 * i <= n; ++i) {
        x[i] = x[i] <= 0.25 ? 4 * t * x[i] : t + (4 * x[i] - 1) * (0.5 - t);
        x[n + 1 - i] = 1 - x[i];
    }
    //: end
    return x;
}

// Each element holds an equal share of the integral of max(1, exp(-d/(2 s))/s), where d is the distance to the nearer
// end.
inline Vector bakhvalov_mesh(double s, int n) {
    Vector x = uniform_mesh(0, 1, n);
    //: todo("bakhvalov_mesh", s);
    const double d0 = std::min(0.5, 2 * s * std::log(1 / s));
    const double m0 = 2 * (1 - std::exp(-d0 / (2 * s)));
    for (int i = 0; 2 * i <= n; ++i) {
        const double m = 2 * x[i] * (m0 + 0.5 - d0);
        x[i] = m < m0 ? -2 * s * std::log(1 - m / 2) : d0 + m - m0;
        x[n + 1 - i] = 1 - x[i];
    }
    //: end
    return x;
}

// A mesh of your own design, for the task that asks for one. Where does its solution bend, and where not?
inline Vector own_mesh(double s, int n) {
    Vector x = uniform_mesh(0, 1, n);
    //: todo("own_mesh", s);
    for (int i = 1; i < n; ++i) x[i] = -2 * s * std::log(1 - 1.0 * i / n);  // all in the one layer, at 0
    x[n] = 2 * x[n - 1];
    //: end
    return x;
}
