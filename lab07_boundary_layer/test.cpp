#include "common/testing/programs.hpp"

using namespace bvp::testing;

TEST_CASE("lab 7 shows what its exercise asks for") {
    const auto tables =
        run_exercise("lab07_boundary_layer", {"uniform", "countermeasures", "meshes", "layer", "convection"})["tables"];
    struct Expected {
        int row;  // eps = 1e-4, 1e-8 and 1e-12
        double uniform;
        double largest;
        double bakhvalov;
    };
    for (const Expected expected :
         {Expected{1, 4.81e-2, 1.000, 1.7e-4}, {3, 9.17e-1, 1.267, 1.9e-4}, {5, 9.98e-1, 1.268, 1.9e-4}}) {
        const auto& errors = tables["countermeasures"][expected.row];
        CHECK(errors["uniform"].get<double>() == within(expected.uniform, 0.001));
        CHECK(errors["Shishkin"].get<double>() == within(9.48e-3, 0.001));
        CHECK(std::abs(errors["Bakhvalov"].get<double>() - expected.bakhvalov) <= 0.05e-4);
        CHECK(std::abs(tables["uniform"][expected.row]["largest value"].get<double>() - expected.largest) <= 0.0005);
    }
    CHECK(std::abs(tables["uniform"][5]["lumped: nodal error"].get<double>() - 1.6e-8) <= 0.05e-8);
    CHECK(std::abs(tables["uniform"][5]["lumped: max error"].get<double>() - 0.999) <= 0.0005);
    for (const auto& row : tables["countermeasures"]) {
        CHECK(row["adaptive"].get<double>() < 1e-4);
        CHECK(row["adaptive n"].get<int>() < 1000);
    }
    for (const auto& row : tables["convection"]) {
        // Both schemes are solved by r^i, and the error is largest at the last node.
        const double peclet = row["Peclet"];
        const auto error = [&](double r) {
            return std::abs((1 / r - std::pow(r, -20)) / (1 - std::pow(r, -20)) - std::exp(-2 * peclet));
        };
        if (peclet > 1) CHECK(row["centred"] == within(error((1 + peclet) / (1 - peclet)), 1e-9));
        if (peclet > 1) CHECK(row["upwind"] == within(error(1 + 2 * peclet), 1e-9));
        CHECK(row["fitted"] < 1e-14);
    }
    for (const auto& row : tables["finer_uniform"])
        CHECK(row["max error"].get<double>() < 1.0 / 128);  // h^2 max|u''|/8
}
