#include "common/testing/programs.hpp"

using namespace bvp::testing;

TEST_CASE("lab 4 shows what its exercise asks for") {
    const auto report = run_exercise("lab04_quadratic", {"shape_functions", "coarse_mesh", "equal_h", "equal_cost"});
    const auto& p2 = report["tables"]["p2"].back();
    CHECK(p2["nodal_order"].get<double>() == within(4, 0.02));
    CHECK(p2["max_order"].get<double>() == within(3, 0.02));
    CHECK(p2["l2_order"].get<double>() == within(3, 0.02));
    CHECK(p2["h1_order"].get<double>() == within(2, 0.02));
    for (const auto& row : report["tables"]["equal_cost"]) CHECK(row["P2"].get<double>() < row["P1"].get<double>());
    check_mentions(Scratch().run("lab04_quadratic --no-files").out, "-8  16  -8  |     2  16   2  |     4");
}
