// What can be said of a problem before it is solved.
#pragma once

#include <functional>
#include <vector>

#include "common/formula/inspect/survey.hpp"
#include "common/problem/problem.hpp"

namespace bvp {

/// A coefficient or the load, with its name for messages.
struct Datum {
    std::string_view name;
    Formula formula;
};

/// alpha, beta, c and f.
std::array<Datum, 4> data_of(const Problem& problem);

/// The interior points at which the solution may not be smooth: breakpoints of the data, and point loads.
std::vector<double> breakpoints(const Problem& problem);

/// A partition on whose pieces all the data are smooth.
std::vector<double> smooth_cuts(const Problem& problem);

/// The outward flux alpha du/dn at an end that is not Dirichlet: flux = given - resistance * u.
struct EndFlux {
    double given = 0;
    double resistance = 0;
};
EndFlux end_flux(const Problem& problem, Side end);

bool has_convection(const Problem& problem);

/// True if a constant can be added to any solution: c = 0, and no condition involves u itself.
bool floats(const Problem& problem);

/// True if c < 0 somewhere, or a Robin end feeds energy in. Only then can the problem resonate.
bool may_resonate(const Problem& problem);

struct Load {
    Formula density;
    std::vector<PointLoad> points{};
};

/// Takes the delta terms out of a formula that was parsed as a load.
Load split_load(const Formula& formula);

/// The same for a formula with symbols: calls `visit(position, strength)` for each, and returns the rest.
Formula split_deltas(const Formula& formula, const std::function<void(const Formula&, const Formula&)>& visit);

/// The x at which k x + d vanishes.
Formula root_of_line(const Formula& line);

/// Point loads in order of position, those at one place added up, and those of no strength left out.
std::vector<PointLoad> combined(std::vector<PointLoad> loads, Interval interval);

}  // namespace bvp
