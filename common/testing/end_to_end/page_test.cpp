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
