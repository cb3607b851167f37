// What a load does to a string with fixed ends. By Duhamel's principle, the load of each moment acts from then on as an
// initial velocity. So f is integrated over the domain of dependence, slice by slice in time.
#pragma once

#include <cstdint>
#include <vector>

#include "common/formula/evaluate/several_variables.hpp"
#include "extras/waves/antiderivative.hpp"
#include "extras/waves/wave.hpp"

namespace bvp::waves {

/// How closely f is looked at. The second is for a self-check.
enum class Care : std::uint8_t { usual, more };

class Duhamel {
public:
    /// For times up to `end`.
    Duhamel(const Wave& wave, double end, Care care);

    /// The integral of f over the domain of dependence of this place.
    double over_domain(Place place) const;
    /// The integral of the mirrored f along the characteristic that arrives there at this speed.
    double along(Place place, double speed) const;

    /// A partition of the string, between whose points these integrals are smooth in x at the start.
    const std::vector<double>& cuts() const { return cuts_; }
    /// True if a jump, a kink or a peak of f moves. Its integrals then have only a few digits.
    bool moves() const { return !slices_.empty(); }

private:
    struct Slice {
        Interval times;
        Antiderivative f;  ///< in the middle of those
    };

    void slice_evenly(double end, int count);
    std::vector<double> slice_times(Place place) const;
    double across(double from, double to, double t) const;

    Wave wave_;
    double c_;
    std::vector<double> cuts_;
    std::vector<double> time_cuts_;
    std::vector<Slice> slices_;  ///< if f moves, all places share these
};

}  // namespace bvp::waves
