#include "common/testing/programs.hpp"

using namespace bvp::testing;

TEST_CASE("lab 6 shows what its exercise asks for") {
    const auto tables =
        run_exercise("lab06_varcoef", {"smooth", "bar_on_node", "bar_off_node", "interface_orders"})["tables"];
    for (const char* name : {"frozen", "integrated", "interface_on_node"})
        CHECK(tables[name].back()["l2_order"].get<double>() == within(2, 0.02));
    CHECK(tables["interface_off_node"].back()["l2_order"].get<double>() == within(1, 0.05));
    for (const auto& row : tables["bar"]) {
        const double x0 = row["x0"];
        CHECK(row["exact flux"].get<double>() == within(1 / (x0 + (1 - x0) / 10), 1e-12));  // resistances in series
        CHECK((row["max error"].get<double>() < 1e-14) == (row["interface"] == "on a node"));
    }
}
