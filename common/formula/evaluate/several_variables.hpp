// Formulas in several variables, such as f(x, t) or F(x, u, u').
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "common/formula/formula.hpp"

namespace bvp {

struct Place {
    double x = 0;
    double y = 0;
    double t = 0;
    double u = 0;
    double du = 0;

    double operator[](Variable variable) const { return std::array{x, u, du, t, y}[static_cast<int>(variable)]; }
};

bool depends_on(const Formula& formula, Variable variable);

double value_at(const Formula& formula, const Place& place);
std::vector<double> values_at(const Formula& formula, std::span<const Place> places);

/// The same, with the limit in x where there is only that. Throws an InputError, with the name and the place, for a
/// value that is still not finite.
std::vector<double> finite_values(std::string_view name, const Formula& formula, std::span<const Place> places);
double finite_value(std::string_view name, const Formula& formula, const Place& place);

/// A formula in x and t on a straight line, as a formula of the time alone. Its jumps can then be found.
Formula in_time_along(const Formula& formula, Place through, double speed);

/// By what share of the integral of |formula| the trapezoidal rule misses it, with this many equal steps.
double missed_share(const Formula& formula, Interval interval, int steps);

/// These x, at one time.
std::vector<Place> places_at(std::span<const double> x, double t = 0);

/// The largest parts of a formula that have this variable and no other, each as a formula in x.
std::vector<Formula> parts_in(Variable variable, const Formula& formula);

/// A partition of an interval of one variable, with the cuts of all those parts. So the pulse in (x<0.1)*(0.5<t<0.6) is
/// found, wherever one looks in x.
std::vector<double> cuts_along(Variable variable, std::span<const Formula> formulas, Interval interval);

}  // namespace bvp
