// The equations that Newton's method solves, and their Jacobian.
#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "common/formula/evaluate/several_variables.hpp"
#include "common/linalg/band_matrix.hpp"
#include "extras/nonlinear/newton.hpp"

namespace bvp::nonlinear {

using Vector = std::vector<double>;

/// The difference equations G(u) = 0: at each node, -u'' + F = 0 or the Dirichlet condition.
class Differences {
public:
    Differences(const Equation& equation, Mesh mesh)
        : equation_(&equation),
          mesh_(std::move(mesh)),
          last_(mesh_.elements()),
          h_(equation.interval.width() / last_),
          first_free_(equation.left.is_dirichlet() ? 1 : 0),
          last_free_(equation.right.is_dirichlet() ? last_ - 1 : last_),
          insets_{inset_at(Side::left), inset_at(Side::right)} {}

    /// x, u and u' at the nodes where the equation holds. At an end, the condition gives u'.
    std::vector<Place> places(const Vector& u) const {
        std::vector<Place> result;
        result.reserve(u.size());
        for (int i = first_free_; i <= last_free_; ++i)
            result.push_back({.x = mesh_.x(i) + inset(i),
                              .u = u[i],
                              .du = slope(u, i) + (inset(i) == 0 ? 0 : inset(i) * curvature(u, i))});
        return result;
    }

    Vector residual(const Vector& u) const {
        const Vector rhs = values_at(equation_->rhs, places(u));
        Vector g(u.size());
        for (int i = 0; i <= last_; ++i)
            g[i] = is_free(i) ? rhs[i - first_free_] - curvature(u, i) : u[i] - condition(i).g / condition(i).p;
        return g;
    }

    /// dG/du. As in the labs, a row is kept as its off-diagonal entries and its sum, to which u'' adds nothing.
    BandMatrix jacobian(const Vector& u) const {
        const std::vector<Place> where = places(u);
        const Vector by_u = values_at(equation_->rhs.derivative(Variable::u), where);
        const Vector by_slope = values_at(equation_->rhs.derivative(Variable::du), where);
        BandMatrix matrix(last_ + 1, 1);
        for (int i = 0; i <= last_; ++i) {
            if (!is_free(i)) {
                matrix.row_sum(i) = 1;
                continue;
            }
            // Where F has no derivative, as sqrt(u) at 0, the step goes without it.
            const auto usable = [&](const Vector& values) {
                return std::isfinite(values[i - first_free_]) ? values[i - first_free_] : 0;
            };
            matrix.row_sum(i) = usable(by_u);
            if (i == 0 || i == last_) {
                matrix.off(i, i == 0 ? 1 : i - 1) = -2 / (h_ * h_) * (1 - usable(by_slope) * inset(i));
                matrix.row_sum(i) += condition(i).p / condition(i).q * ((i == 0 ? -2 : 2) / h_ - usable(by_slope));
            } else {
                matrix.off(i, i - 1) = -1 / (h_ * h_) - usable(by_slope) / (2 * h_);
                matrix.off(i, i + 1) = -1 / (h_ * h_) + usable(by_slope) / (2 * h_);
            }
        }
        return matrix;
    }

    /// True if each row holds to a millionth of its terms, or to what the rounding of u allows.
    bool holds(const Vector& u, const Vector& g, const BandMatrix& matrix, double scale) const {
        double terms = 0;
        for (int i = first_free_; i <= last_free_; ++i) terms = std::max(terms, std::abs(curvature(u, i)));
        for (int i = 0; i <= last_; ++i) {
            double noise = std::abs(matrix.row_sum(i));
            for (int j = matrix.first(i); j <= matrix.last(i); ++j)
                noise += j == i ? 0 : 2 * std::abs(matrix.off(i, j));
            if (!(std::abs(g[i]) <= (is_free(i) ? 1e-6 * terms : 0) + 16 * machine_epsilon * noise * scale))
                return false;
        }
        return true;
    }

    int unknowns() const { return last_free_ - first_free_ + 1; }

private:
    bool is_free(int i) const { return i >= first_free_ && i <= last_free_; }
    const Condition& condition(int i) const { return i == 0 ? equation_->left : equation_->right; }

    /// At the centre of a disc or a ball, F has a term u'/x, whose limit is u''. So F is taken a little way inside,
    /// where u' is that distance times u''.
    double inset_at(Side end) const {
        const double x = equation_->interval.end(end);
        const Condition& own = end == Side::left ? equation_->left : equation_->right;
        const auto is_finite = [&](double at) {
            return std::isfinite(value_at(equation_->rhs, {.x = at, .u = 0.7, .du = 0.1}));
        };
        const double inside = x - direction(end) * std::max(1e-8 * h_, 1e3 * equation_->interval.grain(x));
        return own.p == 0 && own.g == 0 && !is_finite(x) && is_finite(inside) ? inside - x : 0;
    }
    double inset(int i) const { return i == 0 || i == last_ ? insets_.at(i / last_) : 0; }

    double slope(const Vector& u, int i) const {
        return i == 0 || i == last_ ? (condition(i).g - condition(i).p * u[i]) / condition(i).q
                                    : (u[i + 1] - u[i - 1]) / (2 * h_);
    }

    /// The change of slope across a node's cell, over its length. An end has half a cell.
    double curvature(const Vector& u, int i) const {
        const double left = i == 0 ? slope(u, i) : (u[i] - u[i - 1]) / h_;
        const double right = i == last_ ? slope(u, i) : (u[i + 1] - u[i]) / h_;
        return (right - left) / (i == 0 || i == last_ ? h_ / 2 : h_);
    }

    const Equation* equation_;
    Mesh mesh_;
    int last_;
    double h_;
    int first_free_;
    int last_free_;
    std::array<double, 2> insets_;
};

}  // namespace bvp::nonlinear
