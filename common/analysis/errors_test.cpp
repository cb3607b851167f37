#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

/// The errors of the function 0 on three elements: the norms of the exact solution itself.
Errors norms_of(const char* exact) {
    return measure_errors({Mesh({0, 0.4, 0.5, 1}), Method::p1, {0, 0, 0, 0}}, parse_formula(exact));
}

}  // namespace

TEST_CASE("the norms are right to 1% with a layer of width 1e-6 inside an element") {
    const double w = 1e-6;
    const Errors boundary = norms_of("exp(-x/1e-6)");
    CHECK(boundary.l2 == within(std::sqrt(w / 2), 0.01));
    CHECK(boundary.h1 == within(std::sqrt(1 / (2 * w)), 0.01));

    const Errors spike = norms_of("exp(-((x-0.77)/1e-6)^2)");
    const double root = std::sqrt(std::numbers::pi / 2);
    CHECK(spike.nodal == 0);
    CHECK(spike.max == within(1, 0.01));
    CHECK(spike.l2 == within(std::sqrt(w * root), 0.01));
    CHECK(spike.h1 == within(std::sqrt(root / w), 0.01));

    CHECK(norms_of("tanh((x-0.123)/1e-6)").h1 == within(std::sqrt(4 / (3 * w)), 0.01));
    CHECK(norms_of("1/(1+exp(-(x-0.123)/1e-6))").h1 == within(std::sqrt(1 / (6 * w)), 0.01));
    CHECK(norms_of("x/1e-6*exp(-x/1e-6)").max == within(std::exp(-1), 0.01));
}

TEST_CASE("and with a kink, or a singular slope") {
    const Errors kink = norms_of("max(0, 1 - |x-0.2|/1e-6)");
    CHECK(kink.max == within(1, 0.01));
    CHECK(kink.l2 == within(std::sqrt(2e-6 / 3), 0.01));
    CHECK(kink.h1 == within(std::sqrt(2e6), 0.01));
    CHECK(norms_of("x^0.75").h1 == within(0.75 * std::sqrt(2), 0.01));
    CHECK(norms_of("sqrt(x)").h1 == infinity);
}

TEST_CASE("the max error is found between the nodes, on fine meshes too") {
    // P1 interpolates x^2 here, and P2 interpolates x^3.
    for (const int n : {1, 10, 3000}) {
        const double h = 1.0 / (n + 1);
        const Formula square = parse_formula("x^2");
        const Formula cube = parse_formula("x^3");
        CHECK(measure_errors(solve(with_solution({}, square), n), square).max == within(h * h / 4, 0.01));
        if (n > 1500) continue;  // P2's error there is as small as round-off
        CHECK(measure_errors(solve(with_solution({}, cube), n, {.method = Method::p2}), cube).max ==
              within(std::pow(h, 3) * std::sqrt(3) / 36, 0.01));
    }
}
