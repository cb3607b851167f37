// Centred differences for -u'' + beta u' + c u = f as a student writes them, with a factor to spoil each term.
#pragma once

#include <fmt/format.h>

#include "common/testing/checks.hpp"

namespace bvp::testing {

struct Stencil {
    static constexpr int n = 19;
    static constexpr double h = 1.0 / (n + 1);
    static Problem problem() {
        return {.beta = 2,
                .c = 3,
                .f = parse_formula("9*exp(x) + 4*sin(7*x)"),
                .left = dirichlet(1),
                .right = dirichlet(-0.5)};
    }

    std::vector<std::vector<double>> matrix = std::vector(n + 2, std::vector<double>(n + 2));
    std::vector<double> load = std::vector<double>(n + 2);

    explicit Stencil(double diffusion = 1, double convection = 1, double reaction = 1, double source = 1) {
        for (int i = 1; i <= n; ++i) {
            matrix[i][i - 1] = -diffusion / (h * h) - convection / h;
            matrix[i][i] = 2 * diffusion / (h * h) + 3 * reaction;
            matrix[i][i + 1] = -diffusion / (h * h) + convection / h;
            load[i] = source * (9 * std::exp(i * h) + 4 * std::sin(7 * i * h));
        }
        matrix[0][0] = matrix[n + 1][n + 1] = load[0] = 1;
        load[n + 1] = -0.5;
    }

    /// The lines "x u".
    std::string result(int digits = 16) const {
        std::vector<double> pivot{matrix[0][0]};
        std::vector<double> u = load;
        for (int i = 1; i <= n + 1; ++i) {
            pivot.push_back(matrix[i][i] - matrix[i][i - 1] * matrix[i - 1][i] / pivot[i - 1]);
            u[i] -= matrix[i][i - 1] * u[i - 1] / pivot[i - 1];
        }
        for (int i = n + 1; i >= 0; --i) u[i] = (u[i] - (i <= n ? matrix[i][i + 1] * u[i + 1] : 0)) / pivot[i];
        std::string text;
        for (int i = 0; i <= n + 1; ++i) text += fmt::format("{:.{}g} {:.{}g}\n", i * h, digits, u[i], digits);
        return text;
    }
};

}  // namespace bvp::testing
