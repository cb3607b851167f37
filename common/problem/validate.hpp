// Is the problem well posed, and does its exact solution solve it?
#pragma once

#include <string>
#include <vector>

#include "common/problem/problem.hpp"
#include "common/problem/properties.hpp"

namespace bvp {

/// Throws an InputError unless a < b and both are finite.
void validate(Interval interval);

/// Throws an InputError, with the place, if the formula has no finite value over a stretch of the interval.
void require_defined(const Datum& datum, Interval interval);

/// What a datum is multiplied by in its integrals.
enum class Meets { anything, shape_functions };

/// A pole of order p has an integral if p < 1. Next to a Dirichlet end the load meets only shape functions that
/// vanish there, which buys one more order.
void require_integrable(const Problem& problem, const Datum& datum, Meets meets);

/// Throws an InputError if the interval, alpha, beta or c cannot be used.
void validate_operator(const Problem& problem);

/// Throws an InputError that names the cause if the problem cannot be solved as posed.
void validate(const Problem& problem);

/// What is allowed in a valid problem, but deserves a warning.
std::vector<std::string> warnings_about(const Problem& problem);

/// Throws an InputError unless `exact` is finite and continuous on the closed interval.
void validate_exact(const Formula& exact, Interval interval);

/// The mean of a formula over an interval.
double mean_of(const Formula& formula, Interval interval);

/// Each way in which `exact` fails to solve the problem, with the place. Empty if it does solve it.
std::vector<std::string> disagreements(const Problem& problem, const Formula& exact);

}  // namespace bvp
