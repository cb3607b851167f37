#include "common/bvplab.hpp"
#include "common/grading/verdict/assess.hpp"
#include "common/testing/stencil.hpp"
#include "common/text/strings.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

std::string lines_of(const Solution& solution) {
    std::string text;
    for (int i = 0; i < length(solution.u); ++i) text += fmt::format("{} {}\n", solution.x(i), solution.u[i]);
    return text;
}

}  // namespace

TEST_CASE("a wrong factor is found from six digits, and said in words") {
    constexpr double h = Stencil::h;
    struct Slipped {
        std::array<double, 4> factors;
        const char* mistake;
        const char* words;
    };
    for (const auto& [factors, mistake, words] : std::vector<Slipped>{
             {{1, -h * h, 1, 1}, "term-factor", "your u' term has the wrong sign and is h^2 times too small"},
             {{1, 2, 1, 1}, "term-factor", "your u' term is 2 times too large"},
             {{1, 1, -1, 1}, "term-factor", "your term c u has the wrong sign"},
             {{1, 1, 1, 1.0 / 3}, "term-factor", "your load is 3 times too small"},
             {{h * h, 1, 1, 1}, "term-factor", "your u'' term is h^2 times too small"},
             {{1, 1, 1, 0.95 * 2}, "term-factor", "2 (19/20)"},
             {{1, 1, 1, 1.37}, "term-factor", "1.37 times too large"},
             {{1, 1, 0, 1}, "reaction-missing", "is missing"},
             {{1, 1, 1, -1}, "load-sign", "wrong sign"},
             {{1, 1, 1, 1 / h}, "load-not-scaled", "1/h times too large"}}) {
        const Assessment result =
            assess({Stencil::problem()}, Stencil(factors[0], factors[1], factors[2], factors[3]).result(6));
        check_mentions(join(result.paragraphs, " "), words);
        REQUIRE(result.mistakes.size() == 1);
        CHECK(result.mistakes[0]->id == mistake);
        CHECK(result.stage == (factors[3] == 1 ? Stage::matrix : Stage::load));
        const auto [diffusion, convection, reaction, load] = result.terms.value_or(Terms{9});
        CHECK(largest_gap({diffusion.value_or(9), convection.value_or(9), reaction.value_or(9), load.value_or(9)},
                          {factors.begin(), factors.end()}) < 1e-4);
    }
}

TEST_CASE("nothing is claimed where the rows cannot tell the terms apart, or are too few") {
    // For the problem 'sine', c u is a multiple of f. With n = 3 there is one inner row.
    for (const auto& [name, n] : {std::pair("sine", 19), {"mixed", 3}}) {
        Problem wrong = built_in_problem(name);
        wrong.f = 1.37 * wrong.f;
        const Assessment result = assess({built_in_problem(name)}, lines_of(solve(wrong, n, {Method::fd})));
        CHECK(result.verdict == Verdict::wrong);
        CHECK(result.mistakes.empty());
        CHECK_FALSE(result.terms.has_value());
    }
}

TEST_CASE("one cause is named in place of two, and the two keep their credit") {
    const Problem problem = with_load({.c = 2}, "3*exp(x) + sin(5x)");
    Problem wrong = problem;
    wrong.alpha = 0.01;  // K/3*h for K/(3*h)
    const Assessment stiffness = assess({problem, course_schemes()}, lines_of(solve(wrong, 9, {Method::p2})));
    REQUIRE(stiffness.mistakes.size() == 1);
    CHECK(stiffness.mistakes[0]->id == "term-factor");
    CHECK(stiffness.creditable.back() ==
          std::vector{&find_mistake("load-not-scaled"), &find_mistake("mass-not-scaled")});

    const Assessment nearest =
        assess({with_load(problem, "delta(x-0.72)")}, lines_of(solve(with_load(problem, "delta(x-0.7)"), 19)));
    REQUIRE(nearest.mistakes.size() == 1);
    CHECK(nearest.mistakes[0]->id == "dirac-misplaced");
}

TEST_CASE("a factor inside is named even where an end is wrong in a way that nobody listed") {
    Stencil stencil(1, -1);
    stencil.load[1] += 17.3;
    const Assessment result = assess({Stencil::problem()}, stencil.result());
    check_mentions(join(result.paragraphs, " "), "your u' term has the wrong sign");
    CHECK(result.creditable.empty());
}

TEST_CASE("a scheme that nobody listed is unknown outside a task, unless it is far off") {
    const Question question{.problem = Stencil::problem(), .asked = Asked::freely};
    Stencil stencil;  // with the load (f[i-1] + 3 f[i] + f[i+1])/5, by Taylor's series
    for (int i = 1; i <= Stencil::n; ++i)
        stencil.load[i] +=
            Stencil::h * Stencil::h / 5 * (9 * std::exp(i * Stencil::h) - 196 * std::sin(7 * i * Stencil::h));
    CHECK(assess(question, stencil.result()).verdict == Verdict::unknown);
    CHECK(assess({question.problem}, stencil.result()).verdict == Verdict::wrong);
    for (int i = 1; i <= Stencil::n; ++i) stencil.load[i] += 1;
    CHECK(assess(question, stencil.result()).verdict == Verdict::wrong);
}
