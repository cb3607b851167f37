// (EI u'')'' + k u = f by cubic Hermite elements.
#pragma once

#include <array>
#include <cfloat>
#include <optional>
#include <vector>

#include "common/analysis/curve.hpp"

#if LDBL_MANT_DIG < 64 || defined(BVPLAB_SOFTWARE_REAL)
#include <boost/multiprecision/cpp_bin_float.hpp>
#endif

namespace bvp::beam {

/// Clamped: u = u' = 0. Pinned: u = 0, and no moment. Free: no moment and no shear.
enum class Support { clamped, pinned, free };

struct Beam {
    Interval interval{};
    Formula stiffness = 1;   ///< EI
    Formula foundation = 0;  ///< k
    Formula f = 0;
    std::vector<PointLoad> point_loads{};
    Support left = Support::clamped;
    Support right = Support::pinned;
    std::optional<Formula> exact{};

    Support support(Side end) const { return end == Side::left ? left : right; }
};

/// The condition number grows as n^4, so the work needs more bits than a double has. Where long double has no more, as
/// on Apple's processors, the 64 bits are had in software.
#if LDBL_MANT_DIG >= 64 && !defined(BVPLAB_SOFTWARE_REAL)
using Real = long double;
#else
using Real = boost::multiprecision::cpp_bin_float_double_extended;
#endif
inline constexpr int most_nodes = 10'000;

struct Deflection {
    Mesh mesh;
    std::vector<Real> values{};  ///< u and u' at each vertex, in turn
    int unknowns = 0;

    /// u, u' or u'' anywhere.
    double derivative(int order, double x) const;
    Curve curve() const;
};

/// Throws an InputError if the beam is free to move, or its data cannot be used.
void validate(const Beam& beam);

/// An element resists bending as its cubics do, or as that piece of the beam does. They differ where EI varies: no
/// cubic can fold at a notch. The second is for a self-check.
enum class Bending { cubic, exact };

Deflection solve(const Beam& beam, const Mesh& mesh, Bending bending = Bending::cubic);

/// The moment M = EI u'' and the shear V = M' at a point.
struct Section {
    double x = 0;
    double moment = 0;
    double shear = 0;
};

/// From a to b, with two sections at a point load. They come from the balance of forces, which is far more accurate
/// than differentiating the cubics.
std::vector<Section> sections(const Beam& beam, const Deflection& u);

/// The cuts of a mesh and of the beam's data, 1/EI among them.
std::vector<double> cuts_of(const Beam& beam, std::span<const double> more);

}  // namespace bvp::beam
