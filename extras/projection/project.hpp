// The labs' problem, solved for the coefficients of u = sum of c_j phi_j.
#pragma once

#include <vector>

#include "common/analysis/curve.hpp"
#include "extras/projection/basis.hpp"

namespace bvp::projection {

/// What is asked of the residual: to vanish at some points, or to be orthogonal to the basis.
enum class Principle { collocation, galerkin };

struct Choice {
    Principle principle = Principle::galerkin;
    Family family = Family::polynomial;
};

inline constexpr int most_functions = 1000;

struct Expansion {
    Basis basis;
    std::vector<double> coefficients{};
    /// The rows and columns of the matrix's entries that are more than round-off, counted from 1.
    std::vector<std::pair<int, int>> pattern{};
    double condition = 0;  ///< an estimate, in the 1-norm

    Curve curve() const;
};

/// `n` functions have unknown coefficients. Throws an InputError, with the reason, for what the scheme cannot take.
Expansion project(const Problem& problem, Choice choice, int n);

/// The fewest functions that a family can work with.
int least_functions(const Problem& problem, Family family);

/// J(v) = a(v, v)/2 - F(v). With beta = 0 and c >= 0, the solution is where it is least.
double energy(const Problem& problem, const Curve& v);

}  // namespace bvp::projection
