#include "common/assembly/shape.hpp"
#include "common/assembly/solve.hpp"
#include "common/linalg/band_matrix.hpp"

namespace bvp {

namespace {

/// The sum of (u_j - u_0) phi_j over an element's nodes. Differences round less than the values would.
double rise(const double* u, int p, const Local& phi) {
    double sum = 0;
    for (int j = 1; j <= p; ++j) sum += (u[j] - u[0]) * phi[j];
    return sum;
}

}  // namespace

double Solution::value(int e, double t) const {
    return with_constant(degree(method), [&](auto p) { return u[p * e] + rise(&u[p * e], p, shape(p, t)); });
}

double Solution::slope(int e, double t) const {
    return with_constant(degree(method), [&](auto p) { return rise(&u[p * e], p, shape_slope(p, t)) / mesh.h(e); });
}

double Solution::operator()(double x) const {
    const int e = mesh.element_at(x);
    return value(e, (x - mesh.x(e)) / mesh.h(e));
}

double Solution::min() const { return std::ranges::min(u); }
double Solution::max() const { return std::ranges::max(u); }

double Solution::mean() const {
    double integral = 0;  // by Simpson's rule, which is exact here
    for (int e = 0; e < mesh.elements(); ++e)
        integral += mesh.h(e) * (value(e, 0) + 4 * value(e, 0.5) + value(e, 1)) / 6;
    return integral / mesh.interval().width();
}

}  // namespace bvp
