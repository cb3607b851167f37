#include "extras/projection/basis.hpp"

#include <cmath>
#include <numbers>

namespace bvp::projection {
namespace {

using std::numbers::pi;

// All three are written for 0 <= t <= 1.

/// The powers of t are nearly parallel, and make a hopeless matrix. These are the integrals of the Legendre
/// polynomials P_k(2t - 1), scaled so that their derivatives are orthonormal.
Jets polynomials(int inner, double t) {
    Jets result{0, {{1 - t, -1, 0}}};
    const double s = 2 * t - 1;
    double before = 1;
    double legendre = s;
    double slope = 1;
    for (int k = 1; k <= inner; ++k) {
        const double next = ((2 * k + 1) * s * legendre - k * before) / (k + 1);
        const double scale = std::sqrt(2 * k + 1);
        result.jets.push_back({(next - before) / (2 * scale), scale * legendre, 2 * scale * slope});
        slope = s * slope + (k + 1) * legendre;
        before = legendre;
        legendre = next;
    }
    result.jets.push_back({t, 1, 0});
    return result;
}

/// sin(k pi t), scaled likewise.
Jets sines(int inner, double t) {
    Jets result{0, {{1 - t, -1, 0}}};
    for (int k = 1; k <= inner; ++k) {
        const double sine = t == 1 ? 0 : std::numbers::sqrt2 * std::sin(k * pi * t);
        result.jets.push_back({sine / (k * pi), std::numbers::sqrt2 * std::cos(k * pi * t), -k * pi * sine});
    }
    result.jets.push_back({t, 1, 0});
    return result;
}

/// Cubic B-splines on evenly spaced knots, with the end knots repeated. By the recurrence of Cox and de Boor, each is
/// a blend of two of the degree below.
Jets splines(int inner, double t) {
    const int pieces = inner - 1;
    const int piece = std::clamp(static_cast<int>(t * pieces), 0, pieces - 1);
    const auto knot = [&](int i) { return 1.0 * std::clamp(i, 0, pieces) / pieces; };
    std::vector<Jet> jets{{1, 0, 0}};
    for (int degree = 1; degree <= 3; ++degree) {
        std::vector<Jet> raised(degree + 1);
        for (int j = 0; j < degree; ++j) {
            const Interval support{knot(piece + j + 1 - degree), knot(piece + j + 1)};
            const double rise = (t - support.a) / support.width();
            const double slope = degree * jets[j].value / support.width();
            const double curvature = degree * jets[j].slope / support.width();
            raised[j] = {raised[j].value + (1 - rise) * jets[j].value, raised[j].slope - slope,
                         raised[j].curvature - curvature};
            raised[j + 1] = {rise * jets[j].value, slope, curvature};
        }
        jets = std::move(raised);
    }
    return {piece, jets};
}

}  // namespace

Jets Basis::at(double x) const {
    const double width = interval.width();
    const std::array evaluators{polynomials, sines, splines};
    Jets result = evaluators.at(static_cast<int>(family))(inner, (x - interval.a) / width);
    for (Jet& jet : result.jets) jet = {jet.value, jet.slope / width, jet.curvature / (width * width)};
    return result;
}

std::vector<double> Basis::cuts() const {
    const int pieces = family == Family::spline ? inner - 1 : inner + 3;
    std::vector<double> x(pieces + 1, interval.b);
    // A polynomial swings fastest near the ends.
    for (int i = 0; i < pieces; ++i)
        x[i] = interval.at(family == Family::polynomial ? (1 - std::cos(pi * i / pieces)) / 2 : 1.0 * i / pieces);
    return x;
}

std::vector<double> Basis::collocation_points() const {
    if (family == Family::spline) return cuts();
    std::vector<double> x(inner);
    // Evenly spaced points suit sines. Polynomials need Chebyshev's, or they swing wildly near the ends.
    for (int i = 0; i < inner; ++i)
        x[i] = interval.at(family == Family::polynomial ? (1 - std::cos(pi * (i + 0.5) / inner)) / 2
                                                        : (i + 1.0) / (inner + 1));
    return x;
}

}  // namespace bvp::projection
