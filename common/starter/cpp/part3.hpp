// Your solver, part 3: data at the ends.
#pragma once

#include "part2.hpp"

// u = value at an end node. Move that known term of each other row into its F. Then make the node's own row say so.
inline void impose_value(System& system, int node, double value) {
    //: todo("impose_value", system, node, value);
    for (int i = system.A.first(node); i <= system.A.last(node); ++i) system.F[i] -= system.A(i, node) * value;
    fix_to_zero(system, node);
    system.F[node] = value;
    //: end
}

// p u + q u' = g at an end node. Integration by parts leaves factor * u' on the right of that node's equation,
// where the factor is -1 at a and 1 at b. Put u' = (g - p u)/q into it.
inline void impose_flux(System& system, int node, double factor, double p, double q, double g) {
    //: todo("impose_flux", system, node, factor, p, q, g);
    system.F[node] += factor * g / q;
    system.A(node, node) += factor * p / q;
    //: end
}

// Finite differences, in place of half_cells: the first and the last row say (u at the end - u beside it)/h = 0.
inline void one_sided_ends(System& system, const Vector& x) {
    //: todo("one_sided_ends", system, x);
    const double h = x[1] - x[0];
    for (const int i : {0, length(x) - 1}) {
        system.A(i, i == 0 ? 1 : i - 1) = -1 / h;
        system.A(i, i) = 1 / h;
    }
    //: end
}
