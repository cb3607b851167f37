#include "common/testing/self_check_tally.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

double sag(const std::string& options, const Scratch& here = Scratch()) {
    return here.json("plate solve --no-files " + options)["max"].get<double>();
}

/// The unit disc in Gmsh's format. Ring r has 6r nodes.
std::string disc(int rings) {
    const auto number = [](int ring, int k) { return ring == 0 ? 1 : 2 + 3 * ring * (ring - 1) + k % (6 * ring); };
    std::string nodes = "1 0 0 0\n";
    std::string triangles;
    int count = 0;
    for (int r = 1; r <= rings; ++r) {
        for (int k = 0; k < 6 * r; ++k) {
            const double angle = std::numbers::pi * k / (3 * r);
            nodes +=
                fmt::format("{} {} {} 0\n", number(r, k), r * std::cos(angle) / rings, r * std::sin(angle) / rings);
            const int inner = k - k / r;
            triangles +=
                fmt::format("{} 2 0 {} {} {}\n", ++count, number(r, k), number(r, k + 1), number(r - 1, inner));
            if (k % r != 0)
                triangles += fmt::format("{} 2 0 {} {} {}\n", ++count, number(r, k), number(r - 1, inner),
                                         number(r - 1, inner - 1));
        }
    }
    return fmt::format("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}\n{}$EndNodes\n$Elements\n{}\n{}$EndElements\n",
                       1 + 3 * rings * (rings + 1), nodes, count, triangles);
}

}  // namespace

TEST_CASE("the demonstration has the orders 2 and 1, and the known sags of the square") {
    const auto tables = run_exercise("plate", {"solution", "moments", "orders", "balcony"})["tables"];
    CHECK(tables["orders"].back()["l2_order"] == within(2, 0.01));
    CHECK(tables["orders"].back()["energy_order"] == within(1, 0.01));
    CHECK(tables["squares"][0]["extrapolated"] == within(0.00126532, 1e-4));
    CHECK(tables["squares"][1]["extrapolated"] == within(0.00406235, 1e-4));
}

TEST_CASE("the unit disc sags by 1/64 when clamped, and by (5 + nu)/(1 + nu) times that when supported") {
    const Scratch here;
    here.write("disc.msh", disc(50));
    CHECK(sag("--mesh disc.msh --clamped all", here) == within(1.0 / 64, 2e-3));
    CHECK(sag("--mesh disc.msh --supported all --rigidity 2 --f 6", here) == within(3 * 5.3 / 1.3 / 64, 2e-3));
}

TEST_CASE("with free sides and nu = 0, the plate is a beam") {
    CHECK(sag("--clamped left --poisson-ratio 0") == within(1.0 / 8, 1e-3));
    const auto bridge = Scratch().json("plate solve --supported left --supported right --poisson-ratio 0 --no-files");
    CHECK(bridge["max"] == within(5.0 / 384, 3e-3));
    CHECK(bridge["moment"] == within(1.0 / 8, 3e-3));
    CHECK(bridge["warnings"].empty());
}

TEST_CASE("a named part overrides all, and a derived load keeps the orders") {
    CHECK(sag("--n 15 --clamped all --supported top") ==
          sag("--n 15 --supported all --clamped left --clamped right --clamped bottom"));
    const auto study =
        Scratch().json("plate study --clamped all --exact '(x*(1-x)*y*(1-y))^2*exp(x)' --rigidity 3 --no-files");
    CHECK(study["warnings"].empty());
    CHECK(study["rows"].back()["orders"]["l2"] == within(2, 0.02));
}

TEST_CASE("a typed support replaces that of the case, and the moment is given for a finer mesh too") {
    CHECK(sag("--n 15 --case clamped --supported all") == sag("--n 15 --supported all"));
    // Timoshenko's table has -0.0513 in the middle of a clamped side.
    check_mentions(Scratch().run("plate solve --no-files").out, "On that mesh the largest principal moment is -0.049");
    check_mentions(Scratch().run("plate solve --mesh lshape --n 7 --no-files").out, "unbounded");
}

TEST_CASE("a plate that can move is refused, and what cannot be trusted is flagged") {
    const Scratch here;
    check_refused(here, "plate solve --f 1", "can move");
    check_refused(here, "plate solve --supported top", "one line");
    check_refused(here, "plate solve --clamped top --supported top", "same edges");
    check_refused(here, "plate solve --clamped lfet", "'left'");
    check_refused(here, "plate solve --poisson-ratio 0.7", "0.5");
    check_refused(here, "plate solve --rigidity 0", "positive");
    check_mentions(here.run("plate solve --n 7 --no-files").err, "estimated error");
    check_mentions(here.run("plate solve --clamped all --f '(x-0.51)^2+(y-0.52)^2<1e-6' --no-files").err,
                   "estimated error");
    check_mentions(here.run("plate solve --clamped all --exact 'sin(pi*x)*sin(pi*y)' --no-files").err, "a slope of 0");
}

TEST_CASE("the self-check neither misses a wrong answer nor cries wolf, on random patches of load") {
    using std::numbers::pi;
    auto uniform = uniform_from(9);
    const Scratch here;
    SelfCheckTally tally;
    for (int k = 0; k < 12; ++k) {
        const double from = uniform(0.15, 0.45);
        const double to = from + std::pow(10, uniform(k % 2 == 0 ? -2.3 : -0.5, -0.3));
        const std::string command =
            fmt::format("plate solve --supported all --f '({0}<x<{1})*({0}<y<{1})' --n {2} --out . --no-plot", from, to,
                        static_cast<int>(k % 2 == 0 ? uniform(3, 20) : uniform(20, 32)));
        INFO(command);
        const JsonValue result = here.json(command);
        const std::vector<double> x = here.column("solution.dat", 0);
        const std::vector<double> y = here.column("solution.dat", 1);
        std::vector<double> error = here.column("solution.dat", 2);
        std::vector<double> truth(x.size());
        const auto mode = [&](int m, double s) {
            return 2 * (std::cos(m * pi * from) - std::cos(m * pi * to)) / (m * pi) * std::sin(m * pi * s);
        };
        for (int i = 0; i < length(x); ++i) {
            for (int m = 1; m < 16; ++m) {  // Navier's double sine series
                for (int n = 1; n < 16; ++n)
                    truth[i] += mode(m, x[i]) * mode(n, y[i]) / std::pow(pi * pi * (m * m + n * n), 2);
            }
            error[i] -= truth[i];
        }
        tally.add(result, max_norm(error) / max_norm(truth));
    }
    tally.check(3);
}
