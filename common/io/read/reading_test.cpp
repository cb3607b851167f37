#include "common/io/read/mesh_file.hpp"
#include "common/io/read/numbers.hpp"
#include "common/io/read/settings_file.hpp"
#include "common/io/read/text_file.hpp"
#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;
using namespace std::string_view_literals;

namespace {

std::vector<double> nodes_of(std::string_view text, Interval interval = {0, 1}) {
    const Mesh mesh = parse_mesh(decode_text(text), interval);
    return {mesh.vertices().begin(), mesh.vertices().end()};
}

}  // namespace

TEST_CASE("text is decoded however it was saved") {
    for (const std::string_view bytes : {"a=é\n"sv,
                                         "\xEF\xBB\xBF"
                                         "a=é\r\n"sv,
                                         "a=\xE9\r"sv,
                                         "\xFF\xFE"
                                         "a\0=\0\xE9\0\r\0\n\0"sv,
                                         "\xFE\xFF\0a\0=\0\xE9\0\n"sv, "a\0=\0\xE9\0\n\0"sv, "a=é\r\n\x1A"sv}) {
        CHECK(decode_text(bytes) == "a=é\n");
    }
    CHECK(decode_text("\xFF\xFE\x35\xD8\x65\xDC") == "𝑥");
    CHECK(decode_text("u\x92=1") == "u’=1");
    check_mentions(error_of([] { decode_text("PK\3\4\0\0\0\0binary"sv); }), "binary");
    check_mentions(error_of([] {
                       decode_text(
                           "\xFF\xFE"
                           "a\0b"sv);
                   }),
                   "cut short");
}

TEST_CASE("settings may have comments, quotes and keys in any case") {
    const auto settings = parse_settings(
        "# a rod\n\n[rod]\n F = \"2*x\"  # load\nleft = 'u'=0'\nright: u'=1 ; free\n"
        "--No_Plot=true\nc = 0,5;\ntitle = “run #2”\nout = run#2\n");
    std::vector<std::string> read;
    read.reserve(settings.size());
    for (const Setting& setting : settings) read.push_back(setting.key + " " + setting.value);
    CHECK(read == std::vector<std::string>{"f 2*x", "left u'=0", "right u'=1", "no-plot true", "c 0,5", "title run #2",
                                           "out run#2"});
    CHECK(settings[0].line == 4);
    CHECK(settings[0].section == "rod");
    check_mentions(error_of([] { parse_settings("a = 1\nb 2\n"); }), "line 2");
}

TEST_CASE("a number too small for a double is 0, and one too large is not finite") {
    CHECK(parse_numbers("1e-400 -1.0D-999 5e-324 1e-310").values == std::vector{0.0, 0.0, 5e-324, 1e-310});
    for (const char* text : {"0\n1e400", "0\n-0.1e99999999999"})
        check_mentions(error_of([&] { parse_numbers(text); }), "line 2: it holds Inf, which is not a finite number");
}

TEST_CASE("a mesh is read in all the shapes that people write") {
    for (const char* text :
         {"0\n0.25\n0.5\n1\n", "0 0.25 0.5 1", "0,0.25,0.5,1", "[0, .25,\n 5d-1, +1]", "1\n0.5\n0.25\n0",
          "0\n0,25\n0,5\n1\n", "0,0\n0,25\n0,5\n1,0\n", "0;0,25;0,5;1", "\"0\"\r\n\"0,25\"\r\n\"0,5\"\r\n\"1\"\r\n",
          "My mesh\n\nx\n0 # left\n\n0.25\n% note\n0.5\n1", "0 7\n0.25 8\n0.5 9\n1 3", "i,x\n1,0\n2,0.25\n3,0.5\n4,1",
          "1;0\n2;0,25\n3;0,5\n4;1\n;\n", "0 0.25 0.5 1\n5 6 7 8"}) {
        INFO(std::string(text));
        CHECK(nodes_of(text) == std::vector<double>{0, 0.25, 0.5, 1});
    }
    CHECK(nodes_of("0 1 3.1416", {0, std::numbers::pi}).back() == std::numbers::pi);
}

TEST_CASE("a mesh that cannot be trusted is refused, with the line") {
    check_mentions(error_of([] { nodes_of("0\n0.5\n0.25\n1"); }), "line 3");
    check_mentions(error_of([] { nodes_of("0\n0.5\n0.5\n1"); }), "line 3");
    check_mentions(error_of([] { nodes_of("0\nO.5\n1"); }), "line 2");
    check_mentions(error_of([] { nodes_of("0\nnan\n1"); }), "line 2");
    check_mentions(error_of([] { nodes_of("0.1\n0.5\n0.9"); }), "include both ends");
    check_mentions(error_of([] { nodes_of("# nothing\n"); }), "no numbers");
    check_mentions(error_of([] { nodes_of("0,0\n1,5\n2,0", {0, 2}); }), "two ways");
    check_mentions(error_of([] { nodes_of("0;1\n0,5;0.3\n1;2"); }), "mixed");
}
