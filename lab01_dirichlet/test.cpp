#include "common/testing/programs.hpp"

using namespace bvp::testing;

TEST_CASE("lab 1 shows what its exercise asks for") {
    const auto report = run_exercise("lab01_dirichlet", {"hats", "ordering", "fd_and_p1", "loads", "shrinking_load",
                                                         "patch", "growing_c", "maximum_principle", "solvers"});
    const auto& tables = report["tables"];
    check_mentions(notes_of(report), "the computed one is -0.045000");  // 1/8 - 1/4 + 2/25
    check_mentions(notes_of(report), "'f >= 0 gives u >= 0' holds");
    check_mentions(notes_of(report), "u1 <= u2' holds");

    // A unit load of width w differs from a point load by w/8 under its middle.
    CHECK(tables["shrinking_load"].back()["distance to the point load's u"].get<double>() == within(0.1 / 8, 0.02));
    for (const auto& row : tables["growing_c"]) {
        CHECK(row["max c u"].get<double>() == within(1 - 1 / std::cosh(std::sqrt(row["c"].get<double>()) / 2), 0.002));
    }
    for (const auto& row : tables["maximum_principle"]) {
        CHECK((row["min u, P1"].get<double>() < 0) == (row["c h^2"].get<double>() > 6));
        CHECK(row["min u, FD"].get<double>() >= 0);
    }
    const auto& solvers = tables["solvers"];
    CHECK(solvers[4]["Jacobi"].get<double>() == within(4 * solvers[3]["Jacobi"].get<double>(), 0.01));
    CHECK(solvers[4]["ratio"].get<double>() == within(0.5, 0.01));
    CHECK(solvers[4]["distance to Cholesky"].get<double>() < 1e-10);
}

TEST_CASE("its sentences follow the data") {
    const Scratch here;
    check_mentions(notes_of(here.json("lab01_dirichlet --no-files --c 1e5 --n 9")), "'f >= 0 gives u >= 0' fails");
    check_mentions(notes_of(here.json("lab01_dirichlet --no-files --beta 1")), "does not suit the problem");
}
