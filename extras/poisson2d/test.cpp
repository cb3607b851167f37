#include "common/io/report/escape.hpp"
#include "common/testing/programs.hpp"
#include "common/testing/self_check_tally.hpp"

using namespace bvp;
using namespace bvp::testing;
using std::numbers::pi;

namespace {

std::string plate(int format) { return fmt::format("{}/extras/poisson2d/meshes/plate{}.msh", BVPLAB_SOURCE, format); }

JsonValue last_orders(const std::string& options) {
    const auto study = Scratch().json("poisson2d study --no-files " + options);
    CHECK(study["warnings"].empty());
    return study["rows"].back()["orders"];
}

}  // namespace

TEST_CASE("the demonstration has the orders 2 and 1 on the square, and 4/3 and 2/3 on the L") {
    const auto tables =
        run_exercise("poisson2d", {"mesh", "solution", "square", "l_shape", "l_shape_error", "drum"})["tables"];
    CHECK(tables["square"].back()["l2_order"] == within(2, 0.01));
    CHECK(tables["square"].back()["h1_order"] == within(1, 0.01));
    CHECK(tables["l_shape"].back()["l2_order"] == within(4.0 / 3, 0.03));
    CHECK(tables["l_shape"].back()["h1_order"] == within(2.0 / 3, 0.03));
}

TEST_CASE("with one unknown, each load rule gives what a hand calculation does") {
    // The diagonal entry is 4. Each of the six triangles at the node has the area 1/8, and f is 0 at the node.
    for (const auto& [rule, load] :
         {std::pair("vertex", 0.0), {"centroid", 1.0 / 36}, {"edge-midpoint", 1.0 / 48}, {"gauss", 1.0 / 48}}) {
        const auto result = Scratch().json(fmt::format(
            "poisson2d solve --n 1 --f '(x-0.5)^2+(y-0.5)^2' --dirichlet all=0 --no-files --load {}", rule));
        CHECK(std::abs(result["max"].get<double>() - load / 4) < 1e-16);
    }
}

TEST_CASE("study says why an inner corner lowers the orders") {
    check_mentions(notes_of(Scratch().json("poisson2d study --case corner --levels 2 --no-files")), "270 degrees");
}

TEST_CASE("the torsion of a square bar has its known centre value") {
    CHECK(Scratch().json("poisson2d solve --f 1 --dirichlet all=0 --n 199 --no-files")["max"] ==
          within(0.0736713533, 3e-5));
}

TEST_CASE("mixed conditions and varying coefficients keep the orders") {
    const std::string data = R"x(--alpha 1+x --c y --exact "exp(x+2y)" --f "(y-6-5x)*exp(x+2y)" )x";
    const std::string ends = R"x(--dirichlet "left=exp(2y)" --dirichlet "top=exp(x+2)" )x"
                             R"x(--neumann "right=2exp(1+2y)" --neumann "bottom=-2(1+x)exp(x)")x";
    for (const std::string& options :
         {data + ends, data + ends + " --mass lumped --load centroid",
          std::string("--exact 'cos(pi*x)*y^3' --bc neumann"), std::string("--f 'cos(pi*x)*cos(pi*y)' --c 1")}) {
        INFO(options);
        CHECK(last_orders(options)["l2"] == within(2, 0.04));
    }
}

TEST_CASE("both of Gmsh's formats give the same mesh, on which a plane is reproduced") {
    for (const int format : {22, 41}) {
        const Scratch here;
        const auto result =
            here.json(fmt::format("poisson2d solve --mesh {} --f 0 --exact 1+2x-3y --dirichlet hot=1-3y --dirichlet "
                                  "hole=1+2x-3y --neumann cold=2 "
                                  "--neumann 'long sides=if(y>0.5,-3,3)' --no-plot --out .",
                                  shell_word(plate(format))));
        CHECK(result["warnings"].empty());
        CHECK(result["errors"]["h1"] < 1e-12);
        CHECK(result["nodes"] == 88);  // the file has one more, which no triangle uses
        CHECK(here.column("solution.dat", 2).size() == 88);
    }
    CHECK(last_orders("--exact 'sin(x)*exp(y)' --dirichlet hole --neumann all --mesh " + shell_word(plate(41)))["l2"] ==
          within(2, 0.03));
}

TEST_CASE("a broken mesh file is refused with its line") {
    const Scratch here;
    const std::string head = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 0 1 0\n";
    const auto refused = [&](const std::string& text, const char* message) {
        here.write("m.msh", text);
        check_refused(here, "poisson2d solve --mesh m.msh", message);
    };
    const auto with = [&](const char* node, const char* element) {
        return fmt::format("{}{}\n$EndNodes\n$Elements\n2\n1 2 0 1 2 3\n{}\n$EndElements\n", head, node, element);
    };
    refused(with("4 1 1 0", "2 2 0 2 3 9"), "line 14: the element uses the node 9");
    refused(with("4 2 0 0", "2 2 0 1 2 4"), "line 14: this triangle has no area");
    refused(with("4 0.2 0.2 0", "2 2 0 2 3 4"), "overlaps");
    refused(with("4 1 1 0", "2 3 0 1 2 4 3"), "line 14: the element of type 3 is a quadrangle");
    refused(with("4 1 nan 0", "2 2 0 2 3 4"), "line 9: y should stand here");
    refused(with("4 1 1 5", "2 2 0 2 3 4"), "line 9: the mesh must lie in a plane");
    refused(with("3 1 1 0", "2 2 0 2 3 4"), "line 9: the node 3 is given twice");
    refused(head + "$EndNodes\n", "line 9");
    refused("$MeshFormat\n4 0 8\n", "line 2: the format 4 is not read");
    refused("Point(1) = {0, 0, 0};", "line 1: a Gmsh mesh starts with");
    for (const int format : {22, 41}) {
        const std::string whole = read_bytes(plate(format));
        for (int kept = 20; kept < length(whole) - 2; kept += 397) refused(whole.substr(0, kept), "line ");
    }
}

TEST_CASE("heat and waves are of second order, and the membrane keeps its energy") {
    for (const std::string equation : {"heat", "wave"})
        CHECK(
            last_orders("--exact 'exp(x)*cos(y+3t)' --dirichlet left --neumann all --t-end 0.5 --levels 4 --equation " +
                        equation)["l2"] == within(2, 0.04));
    const Scratch here;
    const auto energy = here.json(
        "poisson2d solve --equation wave --u0 'sin(pi*x)*sin(pi*y)' --dirichlet all=0 --t-end 20 --steps 50 --no-files")
                            ["energy"];
    CHECK(energy["first"] == within(pi * pi / 4, 0.002));
    CHECK(energy["last"] == within(energy["first"], 1e-12));
    check_mentions(here.run("poisson2d solve --case plate --theta 0 --mass lumped --n 9 --steps 30 --no-files").err,
                   "--steps 40 or more");
}

TEST_CASE("a great contrast, a tiny c and a jump of u0 lose nothing") {
    const Scratch here;
    CHECK(here.json("poisson2d solve --f 1 --alpha '1+1e7*(x>0.5)' --dirichlet left=0 --n 127 --no-files")["max"] ==
          within(0.375, 1e-4));
    CHECK(here.json("poisson2d solve --f 1 --c 1e-6 --n 127 --no-files")["max"] == within(1e6, 1e-9));
    CHECK(here.json("poisson2d solve --u0 'x<0.5' --t-end 9 --theta 1 --no-files")["max"] == within(0.5, 1e-9));
}

TEST_CASE("what the mesh or the steps cannot resolve gets a warning, and the command line wins over a file") {
    const Scratch here;
    check_mentions(here.run("poisson2d solve --f 1 --alpha 1e-8 --c 1 --bc D --no-files").err, "cannot resolve");
    check_mentions(here.run("poisson2d solve --u0 1 --bc D --steps 10 --no-files").err, "zigzag");
    here.write("p.ini", "dirichlet = left=1\ndirichlet = right=2\n");
    CHECK(here.json("poisson2d solve --problem p.ini --neumann right=3 --no-files")["max"] == within(4, 1e-12));
}

TEST_CASE("bad input is refused with its cause") {
    const Scratch here;
    check_refused(here, "poisson2d solve --f 1", "no solution");
    check_refused(here, "poisson2d solve --f 'x-0.5'", "--mean");
    check_refused(here, "poisson2d solve --dirichlet lfet=0", "'left'");
    check_refused(here, "poisson2d solve --dirichlet top=0 --neumann top=1", "same edges");
    check_refused(here, "poisson2d solve --dirichlet top", "NAME=FORMULA");
    check_refused(here, "poisson2d solve --alpha y-0.5", "alpha must be positive");
    check_refused(here, "poisson2d solve --f t --dirichlet all=0", "time");
    check_refused(here, "poisson2d solve --n 5000", "limit");
}

TEST_CASE("quadratic triangles reproduce a quadratic, and have the orders 3 and 2") {
    const auto exact = Scratch().json(
        "poisson2d solve --degree 2 --exact 'x^2+3x*y-y^2/2' --alpha 1+x --c 2 --dirichlet hot --neumann all "
        "--no-files --mesh " +
        shell_word(plate(41)));
    CHECK(exact["errors"]["h1"] < 1e-11);
    const auto orders =
        last_orders("--degree 2 --alpha 1+x --c y --exact 'exp(x+2y)' --dirichlet left --neumann all --levels 4");
    CHECK(orders["l2"] == within(3, 0.02));
    CHECK(orders["h1"] == within(2, 0.02));
    CHECK(Scratch().json("poisson2d solve --degree 2 --f 1 --bc D --n 31 --no-files")["max"] ==
          within(0.0736713533, 1e-6));
    check_refused(Scratch(), "poisson2d solve --degree 2 --mass lumped", "--degree 1");
}

TEST_CASE("an exact solution whose flux jumps is refused, and one whose flux is continuous is not") {
    const Scratch here;
    for (const std::string data :
         {"--exact x --alpha 'if(x<0.5,1,3)'", "--exact 'abs(x+2y-1)'", "--exact 'x^2+y^2' --alpha '1+(x^2+y^2<0.3)'"})
        check_refused(here, "poisson2d study " + data, "flux");
    for (const std::string data :
         {"--exact y --alpha 'if(x<0.5,1,3)'", "--exact 'if(x<0.5,3x,x+1)' --alpha 'if(x<0.5,1,3)'"})
        CHECK(here.json("poisson2d solve --no-files " + data)["errors"]["max"] < 1e-13);
}

TEST_CASE("between free edges, a c as small as round-off still fixes the level") {
    for (const std::string degree : {"1", "2"}) {
        for (const double c : {1e-6, 1e-9, 1e-15, 1e-30, -1e-12}) {
            CAPTURE(c);
            const auto solve = [&](const std::string& f) {
                return Scratch().json(
                    fmt::format("poisson2d solve --bc neumann --no-files --degree {} --c {} --f '{}'", degree, c, f));
            };
            const auto balanced = solve("cos(pi*x)");
            CHECK(balanced["max"] == within(1 / (pi * pi), 3e-3));
            CHECK(balanced["min"] == within(-1 / (pi * pi), 3e-3));
            CHECK(solve("2 + cos(pi*x)")["max"] == within(2 / c + 1 / (pi * pi), 1e-9));
        }
    }
}

TEST_CASE("a great contrast between free edges loses nothing") {
    // The stiff half is level, and the other falls from it by the integral of x(1 - x)/2 up to 1/2.
    const auto result =
        Scratch().json("poisson2d solve --f x-0.5 --mean 0 --alpha 'if(x<0.5,1,1e9)' --n 255 --no-files");
    CHECK(result["max"].get<double>() - result["min"].get<double>() == within(1.0 / 24, 1e-4));
    check_mentions(notes_of(result), "skipped");
}

TEST_CASE("a doubled interface and periodic sides get a warning, and format 2's entities are passed over") {
    const Scratch here;
    const auto run = [&](const std::string& more, const char* second) {
        here.write("m.msh", fmt::format("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n{}$Nodes\n5\n1 0 0 0\n2 1 0 0\n3 0 1 "
                                        "0\n4 1 1 0\n5 0 1 0\n$EndNodes\n"
                                        "$Elements\n2\n1 2 0 1 2 3\n2 2 0 {}\n$EndElements\n",
                                        more, second));
        return here.run("poisson2d solve --mesh m.msh --dirichlet all=x --no-files").err;
    };
    check_mentions(run("", "2 4 5"), "doubled interface");
    check_mentions(run("$Periodic\n1\n1 2 4\n0\n$EndPeriodic\n", "2 4 3"), "$Periodic");
    CHECK(run("$Entities\n1 0 0 0\n1 0\n$EndEntities\n", "2 4 3").empty());
    check_mentions(
        notes_of(here.json("poisson2d study --levels 1 --exact x --no-files --mesh " + shell_word(plate(22)))),
        "polygon");
}

TEST_CASE("the self-check neither misses a wrong answer nor cries wolf, on random peaks and drums") {
    auto uniform = uniform_from(15);
    SelfCheckTally tally;
    for (int k = 0; k < 8; ++k) {
        // A unit of heat spreads evenly over the insulated square.
        const auto heat = Scratch().json(fmt::format(
            "poisson2d solve --u0 'exp(-((x-{})^2+(y-{})^2)/{w})/(pi*{w})' --t-end 3 --theta 1 --n 15 --no-files",
            uniform(0.4, 0.6), uniform(0.4, 0.6), fmt::arg("w", std::pow(10, -2.0 - k * uniform(0.4, 0.7)))));
        tally.add(heat, std::abs(heat["max"].get<double>() - 1));
        // At these times the drum is back where it began.
        const auto drum = Scratch().json(
            fmt::format("poisson2d solve --equation wave --exact 'sin(pi*x)*sin(pi*y)*cos(sqrt(2)*pi*t)' --t-end "
                        "'{}*sqrt(2)' --steps {} --n 15 --no-files",
                        1 + k / 2, static_cast<int>(std::pow(2, uniform(3, 8)))));
        tally.add(drum, drum["errors"]["nodal"].get<double>());
    }
    tally.check(3);
}

TEST_CASE("the self-check sees the error between the nodes, but for that at a jump of the boundary values") {
    const auto solve = [](const std::string& options) {
        return Scratch().json("poisson2d solve --no-files " + options);
    };
    for (const std::string options : {"--exact 'sin(48x)'", "--exact x^40 --n 15", "--exact x^40 --n 7 --degree 2"}) {
        const auto result = solve(options);
        CHECK(result["estimate"] == within(result["errors"]["max"].get<double>(), 0.3));
        CHECK(result["warnings"].size() == 1);
    }
    // Quadratic triangles have this u exactly, so any gap would be a fault of the comparison.
    CHECK(solve("--exact 'x^2-3x*y+y' --degree 2 --n 3")["estimate"] < 1e-12);
    for (const std::string options : {"--n 9", "--n 31", "--degree 2"})
        CHECK(solve("--f 0 --dirichlet all=0 --dirichlet top=100 " + options)["warnings"].empty());
    for (const std::string place : {"0.3", "0.5"})
        check_mentions(solve(fmt::format("--f 0 --dirichlet 'all=x>{}'", place))["warnings"].back().get<std::string>(),
                       "boundary values jump");
}

TEST_CASE("the heat of a narrow peak is kept, or its loss is flagged") {
    // A unit of heat at the centre leaves 4 exp(-2 pi^2 t) there.
    const double truth = 4 * std::exp(-std::pow(std::numbers::pi, 2) / 2);
    const std::string command =
        "poisson2d solve --no-files --dirichlet all=0 --t-end 0.25 --theta 1 --steps 1000 --n 15 ";
    const auto peak = Scratch().json(command + "--u0 'exp(-1e4*((x-0.5)^2+(y-0.5)^2))*1e4/pi'");
    CHECK(peak["estimate"] == within(peak["max"].get<double>() - truth, 0.02));
    CHECK(peak["warnings"].size() == 1);
    CHECK(Scratch().json(command + "--degree 2 --u0 '64*(|x-0.5|<1/16)*(|y-0.5|<1/16)'")["max"] ==
          within(truth * std::pow(std::sin(std::numbers::pi / 16) * 16 / std::numbers::pi, 2), 0.02));
}

TEST_CASE("a study warns if even its last mesh is too coarse") {
    check_mentions(Scratch().run("poisson2d study --f 1 --c 1e6 --dirichlet all=0 --levels 2 --no-files").err,
                   "reaction");
}
