// The matrices and the load, and the stationary problem.
#pragma once

#include <cstdint>
#include <vector>

#include "common/analysis/time_stepping.hpp"
#include "extras/poisson2d/field.hpp"
#include "extras/poisson2d/space.hpp"

namespace bvp::plane {

/// What keeps a constant from being added to u.
enum class Hold : std::uint8_t {
    firm,
    slight,  ///< only a c that is tiny beside alpha
    none,    ///< on some connected piece, which has neither a fixed node nor a reaction
};

struct Discrete {
    Evolution evolution;
    /// Factorises A with the first node held at 0.
    std::function<Evolution::Map()> factorise_pinned{};
    int unknowns = 0;
    Hold hold = Hold::firm;
};

/// The field and the space must outlive the result.
Discrete discretise(const Field& field, const Space& space, Rules rules);

/// The integrals of a formula times each shape function.
std::vector<double> moments_of(const Space& space, const Datum& datum, Quadrature quadrature = Quadrature::gauss,
                               double t = 0);

/// A U = F. Throws an InputError if that is singular.
std::vector<double> solve_stationary(const Field& field, const Space& space, const Discrete& discrete);

}  // namespace bvp::plane
