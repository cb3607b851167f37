#include "common/testing/programs.hpp"

using namespace bvp::testing;

TEST_CASE("lab 5 shows what its exercise asks for") {
    const auto tables = run_exercise("lab05_quadrature", {"combinations", "lumping", "weak_rules"})["tables"];
    for (const auto& row : tables["combinations"]) {
        const bool is_the_odd_one = row["load"] == "trapezoid" && row["mass"] == "consistent";
        CHECK(row["order"].get<double>() == within(2, 0.01));
        CHECK(row["error/h^2"].get<double>() == within(is_the_odd_one ? 1.0 / 8 : 1.0 / 24, 0.001));
    }
    CHECK(tables["lumping"][0]["min u"].get<double>() < 0);
    CHECK(tables["lumping"][1]["0 <= u <= 1"] == "holds");
    for (const auto& row : tables["weak_rules"]) {
        CHECK(row["L2 order"].get<double>() ==
              within(row["load"] == "trapezoid" || row["load"] == "midpoint" ? 2 : 3, 0.02));
    }
}
