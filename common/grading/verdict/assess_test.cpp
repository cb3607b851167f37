#include "common/grading/verdict/assess.hpp"

#include "common/grading/diagnose/draft.hpp"
#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

std::string columns(const Solution& solution, int decimals = 15) {
    std::string text;
    for (int i = 0; i < length(solution.u); ++i)
        text += fmt::format("{:.{}f} {:.{}f}\n", solution.x(i), decimals, solution.u[i], decimals);
    return text;
}

std::string ids(const Assessment& assessment) {
    std::string text;
    for (const Mistake* mistake : assessment.mistakes)
        text += fmt::format("{}{}", text.empty() ? "" : " ", mistake->id);
    return text;
}

Problem all_terms() {
    return with_load({.a = -0.5,
                      .b = 1.5,
                      .alpha = parse_formula("2+sin(x)"),
                      .beta = parse_formula("x-3"),
                      .c = parse_formula("1+x^2"),
                      .left = {-2, 1, 0.7},
                      .right = dirichlet(1.3)},
                     "exp(x) + 2*delta(x-0.37)");
}

}  // namespace

TEST_CASE("with nothing planted, the draft is the reference solver") {
    const Problem problem = all_terms();
    const Mesh mesh = Random(3).mesh(problem.interval(), 9);
    for (const Method family : {Method::p1, Method::p2, Method::p3, Method::fv}) {
        for (const Scheme& scheme : schemes_of(problem, {}, family)) {
            Integrator integrator(problem, nodes_for(mesh, family), scheme);
            const Draft draft(integrator);
            CHECK(largest_gap(solve_draft(draft, draft_system(draft, {})), solve(problem, mesh, scheme).u) < 1e-12);
        }
    }
}

TEST_CASE("a file that converges to 3.16938 in place of 1.64619 has the wrong sign of the flux") {
    const Question question{{.c = 1, .f = 5, .left = neumann(1), .right = dirichlet(1)}};
    Problem mistaken = question.problem;
    mistaken.left = neumann(-1);
    const Solution wrong = solve(mistaken, 199);
    REQUIRE(wrong.u[0] == within(3.16938, 1e-5));
    const Assessment result = assess(question, columns(wrong, 6));
    CHECK(result.verdict == Verdict::wrong);
    CHECK(ids(result) == "neumann-sign");
    CHECK(result.location == Location::left);
    CHECK(result.compared.reference[0] == within(1.64619, 1e-5));
}

TEST_CASE("1/9, 1/9, 1/3, 1 looks wrong for u'' = 6x, and is FD's answer") {
    const Question question{{.f = parse_formula("-6x"), .left = neumann(0), .right = dirichlet(1)}};
    const Assessment result = assess(question, "0.111111\n0.111111\n0.333333\n1\n");
    CHECK(result.verdict == Verdict::correct);
    CHECK(result.scheme.value_or(Scheme()).method == Method::fd);
}

TEST_CASE("node spacing as the length of a P2 element gives a quarter of u") {
    std::string text;
    for (int i = 0; i <= 8; ++i) text += fmt::format("{} {}\n", i / 8.0, i * (8 - i) / 128.0 / 4);
    CHECK(assess({{.f = 1}}, text).mistakes.at(0)->id == "p2-element-length");
}

TEST_CASE("too few digits are never a pass, unless they are all the digits there are") {
    const Question sine{built_in_problem("sine")};
    for (const auto& [method, decimals] : {std::pair(Method::p1, 2), {Method::p2, 4}}) {
        const Assessment result = assess(sine, columns(solve(sine.problem, 19, {method}), decimals));
        CHECK(result.verdict == Verdict::unreadable);
        check_mentions(result.paragraphs[0], "digits");
    }
    CHECK(assess(sine, columns(solve(sine.problem, 9, {.method = Method::fd}), 4)).verdict == Verdict::correct);
    CHECK(assess({{.f = 4}}, "0 0\n0.5 0.5\n1 0\n").verdict == Verdict::correct);
}

TEST_CASE("the round-off of a textbook solver passes, and a difference well above it does not") {
    const Question sine{built_in_problem("sine"), {.methods = {Method::fd}}};
    Solution solution = solve(sine.problem, 99'999, {.method = Method::fd, .solver = Solver::cholesky});
    CHECK(assess(sine, columns(solution)).verdict == Verdict::correct);
    solution = solve(sine.problem, 99, {.method = Method::fd});
    // Whatever passes with 7 digits passes with more.
    for (const int decimals : {7, 10, 15}) {
        for (const double factor : {1 + 3e-8, 1 + 1e-6, 1 + 1e-4}) {
            Solution scaled = solution;
            for (double& value : scaled.u) value *= factor;
            CHECK((assess(sine, columns(scaled, decimals)).verdict == Verdict::correct) == (factor < 1 + 1e-5));
        }
    }
}

TEST_CASE("a mistake that is not in the catalogue is located, and not named") {
    const Question question{all_terms()};
    const auto check = [&](const Problem& mistaken, Location expected) {
        const Assessment result = assess(question, columns(solve(mistaken, 19, {.load = LoadRule::simpson})));
        CHECK(result.verdict == Verdict::wrong);
        CHECK(ids(result).empty());
        CHECK(result.location == expected);
    };
    Problem problem = question.problem;
    problem.left.g = 0.3;
    check(problem, Location::left);
    problem = question.problem;
    problem.right.g = 1.7;
    check(problem, Location::right);
    problem = question.problem;
    problem.point_loads[0].position = 0.73;
    check(problem, Location::interior);
    problem = question.problem;
    problem.c = 7;
    check(problem, Location::everywhere);
}

TEST_CASE("a pure Neumann problem is checked against the solution of the given mean") {
    for (const double beta : {0.0, 1.0}) {
        const Question question{
            with_solution({.beta = beta, .left = neumann(0), .right = neumann(0)}, parse_formula("2 + cos(pi*x)"))};
        Solution solution = solve(question.problem, 9, {.method = Method::fd});
        CHECK(assess(question, columns(solution)).verdict == Verdict::correct);
        for (double& value : solution.u) value = 4 - value;
        CHECK(ids(assess(question, columns(solution))) == "load-sign");
    }
}

TEST_CASE("P3 and upwinding are recognised, with their mistakes, and exact values do not pass for P3") {
    for (const Scheme& scheme : {Scheme{Method::p3},
                                 {.method = Method::fd, .convection = Convection::upwind},
                                 {.convection = Convection::fitted}}) {
        Problem problem = all_terms();
        const Assessment right = assess({problem}, columns(solve(problem, 6, scheme)));
        CHECK(right.verdict == Verdict::correct);
        CHECK(label(right.scheme.value_or(Scheme())) == label(scheme));
        CHECK(assess({problem, course_schemes()}, columns(solve(problem, 6, scheme))).verdict == Verdict::wrong);
        problem.c = 0;
        CHECK(ids(assess({all_terms()}, columns(solve(problem, 6, scheme)))) == "reaction-missing");
    }
    const Problem cubic = built_in_problem("mixed");
    const std::string exact = columns(solve(cubic, 6, {Method::p3}));
    CHECK(ids(assess({cubic}, exact)) == "exact-solution-sampled");
    CHECK(assess({cubic, {{Method::p3}}}, exact).verdict == Verdict::correct);
}

TEST_CASE("a right solution on another mesh, or by another scheme, than was asked for is wrong") {
    const Problem problem = built_in_problem("mixed");
    const Question question{problem, {.methods = {Method::p1}, .masses = {Mass::consistent}}, {MeshKind::uniform, 19}};
    CHECK(ids(assess(question, columns(solve(problem, 18)))) == "h-off-by-one");
    for (const Solution& other :
         {solve(problem, 39), solve(problem, 19, {.method = Method::fd}), solve(problem, 9, {.method = Method::p2})}) {
        const Assessment result = assess(question, columns(other));
        CHECK(result.verdict == Verdict::wrong);
        CHECK(ids(result).empty());
    }
}

TEST_CASE("a file that is cut anywhere does not pass, even where the scheme is exact on any mesh") {
    const Question question{{.f = parse_formula("exp(2x)"), .right = neumann(1)}};
    const std::string whole = columns(solve(question.problem, 9), 9);
    REQUIRE(assess(question, whole).verdict == Verdict::correct);
    for (int kept = 0; kept < length(whole) - 4; ++kept) {  // the last three digits are 025, which is round-off
        INFO(whole.substr(0, kept));
        CHECK(assess(question, whole.substr(0, kept)).verdict != Verdict::correct);
    }
}

TEST_CASE("a file of zeros is not right because some rule misses the whole load") {
    const Question sine{built_in_problem("sine")};
    CHECK(assess(sine, "0\n").verdict != Verdict::correct);
    CHECK(assess(sine, "0 0\n1.5707963268 0\n3.1415926536 0\n").verdict == Verdict::wrong);
    CHECK(assess({{.c = 1}}, "0 0\n0.5 0\n1 0\n").verdict == Verdict::correct);
}

TEST_CASE("a first line with n and h is a title, and a second run in one file is refused") {
    const Question sine{built_in_problem("sine")};
    const std::string text = columns(solve(sine.problem, 19));
    CHECK(assess(sine, "19 0.15708\n" + text).verdict == Verdict::correct);
    check_mentions(assess(sine, text + text).paragraphs[0], "line 22: x starts again");
}

TEST_CASE("a solver in single precision passes on a coarse mesh, but one wrong digit does not") {
    const Question question{{.c = 1, .f = 1, .right = neumann(0)}, {.methods = {Method::fd}}};
    constexpr float h = 0.05F;
    std::vector<float> pivot(21, 2 + h * h);
    std::vector<float> u(21, h * h);
    pivot[20] /= 2;
    u[20] /= 2;
    for (int i = 2; i <= 20; ++i) {
        pivot[i] -= 1 / pivot[i - 1];
        u[i] += u[i - 1] / pivot[i - 1];
    }
    Solution solution{uniform_mesh(question.problem, 19), Method::fd, std::vector<double>(21)};
    for (int i = 20; i > 0; --i) {
        u[i] = (u[i] + (i < 20 ? u[i + 1] : 0)) / pivot[i];
        solution.u[i] = static_cast<double>(u[i]);
    }
    CHECK(assess(question, columns(solution, 6)).verdict == Verdict::correct);
    solution.u[7] += 5e-6;
    CHECK(assess(question, columns(solution, 6)).verdict == Verdict::wrong);
}

TEST_CASE("a sound scheme from another book passes, unless a task leaves it out") {
    // For u = x^3 on a uniform mesh, the three-point difference errs by -2 h^2, and the rows inside are exact.
    std::string text;
    for (int i = 0; i <= 10; ++i)
        text += fmt::format("{} {:.12f}\n", 1 + i / 10.0, std::pow(1 + i / 10.0, 3) + 0.02 * i / 10);
    const Problem problem{.a = 1, .b = 2, .f = parse_formula("-6x"), .left = dirichlet(1), .right = neumann(12)};
    CHECK(assess({problem}, text).verdict == Verdict::correct);
    const Assessment in_a_task = assess({problem, course_schemes()}, text);
    CHECK(in_a_task.verdict == Verdict::wrong);
    CHECK(ids(in_a_task).empty());
    check_mentions(in_a_task.paragraphs.at(1), "three-point");
}

TEST_CASE("finite volumes pass with their end values, without them, and with ghost cells") {
    // The plate of Versteeg and Malalasekera's example 4.2.
    const Question plate{{.b = 0.02, .alpha = 0.5, .f = 1e6, .left = dirichlet(100), .right = dirichlet(200)}};
    const std::string cells = "0.002 150\n0.006 218\n0.010 254\n0.014 258\n0.018 230\n";
    for (const std::string& text : {cells, "0 100\n" + cells + "0.02 200\n", "-0.002 50\n" + cells + "0.022 170\n"}) {
        const Assessment result = assess(plate, text);
        CHECK(result.verdict == Verdict::correct);
        CHECK(result.scheme.value_or(Scheme()).method == Method::fv);
    }
}

TEST_CASE("an interface that is one node off does not pass for P2 with frozen coefficients") {
    for (const double moved : {0.2, 0.3}) {
        const Solution wrong = solve(built_in_problem("bar", {{"x0", moved}}), 19);
        const Assessment result = assess({built_in_problem("bar", {{"x0", 0.25}})}, columns(wrong));
        CHECK(result.verdict == Verdict::wrong);
        CHECK(ids(result).starts_with("coefficient-at-endpoint"));  // a wrong h moves the interface too
    }
}

TEST_CASE("a value is quoted at the student's own x") {
    // Nodes that are 1/11 apart, in place of 1/10. The true u is x (1 - x)/2.
    std::string text;
    for (int i = 0; i <= 10; ++i) text += fmt::format("{:.12f} {}\n", i / 11.0, i == 4 ? 5.5 : 0.0625);
    const Assessment result = assess({{.f = 1}}, text);
    check_mentions(result.paragraphs.at(0), "at x = 0.363636 you have 5.5");
    CHECK(result.compared.reference.at(4) == within(4 * 7 / 242.0, 0.011));
    CHECK(result.stage == Stage::mesh);
}
