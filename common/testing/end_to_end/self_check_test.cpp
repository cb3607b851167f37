// The self-check of `solve`, on random problems whose solutions have closed forms.
#include <functional>

#include "common/testing/self_check_tally.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

struct KnownProblem {
    std::string options;
    std::function<double(double)> truth;
};

KnownProblem draw_problem(int family, const std::function<double(double, double)>& uniform) {
    const double p = uniform(0.2, 0.7);
    const double w = std::pow(10, uniform(-3.5, -0.6));
    const double k = std::pow(10, uniform(-4, 2));
    const double s = std::pow(10, uniform(-3, 0));
    const double omega = uniform(1, 40);
    const auto part = [=](double x) { return std::clamp(x - p, 0.0, w); };
    // Twice integrated, a load with the second antiderivative g gives this between fixed ends.
    const auto fixed = [](const std::function<double(double)>& g) {
        return [=](double x) { return g(0) + x * (g(1) - g(0)) - g(x); };
    };
    switch (family) {
        case 0:
            return {fmt::format("--alpha 'if({0}<x<{0}+{1}, {2}, 1)' --c 0 --f 0 --right du=1", p, w, k),
                    [=](double x) { return x + part(x) * (1 / k - 1); }};
        case 1:
            return {fmt::format("--c 0 --f '{0}<x<{0}+{1}'", p, w),
                    fixed([=](double x) { return part(x) * (x - p - part(x) / 2); })};
        case 2:
            return {fmt::format("--c 0 --f 'exp(-((x-{})/{})^2)'", p, w), fixed([=](double x) {
                        const double z = (x - p) / w;
                        return w * w / 2 * (std::sqrt(std::numbers::pi) * z * std::erf(z) + std::exp(-z * z));
                    })};
        case 3:
            return {fmt::format("--alpha '{}^2' --c 1 --f 1", s),
                    [=](double x) { return 1 - (std::exp(-x / s) + std::exp((x - 1) / s)) / (1 + std::exp(-1 / s)); }};
        case 4:
            return {fmt::format("--alpha {} --beta 1 --c 0 --f 0 --right u=1", s),
                    [=](double x) { return (std::exp((x - 1) / s) - std::exp(-1 / s)) / (1 - std::exp(-1 / s)); }};
        case 5:
            return {fmt::format("--c '-{}^2' --f 0 --right u=1", omega),
                    [=](double x) { return std::sin(omega * x) / std::sin(omega); }};
        default:
            return {fmt::format("--alpha '({}^2+(x-{})^2)' --c 0 --f 0 --right u=1", w, p), [=](double x) {
                        return (std::atan((x - p) / w) + std::atan(p / w)) /
                               (std::atan((1 - p) / w) + std::atan(p / w));
                    }};
    }
}

}  // namespace

TEST_CASE("the self-check neither misses a wrong answer nor cries wolf, and its estimate is right") {
    auto uniform = uniform_from(7);
    const Scratch here;
    SelfCheckTally tally;
    for (int k = 0; k < 420; ++k) {
        const auto [options, truth] = draw_problem(k % 7, std::ref(uniform));
        const std::string command = fmt::format(
            "lab01_dirichlet solve --a 0 --b 1 {} --n {} --method {} --out . --no-plot", options,
            static_cast<int>(std::pow(2, uniform(2.5, 9.5))),
            std::array{"fd", "p1", "fv", "p1 --load simpson --mass lumped", "p1 --coefficients midpoint"}.at(k % 5));
        INFO(command);
        const JsonValue result = here.json(command);
        const std::vector<double> x = here.column("solution.dat", 0);
        const std::vector<double> u = here.column("solution.dat", 1);
        double size = 0;
        double at_nodes = 0;
        double anywhere = 0;
        for (int i = 0; i + 1 < length(x); ++i) {
            at_nodes = std::max(at_nodes, std::abs(u[i + 1] - truth(x[i + 1])));
            for (int j = 0, parts = 20'000 / length(x); j <= parts; ++j) {
                const double value = truth(std::lerp(x[i], x[i + 1], 1.0 * j / parts));
                size = std::max(size, std::abs(value));
                anywhere = std::max(anywhere, std::abs(value - std::lerp(u[i], u[i + 1], 1.0 * j / parts)));
            }
        }
        tally.add(result, at_nodes / size, anywhere / size);
        CHECK(std::abs(result["estimate"].get<double>() - anywhere) <= 0.2 * anywhere + 1e-9 * size);
    }
    tally.check(100);
}

TEST_CASE("a tiny c between free ends loses nothing, and a pole of c may sit where u = 0") {
    const Scratch here;
    const std::string solve = "lab06_varcoef solve --a 0 --b 1 --no-files ";
    constexpr double pi = std::numbers::pi;
    for (const std::string data : {"--c 1e-6", "--c 1e-30 --method p2", "--c 1e-6 --method fd --n 999"}) {
        const JsonValue result = here.json(fmt::format("{}--alpha 2e11 --f 'cos(pi*x)' --bc N {}", solve, data));
        CHECK(result["max"] == within(1 / (2e11 * pi * pi), 1e-5));
        CHECK(result["min"] == within(-1 / (2e11 * pi * pi), 1e-5));
    }
    CHECK(here.json(solve + "--alpha 1 --c 1e-12 --f 1+x --bc N")["max"] == within(1.5e12, 1e-12));
    CHECK(here.json(solve + "--alpha x --c 1/x --f x^2 --exact '(x-x^3)/8' --method p3")["errors"]["max"] < 1e-12);
    check_refused(here, solve + "--alpha x --c 1/x --f 0 --left u=1", "diverges");
    check_refused(here, "lab06_varcoef solve --a -1 --b 1 --alpha 0.01 --beta x --c -1 --f 0 --left u=1 --right u=2",
                  "ill-conditioned");
}

TEST_CASE("the exercises' sentences stay true when the data change") {
    const auto run = [](const std::string& command) { return Scratch().json(command + " --no-files"); };
    check_mentions(notes_of(run("lab01_dirichlet --left u=-1")), "u >= 0' does not apply");
    check_mentions(notes_of(run("lab01_dirichlet --alpha 2e11")), "peaks at 6.25e-13");
    CHECK(run("lab04_quadratic --c 0 --f 1")["tables"]["equal_cost"].back()["P1/P2"].is_null());
    CHECK(run("lab05_quadrature --c 0 --f 1")["tables"]["combinations"].back()["h^2/error"].is_null());
    check_mentions(notes_of(run("lab06_varcoef study --a 0 --b 1 --alpha 0.00281 --c '0.03*exp(0.07*x)' --f '1+x' "
                                "--left u=20 --right u=-20 --method p2")),
                   "agree with the theory");
}

TEST_CASE("round-off is named as such, at any scale") {
    const Scratch here;
    const auto run = [&](const std::string& command) { return here.json(command + " --no-files"); };
    check_mentions(here.run("lab01_dirichlet solve --bc N --c 1e-10 --solver thomas --n 1999 --no-files").err,
                   "round-off in this solver");
    const auto faint = run("lab01_dirichlet study --c 1e-12 --bc N --exact 'sin(x)' --levels 4");
    CHECK(faint["rows"].back()["orders"]["nodal"].is_null());
    // With c = 0, P1 interpolates. The L2 error for x(1 - x) is then h^2/sqrt(30).
    for (const double scale : {1e-200, 1e160})
        CHECK(run(fmt::format("lab01_dirichlet solve --c 0 --n 9 --exact '{}*x*(1-x)'", scale))["errors"]["l2"] ==
              within(scale * 0.01 / std::sqrt(30), 1e-9));
}

TEST_CASE("the exercises follow the sign of the load, the length of the rod, and what depends on eps") {
    const Scratch here;
    check_mentions(here.run("lab01_dirichlet --f -1 --c 0 --no-files").out, "FD peaks at -0.125");
    const auto longer = here.json("lab07_boundary_layer --a 0 --b 1000 --tol 0.01 --no-files");
    CHECK(longer["tables"]["finer_uniform"][0]["n"] == 39'999);
    check_mentions(here.run("lab07_boundary_layer --alpha 1 --no-files").err, "does not depend on eps");
}
