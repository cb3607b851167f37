#include "common/bvplab.hpp"
#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

double nodal_order(const Problem& problem, const Scheme& scheme, int n = 127) {
    return study(problem, scheme, halvings(n, 2)).rows.back().orders.nodal.value_or(0);
}

}  // namespace

// Versteeg and Malalasekera print these in examples 4.3, 5.1 and 5.2.
TEST_CASE("finite volumes give the published tables") {
    const Scheme volumes{Method::fv};
    const auto inner = [](const Solution& solution) {
        return std::vector(solution.u.begin() + 1, solution.u.end() - 1);
    };
    CHECK(largest_gap(inner(solve({.c = 25, .f = 500, .left = dirichlet(100), .right = neumann(0)}, 4, volumes)),
                      {64.22, 36.91, 26.50, 22.60, 21.30}) < 0.01);
    const Problem flow{.alpha = 0.1, .beta = 0.1, .left = dirichlet(1)};
    CHECK(largest_gap(inner(solve(flow, 4, volumes)), {0.9421, 0.8006, 0.6276, 0.4163, 0.1579}) < 1e-4);
    CHECK(largest_gap(inner(solve(flow, 4, {.method = Method::fv, .convection = Convection::upwind})),
                      {0.9337, 0.7879, 0.6130, 0.4031, 0.1512}) < 1e-4);
}

TEST_CASE("each scheme has its order, at every kind of end") {
    const Formula exact = parse_formula("sin(2x) + log(x)");
    for (const Condition end : {dirichlet(0), neumann(0), Condition{2, 1}}) {
        Problem data{
            .a = 1, .b = 2.5, .alpha = 0.8, .c = parse_formula("exp(-x)"), .left = {-end.p, end.q}, .right = end};
        CHECK(nodal_order(with_solution(data, exact), {Method::numerov}, 63) == within(4, 0.03));

        data.alpha = parse_formula("1+x^2");
        data.beta = parse_formula("cos(3x)");
        const Problem problem = with_solution(data, exact);
        std::vector<Scheme> second_order{{Method::fv},
                                         {.load = LoadRule::interpolated},
                                         {.convection = Convection::streamline},
                                         {.method = Method::fd, .closure = Closure::ghost},
                                         {.method = Method::fd, .closure = Closure::three_point},
                                         {.method = Method::fd, .diffusion = Diffusion::expanded},
                                         {.method = Method::fd, .diffusion = Diffusion::differenced}};
        for (const Method method : {Method::fd, Method::fv}) {
            for (const Diffusion how : {Diffusion::mean, Diffusion::harmonic, Diffusion::series})
                second_order.push_back({.method = method, .diffusion = how});
            for (const Convection how : {Convection::exponential, Convection::power_law, Convection::hybrid})
                second_order.push_back({.method = method, .convection = how});
        }
        for (const Scheme& scheme : second_order) CHECK(nodal_order(problem, scheme, 511) == within(2, 0.03));
        CHECK(nodal_order(problem, {Method::p3, LoadRule::interpolated}, 63) == within(4, 0.03));
    }
}

TEST_CASE("the harmonic mean is exact for two materials, wherever they meet") {
    const Problem bar = built_in_problem("bar", {{"x0", 0.37}});
    CHECK(nodal_error(solve(bar, 9, {.method = Method::fd, .diffusion = Diffusion::series}), bar.exact.value_or(0)) <
          1e-14);
    CHECK(nodal_error(solve(bar, 99, {Method::fv}), bar.exact.value_or(0)) < 1e-13);
}

TEST_CASE("a scheme that does not suit the problem is refused") {
    check_mentions(error_of([] { solve(built_in_problem("convection"), 9, {Method::numerov}); }), "beta = 0");
    check_mentions(error_of([] { solve({.f = 1}, Mesh({0, 0.1, 0.5, 1}), {Method::numerov}); }), "uniform");
    check_mentions(
        error_of([] { solve(built_in_problem("bar"), 9, {.method = Method::fd, .diffusion = Diffusion::expanded}); }),
        "jumps");
    check_mentions(error_of([] { solve({.f = 1}, 9, {.method = Method::p2, .convection = Convection::upwind}); }),
                   "FD, FV and P1");
}
