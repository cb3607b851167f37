#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;

TEST_CASE("a uniform mesh has n interior nodes, and hits round numbers") {
    const Mesh mesh = uniform_mesh({.a = -1, .b = 1}, 39);
    CHECK(mesh.elements() == 40);
    CHECK(mesh.is_uniform());
    CHECK(mesh.x(14) == -0.3);
    CHECK(mesh.x(20) == 0);
    CHECK(mesh.element_at(-1) == 0);
    CHECK(mesh.element_at(1) == 39);
    CHECK(halved(mesh).n() == 79);
}

TEST_CASE("a mesh that cannot be used is refused") {
    check_mentions(error_of([] { return Mesh({0, 0.5, 0.5, 1}); }), "must increase");
    check_mentions(error_of([] { return Mesh({0, not_a_number, 1}); }), "must increase");
    check_mentions(error_of([] { uniform_mesh({}, 2'000'000'000); }), "limit");
    check_mentions(error_of([] { uniform_mesh({.a = 1e10, .b = 1e10 + 1}, 1'000'000); }), "double precision");
}

TEST_CASE("a Shishkin mesh turns at min(1/4, 2 s ln(n + 1))") {
    const Mesh mesh = shishkin_mesh(built_in_problem("layer", {{"eps", 1e-8}}), 127);
    CHECK(mesh.x(32) == within(2e-4 * std::log(128), 1e-12));
    CHECK(1 - mesh.x(96) == within(2e-4 * std::log(128), 1e-10));
    CHECK(shishkin_mesh(built_in_problem("layer", {{"eps", 1e-2}}), 127).is_uniform());

    // Under convection only the outflow end has a layer, of width eps.
    const Mesh one_sided = shishkin_mesh(built_in_problem("convection", {{"eps", 1e-6}}), 63);
    CHECK(1 - one_sided.x(32) == within(2e-6 * std::log(64), 1e-8));
}

TEST_CASE("a Bakhvalov mesh gives each element an equal share of its density") {
    const double s = 1e-3;
    const Mesh mesh = bakhvalov_mesh(built_in_problem("layer", {{"eps", s * s}}), 40);
    const auto share = [&](int e) {
        constexpr int steps = 4000;
        double sum = 0;
        for (int k = 0; k < steps; ++k) {
            const double x = mesh.element(e).at((k + 0.5) / steps);
            sum += std::max(1.0, std::exp(-std::min(x, 1 - x) / (2 * s)) / s) * mesh.h(e) / steps;
        }
        return sum;
    };
    for (int e = 1; e < mesh.elements(); ++e) CHECK(share(e) == within(share(0), 1e-4));
}
