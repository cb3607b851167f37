// --ode, as a user types it.
#include "common/testing/programs.hpp"

using namespace bvp;
using namespace bvp::testing;

TEST_CASE("ode: Euler's equation converges to its solution, and check accepts what solve wrote") {
    const Scratch here;
    const std::string euler = R"( --ode "x^2 y'' + x y' = 0" --a 1 --b 2 --left "y(1)=0" --right "y'(2)=0.5")";
    CHECK(here.run("lab01_dirichlet solve --method p2 --no-plot --out ." + euler).status == 0);
    std::vector<double> logarithm = here.column("solution.dat", 0);
    for (double& x : logarithm) x = std::log(x);
    CHECK(largest_gap(here.column("solution.dat", 1), logarithm) < 1e-7);  // h^4 is 4e-7
    CHECK(here.json("lab01_dirichlet check solution.dat --no-files" + euler)["verdict"] == "correct");
}

TEST_CASE("ode: it stands in place of the coefficients, and the command line wins over a file") {
    const Scratch here;
    check_refused(here, R"(lab01_dirichlet solve --ode "y''=1" --c 2)", "already gives");
    here.write("parts.ini", "c = 5\nf = 7\n");
    here.write("whole.ini", "ode = y\" = 3\n");
    const std::string solve = "lab01_dirichlet solve --no-files --problem ";
    check_mentions(here.run(solve + R"(parts.ini --ode "y''=1")").out, "c = 0");
    check_mentions(here.run(solve + "whole.ini").out, "f = -3");
    check_mentions(here.run(solve + "whole.ini --f 4").out, "f = 4");
}
