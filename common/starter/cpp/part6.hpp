// Your solver, part 6: -(alpha u')' + c u = f, where alpha and c are functions.
#pragma once

#include "part5.hpp"

// A coefficient with a jump, to try your functions on.
inline double stair(double x) { return x < 1.05 ? 1 : 5; }

// The 2 by 2 stiffness plus mass, with alpha and c taken at the middle of the element.
inline Matrix frozen_matrix(double left, double right, const Function& alpha, const Function& c) {
    //: todo("frozen_matrix", left, right, alpha, c);
    //: return {{0, 0}, {0, 0}};
    const double k = alpha((left + right) / 2) / (right - left);
    const double m = c((left + right) / 2) * (right - left) / 6;
    return {{k + 2 * m, -k + m}, {-k + m, k + 2 * m}};
    //: end
}

// The two factors for impose_flux: what integration by parts now leaves beside u' at a, and at b.
inline Vector flux_factors(const Function& alpha, double a, double b) {
    //: todo("flux_factors", alpha, a, b);
    //: return {0, 0};
    return {-alpha(a), alpha(b)};
    //: end
}

// The same matrix, integrated by gauss_rule(). No rule can follow a jump, so split the element at each of the jumps
// that lies inside it. They are in increasing order. The hats stay those of the whole element.
inline Matrix integrated_matrix(double left, double right, const Function& alpha, const Function& c,
                                const Vector& jumps) {
    Matrix matrix(2, Vector(2));
    //: todo("integrated_matrix", left, right, alpha, c, jumps);
    const double h = right - left;
    Vector cuts{left};
    for (const double jump : jumps) {
        if (left < jump && jump < right) cuts.push_back(jump);
    }
    cuts.push_back(right);
    for (int k = 0; k + 1 < length(cuts); ++k) {
        const double width = cuts[k + 1] - cuts[k];
        for (const auto [t, weight] : gauss_rule()) {
            const double x = cuts[k] + t * width;
            const Vector hats{(right - x) / h, (x - left) / h};
            const Vector slopes{-1 / h, 1 / h};
            for (int i = 0; i < 2; ++i) {
                for (int j = 0; j < 2; ++j)
                    matrix[i][j] += width * weight * (alpha(x) * slopes[i] * slopes[j] + c(x) * hats[i] * hats[j]);
            }
        }
    }
    //: end
    return matrix;
}
