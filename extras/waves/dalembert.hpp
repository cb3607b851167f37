// The string, by d'Alembert's formula. Mirrored oddly at both ends, its data become those of an endless string whose
// solution vanishes there.
#pragma once

#include "extras/waves/duhamel.hpp"

namespace bvp::waves {

class Dalembert {
public:
    /// For times up to `end`.
    Dalembert(const Wave& wave, double end, Care care = Care::usual);

    double operator()(Place place) const;

    /// The integral of (u_t^2 + c^2 u_x^2)/2 over the interval, between any jumps of u.
    double energy(double t) const;

    const Duhamel& load() const { return load_; }

private:
    double mirrored_u0(double x) const;
    double blows_up_to(double x) const;

    Wave wave_;
    Interval shown_;
    double c_;
    Antiderivative u1_;
    Duhamel load_;
};

}  // namespace bvp::waves
