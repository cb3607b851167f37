// Your solver, part 1: -u'' + c u = f with u = 0 at both ends. Nodes and elements count from 0.
#pragma once

#include "tools.hpp"

// The stiffness plus the mass of the element from left to right: a 2 by 2 matrix.
inline Matrix element_matrix(double left, double right, double c) {
    //: todo("element_matrix", left, right, c);
    //: return {{0, 0}, {0, 0}};
    const double h = right - left;
    return {{1 / h + c * h / 3, -1 / h + c * h / 6}, {-1 / h + c * h / 6, 1 / h + c * h / 3}};
    //: end
}

// Its two loads, by the trapezoid rule.
inline Vector element_load(double left, double right, const Function& f) {
    //: todo("element_load", left, right, f);
    //: return {0, 0};
    const double h = right - left;
    return {h / 2 * f(left), h / 2 * f(right)};
    //: end
}

// Assembly: add element e, which has the nodes e and e + 1, into system.A and system.F.
inline void add_element(System& system, int e, const Matrix& matrix, const Vector& load) {
    //: todo("add_element", system, e, matrix, load);
    for (int i = 0; i < 2; ++i) {
        for (int j = 0; j < 2; ++j) system.A(e + i, e + j) += matrix[i][j];
        system.F[e + i] += load[i];
    }
    //: end
}

// Make the equation of an end node say u = 0: zeros in its row and its column, 1 on the diagonal, and 0 in F.
inline void fix_to_zero(System& system, int node) {
    //: todo("fix_to_zero", system, node);
    for (int j = system.A.first(node); j <= system.A.last(node); ++j) system.A(node, j) = system.A(j, node) = 0;
    system.A(node, node) = 1;
    system.F[node] = 0;
    //: end
}

// The lower triangular L with A = L L^T. Row i of L starts in column A.first(i), as that of A does.
inline Band cholesky(const Band& A) {
    Band L(A.size(), A.reach());
    //: todo("cholesky");
    for (int i = 0; i < A.size(); ++i) {
        for (int j = A.first(i); j <= i; ++j) {
            double rest = A(i, j);
            for (int k = A.first(i); k < j; ++k) rest -= L(i, k) * L(j, k);
            L(i, j) = j < i ? rest / L(j, j) : std::sqrt(rest);
        }
    }
    //: end
    return L;
}

// Solve L y = F from the top down, then L^T u = y from the bottom up.
inline Vector substitute(const Band& L, const Vector& F) {
    Vector u = F;
    //: todo("substitute", L);
    for (int i = 0; i < L.size(); ++i) {
        for (int k = L.first(i); k < i; ++k) u[i] -= L(i, k) * u[k];
        u[i] /= L(i, i);
    }
    for (int i = L.size() - 1; i >= 0; --i) {
        for (int k = i + 1; k <= L.last(i); ++k) u[i] -= L(k, i) * u[k];
        u[i] /= L(i, i);
    }
    //: end
    return u;
}

// Finite differences on the uniform mesh x: set the row of each inner node to its equation times h.
inline void differences(System& system, const Vector& x, double c, const Function& f) {
    //: todo("differences", system, x, c, f);
    const double h = x[1] - x[0];
    for (int i = 1; i + 1 < length(x); ++i) {
        system.A(i, i - 1) = system.A(i, i + 1) = -1 / h;
        system.A(i, i) = 2 / h + c * h;
        system.F[i] = h * f(x[i]);
    }
    //: end
}

// Find the element that holds a point load. Each of its nodes gets the strength times its hat function there.
inline void add_point_load(System& system, const Vector& x, double position, double strength) {
    //: todo("add_point_load", system, x, position, strength);
    int e = 0;
    while (x[e + 1] < position) ++e;
    const double t = (position - x[e]) / (x[e + 1] - x[e]);
    system.F[e] += strength * (1 - t);
    system.F[e + 1] += strength * t;
    //: end
}

// One sweep from the first row to the last. Solve each for its own unknown, and use the new value at once.
inline Vector gauss_seidel_sweep(const Band& A, const Vector& F, Vector u) {
    //: todo("gauss_seidel_sweep", A, F);
    for (int i = 0; i < A.size(); ++i) {
        double residual = F[i];
        for (int j = A.first(i); j <= A.last(i); ++j) residual -= A(i, j) * u[j];
        u[i] += residual / A(i, i);
    }
    //: end
    return u;
}

// The same, but every row sees only the old values.
inline Vector jacobi_sweep(const Band& A, const Vector& F, const Vector& old) {
    Vector u = old;
    //: todo("jacobi_sweep", A, F);
    for (int i = 0; i < A.size(); ++i) {
        double residual = F[i];
        for (int j = A.first(i); j <= A.last(i); ++j) residual -= A(i, j) * old[j];
        u[i] += residual / A(i, i);
    }
    //: end
    return u;
}

// The largest value of u.
inline double largest_value(const Vector& u) {
    //: todo("largest_value", u);
    //: return 0;
    return *std::max_element(u.begin(), u.end());
    //: end
}

// The smallest value of upper - lower, without the two ends.
inline double least_gap(const Vector& lower, const Vector& upper) {
    //: todo("least_gap", lower, upper);
    //: return 0;
    double least = upper[1] - lower[1];
    for (int i = 2; i + 1 < length(upper); ++i) least = std::min(least, upper[i] - lower[i]);
    return least;
    //: end
}

// ---- The rest is given.

inline Vector solve_directly(const System& system) { return substitute(cholesky(system.A), system.F); }

using Sweep = std::function<Vector(const Band&, const Vector&, const Vector&)>;

// Sweeps from u = 0 until no value changes by more than the tolerance, and returns their number.
inline double iterate(const System& system, const Sweep& sweep, double tolerance, Vector& u) {
    u.assign(system.F.size(), 0);
    int count = 0;
    for (double change = 2 * tolerance; change > tolerance && missing.empty() && count < 200'000; ++count) {
        const Vector old = u;
        u = sweep(system.A, system.F, old);
        change = 0;
        for (int i = 0; i < length(u); ++i) change = std::max(change, std::abs(u[i] - old[i]));
    }
    return count;
}

inline double count_sweeps(const System& system, const Sweep& sweep, double tolerance) {
    Vector u;
    return iterate(system, sweep, tolerance, u);
}

// The error can be n^2 times the last change.
inline Vector solve_iteratively(const System& system, const Sweep& sweep) {
    Vector u;
    iterate(system, sweep, 1e-10 / std::pow(length(system.F), 2), u);
    return u;
}
