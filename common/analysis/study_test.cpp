#include "common/testing/checks.hpp"
#include "common/text/strings.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

/// Checks both the observed orders and the theory's against these.
void check_orders(const Study& result, const Errors& expected) {
    for (const Norm norm : all_norms) {
        INFO("norm ", static_cast<int>(norm));
        CHECK(std::abs(result.rows.back().orders[norm].value_or(-9) - expected[norm]) <= 0.1);
        CHECK(result.theory[norm].value_or(-9) == expected[norm]);
    }
}

Problem smooth_problem(Condition left = {}, Condition right = {}) {
    return with_solution({.a = 1,
                          .b = 2.5,
                          .alpha = parse_formula("1+x^2"),
                          .beta = parse_formula("cos(3x)"),
                          .c = parse_formula("exp(-x)"),
                          .left = left,
                          .right = right},
                         parse_formula("sin(2x) + log(x)"));
}

std::string remarks(const Study& result) { return join(result.remarks, " "); }

}  // namespace

TEST_CASE("the theoretical orders, for every method and end condition") {
    for (const Condition left : {dirichlet(0), neumann(0), Condition{2, -1}}) {
        for (const Condition right : {dirichlet(0), neumann(0), Condition{3, 1}}) {
            const Problem problem = smooth_problem(left, right);
            check_orders(study(problem, {.method = Method::fd}, halvings(63, 3)), {2, 2, 2, 1});
            check_orders(study(problem, {.method = Method::p1}, halvings(63, 3)), {2, 2, 2, 1});
            check_orders(study(problem, {.method = Method::p2}, halvings(31, 3)), {4, 3, 3, 2});
            check_orders(study(problem, {.method = Method::p3}, halvings(31, 3)), {4, 4, 4, 3});
            check_orders(study(problem, {.method = Method::fd, .convection = Convection::fitted}, halvings(63, 3)),
                         {2, 2, 2, 1});
            check_orders(study(problem, {.convection = Convection::upwind}, halvings(1023, 2)), {1, 1, 1, 1});
        }
    }
}

TEST_CASE("and for every rule") {
    const Problem problem = smooth_problem();
    for (int rule = 0; rule < 8; ++rule) {
        const auto load = static_cast<LoadRule>(rule);
        const bool is_weak = load == LoadRule::midpoint || load == LoadRule::trapezoid;
        for (const Mass mass : {Mass::consistent, Mass::lumped}) {
            check_orders(study(problem, {Method::p1, load, mass}, halvings(63, 2)), {2, 2, 2, 1});
            check_orders(study(problem, {Method::p2, load, mass}, halvings(63, 2)),
                         is_weak ? Errors{2, 2, 2, 1} : Errors{4, 3, 3, 2});
            const bool is_cubic = load == LoadRule::simpson || load == LoadRule::gauss2 || mass == Mass::lumped;
            const double order = is_weak ? 2 : 4 - static_cast<int>(is_cubic);
            check_orders(study(problem, {Method::p3, load, mass}, halvings(order == 3 ? 255 : 63, 2)),
                         {order, order, order, order - 1});
        }
    }
    check_orders(study(problem, {.method = Method::p2, .coefficients = Coefficients::midpoint}, halvings(127, 2)),
                 {2, 2, 2, 1});
}

TEST_CASE("data that are not smooth lower the orders, and the theory knows") {
    const std::vector thirds{63, 255, 1023};  // x = 1/3 is always a third of the way into an element
    check_orders(study(built_in_problem("dirac"), {}, std::vector{80, 160, 320}), {2, 1, 1.5, 0.5});
    check_orders(study(built_in_problem("bar", {{"x0", 1.0 / 3}}), {}, thirds), {1, 1, 1, 0.5});
    const Problem step = with_solution({.c = 1}, parse_formula("max(x-1/3, 0)^2"));
    check_orders(study(step, {.method = Method::p2}, thirds), {2, 2, 2.5, 1.5});
    check_orders(study(step, {.method = Method::fd}, thirds), {1, 1, 1, 1});
    CHECK_FALSE(study(with_solution({}, parse_formula("x^1.5")), {}, halvings(9, 2)).theory.l2.has_value());
}

TEST_CASE("an exact scheme has no order, and says why") {
    const Study green = study(with_solution({}, parse_formula("exp(3x)")), {}, halvings(3, 13));
    const Study cubic = study(with_solution({.c = 2}, parse_formula("x^3")), {.method = Method::fd}, halvings(3, 8));
    const Study kink = study(built_in_problem("dirac"), {}, halvings(3, 13));
    for (const Study* result : {&green, &cubic, &kink}) {
        for (const StudyRow& row : result->rows) CHECK_FALSE(row.orders.nodal.has_value());
    }
    for (const StudyRow& row : kink.rows) CHECK_FALSE(row.orders.h1.has_value());
    CHECK(green.rows.back().orders.l2.value_or(0) == within(2, 0.05));
    check_mentions(remarks(green), "Green's function");
    check_mentions(remarks(cubic), "cubic");
    check_mentions(remarks(kink), "itself linear");
}

TEST_CASE("with no exact solution, a finer one gives the same errors, even if the layer is unresolved") {
    for (const char* name : {"varcoef", "dirac", "layer", "shock"}) {
        for (const Method method : element_methods) {
            Problem problem = built_in_problem(name);
            const Study truth = study(problem, {.method = method}, std::vector{10, 20});
            problem.exact.reset();
            const Study estimate = study(problem, {.method = method}, std::vector{10, 20});
            INFO(std::string(name));
            CHECK(estimate.reference_n.value_or(0) > 100);
            for (const Norm norm : all_norms)
                CHECK(estimate.rows[1].errors[norm] == within(truth.rows[1].errors[norm], 0.01));
        }
    }
}

TEST_CASE("the a-priori bounds hold, and are given only where they apply") {
    for (const char* name : {"constant", "sine", "neumann", "mixed", "layer"}) {
        for (const StudyRow& row : study(built_in_problem(name), {}, halvings(1, 8)).rows) {
            CHECK(row.errors.l2 <= row.bounds.l2.value_or(0));
            CHECK(row.errors.h1 <= row.bounds.h1.value_or(0));
        }
    }
    const StudyRow fd = study(built_in_problem("sine"), {.method = Method::fd}, std::vector{9}).rows[0];
    CHECK(fd.bounds.nodal.value_or(0) == within(std::pow(std::numbers::pi * fd.h, 2) / 96, 1e-9));
    CHECK_FALSE(study(built_in_problem("dirac"), {}, std::vector{9}).rows[0].bounds.l2.has_value());
    CHECK_FALSE(study(built_in_problem("varcoef"), {}, std::vector{9}).rows[0].bounds.l2.has_value());
    CHECK_FALSE(study(built_in_problem("sine"), {.mass = Mass::lumped}, std::vector{9}).rows[0].bounds.l2.has_value());
}
