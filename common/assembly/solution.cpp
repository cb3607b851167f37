#include <algorithm>

#include "common/assembly/shape.hpp"
#include "common/assembly/solve.hpp"

namespace bvp {

double Solution::value(int e, double t) const {
    if (degree(method) == 1) return u[e] + (u[e + 1] - u[e]) * t;
    // The shape functions add up to 1, so the left value can be taken out: differences round less.
    const Local<2> phi = shape<2>(t);
    return u[2 * e] + (u[2 * e + 1] - u[2 * e]) * phi[1] + (u[2 * e + 2] - u[2 * e]) * phi[2];
}

double Solution::slope(int e, double t) const {
    if (degree(method) == 1) return (u[e + 1] - u[e]) / mesh.h(e);
    const Local<2> phi = shape_slope<2>(t);
    return ((u[2 * e + 1] - u[2 * e]) * phi[1] + (u[2 * e + 2] - u[2 * e]) * phi[2]) / mesh.h(e);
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
