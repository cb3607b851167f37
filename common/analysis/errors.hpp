// The error of a solution, between the nodes too.
#pragma once

#include <array>

#include "common/assembly/solve.hpp"

namespace bvp {

enum class Norm { nodal, max, l2, h1 };
inline constexpr std::array all_norms{Norm::nodal, Norm::max, Norm::l2, Norm::h1};

template <class Value>
struct ByNorm {
    Value nodal{};  ///< the largest error at the nodes
    Value max{};    ///< the largest error anywhere
    Value l2{};     ///< sqrt(integral of e^2)
    Value h1{};     ///< the seminorm, sqrt(integral of e'^2)

    Value& operator[](Norm norm) { return *std::array{&nodal, &max, &l2, &h1}[static_cast<int>(norm)]; }
    const Value& operator[](Norm norm) const { return *std::array{&nodal, &max, &l2, &h1}[static_cast<int>(norm)]; }
};

using Errors = ByNorm<double>;

/// Right to 1%, also where the exact solution has a kink or a thin layer inside an element.
Errors measure_errors(const Solution& solution, const Formula& exact);

/// The same against another solution, on any mesh.
Errors measure_errors(const Solution& solution, const Solution& reference);

/// The nodal error alone, which is much cheaper.
double nodal_error(const Solution& solution, const Formula& exact);

}  // namespace bvp
