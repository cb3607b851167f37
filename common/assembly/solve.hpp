#pragma once

#include <vector>

#include "common/assembly/scheme.hpp"
#include "common/mesh/mesh.hpp"
#include "common/problem/problem.hpp"

namespace bvp {

/// A piecewise polynomial, by its values at the nodes: the vertices, and for P2 and P3 those between.
struct Solution {
    Mesh mesh;
    Method method = Method::p1;
    std::vector<double> u{};  ///< from left to right, ends included
    int unknowns = 0;
    int iterations = 0;  ///< 0 for a direct solver

    /// The position of node i.
    double x(int i) const {
        const int p = degree(method);
        return p <= 1 || i % p == 0 ? mesh.x(p <= 1 ? i : i / p) : mesh.element(i / p).at(1.0 * (i % p) / p);
    }

    /// The value and the derivative on element e, a fraction t of the way along it.
    double value(int e, double t) const;
    double slope(int e, double t) const;
    /// The value anywhere in the interval.
    double operator()(double x) const;

    double min() const;  ///< over the nodes
    double max() const;
    double mean() const;  ///< over the interval
};

/// Throws an InputError if the problem is ill posed or the solver does not suit it, and a ComputationError if an
/// iteration does not converge.
Solution solve(const Problem& problem, const Mesh& given, const Scheme& scheme = {});

/// The same on a uniform mesh with n interior vertices.
Solution solve(const Problem& problem, int n, const Scheme& scheme = {});

/// The mesh of a method's solution: for finite volumes that of the cells' centres, and otherwise the one given.
inline Mesh nodes_for(const Mesh& mesh, Method method) { return method == Method::fv ? mesh.cells().centres() : mesh; }

}  // namespace bvp
