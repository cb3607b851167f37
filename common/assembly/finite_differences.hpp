// Step 4 of 7. Centred differences in flux form. Node i owns the cell between the midpoints on either side, and its
// row is the equation integrated over that cell:
//
//     alpha_{i-1/2} (u_i - u_{i-1})/h_left - alpha_{i+1/2} (u_{i+1} - u_i)/h_right
//         + beta_i (u_{i+1} - u_{i-1})/2 + cell * c_i u_i = cell * f_i,          cell = (h_left + h_right)/2.
//
// On a uniform mesh this is h times the familiar (-u_{i-1} + 2 u_i - u_{i+1})/h^2 + c u_i = f_i. Each term has a part
// from the left of the node and a part from its right. So FD too is a sum over elements, each with two half cells.
#pragma once

#include "common/assembly/finite_elements.hpp"

namespace bvp {

/// alpha is taken in the middle of the element, and the other data at its two nodes.
inline Element difference_element(double h, double alpha, Samples beta, Samples c, Samples f) {
    Element element;
    for (int i = 0; i < 2; ++i) {
        element.stiffness[i][i] = alpha / h;
        element.stiffness[i][1 - i] = -alpha / h;
        element.convection[i] = {-beta[i].value / 2, beta[i].value / 2};
        element.mass[i][i] = c[i].value * h / 2;
        element.load[i] = f[i].value * h / 2;
    }
    return element;
}

}  // namespace bvp
