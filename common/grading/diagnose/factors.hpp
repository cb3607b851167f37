// Wrong factors are found, not listed. A row's residual is linear in the factor of each of its terms, so least squares
// gives the factor, and it remains to find the number that a person would have written.
#pragma once

#include <cmath>

#include "common/grading/diagnose/mistakes.hpp"

namespace bvp {

/// number * h^power
struct Factor {
    double number = 1;
    int power = 0;
    std::string text{};  ///< the size of the number as it would be written, if that is not 1
    double cost = 0;     ///< in bits, as for a slip

    double at(double h) const {
        double size = 1;
        for (int k = 0; k < std::abs(power); ++k) size *= h;
        return power < 0 ? number / size : number * size;
    }
};

/// How far to go in explaining a number.
enum class Daring {
    simple,    ///< one idea: a sign, a power of h, or a small fraction
    compound,  ///< several of those at once, and of any part of an element
    measured,  ///< any number, in several terms at once
};

/// The few simplest factors within a range. `h` is absent if no power of it is wanted.
std::vector<Factor> snap(Interval range, const Draft& draft, std::optional<double> h, Daring daring);

/// "has the wrong sign and is h^2 times too small"
std::string in_words(const Factor& factor, double h);

/// A part of the equations that can have a factor of its own.
struct Part {
    enum class Kind { diffusion, convection, reaction, load, load_and_flux, density, point_loads, entries, end };

    Kind kind;
    std::string name;  ///< "your u' term"
    Stage stage;
    Moment moment;
    std::function<void(Draft&, const Factor&)> scale;
    double cost = 0;
    std::vector<Side> sides{};  ///< of an end
};

/// The whole terms first.
std::vector<Part> parts_of(const Draft& draft);

/// The factors of a part that have a name in the catalogue. They are tried even where the rows cannot tell.
std::vector<Factor> named_factors(const Part& part);

Slip slip_of(const Part& part, const Factor& factor, const Draft& draft);

/// Numbers that are linear in a system's entries, and 0 to within their noise if it is the student's system.
struct Residuals {
    std::vector<double> values{};
    std::vector<double> noise{};
};

/// Gives the residuals of some rows: from the student's values, or from their matrix.
using Evidence = std::function<Residuals(const System&, std::span<const int> rows)>;

/// The slips that scale one part and may fit the evidence, on top of `base` if there is one.
std::vector<Slip> fit_factors(const Draft& draft, std::span<const Part> parts, const Evidence& evidence, Daring daring,
                              const Slip* base = nullptr);

/// What one measured factor costs.
constexpr double measured_cost = 6;

/// The fewest whole terms, with any factors, that fit the inner rows. Nothing unless the rows tell all terms apart.
std::optional<Slip> measure_terms(const Draft& draft, std::span<const Part> parts, const Evidence& evidence);

}  // namespace bvp
