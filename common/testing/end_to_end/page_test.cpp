#include "common/io/report/escape.hpp"
#include "common/testing/programs.hpp"

using namespace bvp;
using namespace bvp::testing;

TEST_CASE("the report is one page, with its figures inside and its user's text escaped") {
    for (const std::string format : {"png", "svg", "pdf"}) {
        const Scratch here;
        here.json(fmt::format("lab05_quadrature --f {} --out {} --format {}", shell_word("(0<x)&(x<1)"),
                              shell_word("<img src=x>"), format));
        const std::string page = here.read("<img src=x>/report.html");
        check_mentions(page, "f = (0&lt;x)&amp;(x&lt;1)");
        check_mentions(page, "--out &quot;&lt;img src=x&gt;&quot;");
        check_mentions(page, "<table>");
        // The first bytes of a PNG file, or of an XML one, in base 64.
        check_mentions(
            page, format == "svg" ? "src=\"data:image/svg+xml;base64,PD94" : "src=\"data:image/png;base64,iVBORw0KGgo");
        for (const char* outside : {"<img src=x>", "http:", "https:", "<script", "<link"})
            CHECK_FALSE(contains(page, outside));
        for (const std::string& name : here.list("<img src=x>")) CHECK(name.ends_with(".png") <= (format == "png"));
    }
}

TEST_CASE("any verb writes a report if asked, which links to an index only if there is one") {
    const Scratch here;
    here.json("lab01_dirichlet solve --f x --report --show-mesh --out out/a");
    check_mentions(here.read("out/a/report.html"), "data-panels=\"3\"");
    CHECK_FALSE(contains(here.read("out/a/report.html"), "index.html"));
    here.write("out/index.html", "");
    here.json("lab01_dirichlet tasks --report --out out/a");
    check_mentions(here.read("out/a/report.html"), "href=\"../index.html\"");
    check_refused(here, "lab01_dirichlet solve --report --no-files", "--no-files");
}

TEST_CASE("ticks are true on very large, very small and very narrow ranges") {
    const Scratch here;
    for (const std::string options :
         {"solve --f 1e-9", "solve --f 1e12", "solve --a 1000 --b 1000.01", "study --exact 'exp(x)' --levels 2",
          "study --exact '1e40*sin(x)' --method p2 --levels 9"}) {
        here.json("lab01_dirichlet --out out " + options);
        check_ticks(here, options.starts_with("solve") ? "out/solution.gp" : "out/convergence.gp");
    }
}

TEST_CASE("no check can pass on a null or a missing key") {
    const JsonValue report = JsonValue::parse(R"({"error": null, "rows": [1]})");
    CHECK_THROWS(static_cast<void>(report["error"] < 1e-14));
    CHECK_THROWS(static_cast<void>(report["error"] != "wrong"));
    CHECK_THROWS(static_cast<void>(report["error"] == report["error"]));
    CHECK_THROWS(report["error"].empty());
    CHECK_THROWS(report["missing"]);
    CHECK_THROWS(report["rows"][1]);
}
