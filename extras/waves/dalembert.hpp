// The string, by d'Alembert's formula. Mirrored oddly at both ends, its data become those of an endless string whose
// solution vanishes there.
#pragma once

#include <vector>

#include "common/formula/evaluate/several_variables.hpp"
#include "extras/waves/wave.hpp"

namespace bvp::waves {

class Dalembert {
public:
    /// For times up to `end`.
    Dalembert(const Wave& wave, double end);

    double operator()(Place place) const;

    /// The integral of (u_t^2 + c^2 u_x^2)/2 over the interval, between any jumps of u.
    double energy(double t) const;

    /// The point of the string that x is an image of.
    double folded(double x) const;
    /// False if a jump or a kink of f moves. Its integral then has only a few digits.
    bool is_accurate() const { return is_accurate_; }

private:
    double mirrored_u0(double x) const;
    double integral_of_u1(double x) const;
    double integral_of_f(double from, double to, double t) const;
    std::vector<double> slice_times(Place place) const;
    double response_to_f(Place place) const;
    double load_along(Place place, double speed) const;

    Wave wave_;
    Interval shown_;
    double c_;
    std::vector<double> u1_cuts_;
    std::vector<double> u1_integrals_;  ///< from a to each cut
    std::vector<double> f_cuts_;
    std::vector<double> f_breakpoints_;  ///< with both ends
    std::vector<double> time_cuts_;
    bool is_accurate_ = true;
};

}  // namespace bvp::waves
