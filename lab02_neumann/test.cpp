#include "common/testing/programs.hpp"

using namespace bvp::testing;

TEST_CASE("lab 2 shows what its exercise asks for") {
    const auto report = run_exercise(
        "lab02_neumann", {"errors", "constant", "sine", "mixed", "dirac_off_node", "given_mean", "round_off"});
    const auto& tables = report["tables"];
    const auto last = [&](const char* table, const char* column) { return tables[table].back()[column].get<double>(); };
    for (const char* name : {"errors", "constant", "sine", "mixed"}) {
        CHECK(last(name, "max_order") == within(2, 0.05));
        CHECK(last(name, "l2_order") == within(2, 0.05));
        CHECK(last(name, "h1_order") == within(1, 0.05));
    }
    CHECK(last("sine_bounds", "h1_ratio") == within(0.907, 0.001));
    CHECK(last("sine_bounds", "l2_ratio") == within(0.552, 0.001));
    CHECK(last("sine_fd_bounds", "nodal_ratio") < 1);

    CHECK(last("dirac_on_node", "max") < 1e-13);
    CHECK(last("dirac_off_node", "max_order") == within(1, 0.05));
    CHECK(last("dirac_off_node", "l2_order") == within(1.5, 0.05));
    CHECK(last("dirac_off_node", "h1_order") == within(0.5, 0.05));
    CHECK(last("vanishing_c", "mean of u") == within(1e6, 1e-9));

    // The eigenvalues run from about 2h to 4/h, and the largest row sum of the inverse is (1 - sech(pi/2))/h.
    const double h = std::numbers::pi / 3e6;
    CHECK(last("round_off", "condition number") ==
          within(4 / (h * h) * (1 - 1 / std::cosh(std::numbers::pi / 2)), 0.01));
    CHECK(last("round_off", "direct") < 1e-10);
    CHECK(last("round_off", "cholesky") > 1e-6);
}
