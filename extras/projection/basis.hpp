// Three families of functions on an interval.
#pragma once

#include <vector>

#include "common/formula/interval.hpp"

namespace bvp::projection {

enum class Family { polynomial, trigonometric, spline };

/// A function and its first two derivatives at a point.
struct Jet {
    double value = 0;
    double slope = 0;
    double curvature = 0;
};

/// The functions that are not zero near a point: numbers first, first + 1, ...
struct Jets {
    int first = 0;
    std::vector<Jet> jets{};
};

/// Function 0 is 1 at a and 0 at b, function inner + 1 the other way round, and those between vanish at both ends.
/// So the two outer ones carry the end values, and are the lifting of Dirichlet data.
struct Basis {
    Family family = Family::polynomial;
    Interval interval{};
    int inner = 0;

    int size() const { return inner + 2; }
    /// The distance between knots, or between as many evenly spaced points as there are functions.
    double h() const { return interval.width() / (family == Family::spline ? inner - 1 : inner + 1); }

    Jets at(double x) const;
    /// From a to b. Between them a Gauss rule of ten points integrates the product of any two functions.
    std::vector<double> cuts() const;
    /// One for each inner function.
    std::vector<double> collocation_points() const;
};

}  // namespace bvp::projection
