#include "common/testing/programs.hpp"

using namespace bvp::testing;

TEST_CASE("lab 3 shows what its exercise asks for") {
    const auto report = run_exercise("lab03_mixed", {"mixed", "lifting", "flux_sign", "closures"});
    const auto& tables = report["tables"];
    CHECK(tables["mixed"].back()["l2_order"].get<double>() == within(2, 0.05));
    CHECK(tables["conditions"].size() == 9);
    for (const auto& row : tables["conditions"]) CHECK(row["order"].get<double>() == within(2, 0.05));

    // The wrong sign adds a solution with slope -2g = -6 at one end and value 0 at the other.
    CHECK(tables["flux_sign"].back()["with +alpha g"].get<double>() == within(6 * std::tanh(1), 1e-4));
    CHECK(tables["closures"].back()["one-sided order"].get<double>() == within(1, 0.05));
    CHECK(tables["closures"].back()["half cell order"].get<double>() == within(2, 0.05));
}
