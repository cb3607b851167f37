#include <regex>

#include "common/io/plot/gnuplot_script.hpp"
#include "common/io/report/escape.hpp"
#include "common/io/report/mathml.hpp"
#include "common/io/report/solution_file.hpp"
#include "common/io/report/table.hpp"
#include "common/testing/programs.hpp"

using namespace bvp;
using namespace bvp::testing;

TEST_CASE("text stays text") {
    CHECK(csv_field("=cmd()") == "'=cmd()");
    CHECK(csv_field(" -1,\"x\"") == "\"' -1,\"\"x\"\"\"");
    CHECK(tex_text("\\input{a_b} 5% $\n") == "\\textbackslash{}input\\{a\\_b\\} 5\\% \\$ ");
    CHECK(markdown_text("a|<b>*") == "a\\|&lt;b&gt;\\*");
    const std::string awkward = "it's \"$(echo no)\" `echo no` \\ é\n|";
    CHECK(Scratch().run("printf %s " + shell_word(awkward)).out == awkward);
}

TEST_CASE("a table in each of its forms") {
    Table table({"name", {"error", Digits::error}, {"order", Digits::order, "l2_order"}});
    table.row({"a_b", 0.00123456789, Cell()});
    table.footer({"theory", "", 2.0});
    CHECK(table.text() == "  name        error  order\n  a_b     1.235e-03      -\n  theory              2.00\n");
    CHECK(table.csv() == "name,error,l2_order\na_b,0.00123456789,\n");
    CHECK(table.markdown().starts_with("| name | error | order |\n|:--|--:|--:|\n| a\\_b | 1.235e-03 | - |\n"));
    check_mentions(table.tex("caption"), R"(a\_b & 1.235e-03 & - \\)");
}

TEST_CASE("a solution file reads back exactly") {
    const Solution solution = solve(built_in_problem("sine"), 40'000, {.method = Method::p2});
    const Scratch here;
    {
        Staging staging(here / "out");
        staging.write("solution.dat", solution_contents(solution, {"two\nlines"}));
        CHECK(staging.commit() == std::vector<std::string>{"solution.dat"});
    }
    CHECK(here.list("out") == std::vector<std::string>{"solution.dat"});
    CHECK(here.column("out/solution.dat", 1) == solution.u);
    CHECK(here.column("out/solution.dat", 0)[12'345] == solution.x(12'345));
}

TEST_CASE("a figure of a million nodes has 4,000 points at most, and keeps its peaks") {
    Solution solution = solve(built_in_problem("sine"), 999'999);
    solution.u[123'457] = 7;
    solution.u[123'458] = -5;
    const std::vector<Point> points = Figure::plot("u", "x", "u").curve("u", solution).panels()[0].series[0].points;
    CHECK(points.size() <= 4000);
    CHECK(std::ranges::max(points, {}, &Point::y).y == within(7, 1e-12));
    CHECK(std::ranges::min(points, {}, &Point::y).y == within(-5, 1e-12));
    CHECK(std::ranges::is_sorted(points, {}, &Point::x));
}

TEST_CASE("P2 is drawn as parabolas") {
    const std::vector<Point> points =
        Figure::plot("u", "x", "u").curve("u", {Mesh({0, 1}), Method::p2, {0, 1, 0}}).panels()[0].series[0].points;
    CHECK(points.size() > 50);
    for (const Point point : points) CHECK(point.y == doctest::Approx(4 * point.x * (1 - point.x)));
}

TEST_CASE("a formula is set as it is read") {
    // Fractions, powers and roots as f{..}, p{..} and r{..}, groups in square brackets, and no other markup.
    const auto outline = [](const char* line) {
        std::string text = typeset(line);
        for (const auto& [markup, sign] : {std::pair("<mfrac>", "f{"),
                                           {"<msup>", "p{"},
                                           {"<msqrt>", "r{"},
                                           {"</m(frac|sup|sqrt)>", "}"},
                                           {"<mrow>", "["},
                                           {"</mrow>", "]"},
                                           {"<[^>]*>", ""}})
            text = std::regex_replace(text, std::regex(markup), sign);
        return text;
    };
    CHECK(outline("-x^2") == "−p{x2}");
    CHECK(outline("2^3^x") == "p{2p{3x}}");
    CHECK(outline("x^0,5*3") == "[p{x0.5}⋅3]");
    CHECK(outline("a/b*c") == "[f{ab}c]");
    CHECK(outline("1/(1+x)^2") == "f{1p{[([1+x])]2}}");
    CHECK(outline("exp(x)^2") == "p{[(p{e[x]})]2}");
    CHECK(outline("sqrt(eps) - 1e-8") == "r{[ε]}−[p{10−8}]");
    CHECK(outline("left: u' = 0") == "left: [u′]=0");
    CHECK(typeset("f = <b>?") == "<code>f = &lt;b&gt;?</code>");
}
