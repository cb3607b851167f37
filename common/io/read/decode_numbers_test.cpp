#include "common/io/read/decode_numbers.hpp"

#include <future>

#include "common/io/os/isolation.hpp"
#include "common/io/read/numbers.hpp"
#include "common/testing/programs.hpp"

using namespace bvp;
using namespace bvp::testing;
using namespace std::string_literals;

namespace {

const std::filesystem::path saved = std::filesystem::path(BVPLAB_SOURCE) / "common/testing/data/answers";

Numbers decoded(std::string_view bytes, Wanted wanted) { return parse_numbers(decode_numbers(bytes, wanted)); }

std::string refusal_of(std::string_view bytes) {
    return error_of([&] { decode_numbers(bytes, Wanted::answer); });
}

/// Octave's text for column vectors, each given as its name and its lines.
std::string octave(const std::vector<std::pair<std::string, std::string>>& vectors) {
    std::string text;
    for (const auto& [name, lines] : vectors)
        text += fmt::format("# name: {}\n# type: matrix\n# rows: {}\n# columns: 1\n{}\n", name,
                            std::ranges::count(lines, '\n'), lines);
    return text;
}

}  // namespace

TEST_CASE("a matrix is the same in every format") {
    const std::vector<double> dense{4, -1, 0, -2, 5, -3, 0, -6, 7};
    const std::vector<double> sparse{1, 1, 4, 1, 2, -1, 2, 1, -2, 2, 2, 5, 2, 3, -3, 3, 2, -6, 3, 3, 7};
    for (const auto& entry : std::filesystem::directory_iterator(saved / "matrices")) {
        const std::string name = entry.path().filename().string();
        const Numbers numbers = decoded(read_bytes(entry.path()), Wanted::matrix);
        INFO(name);
        CHECK(numbers.width(0) == 3);
        CHECK(numbers.values == (contains(name, "scipy") || contains(name, "sparse") ? sparse : dense));
    }
}

TEST_CASE("a workspace gives its matrix and its load, to several threads at once") {
    prepare_isolation(6);
    std::vector<std::future<std::string>> loads;
    for (const char* name : {"python_workspace.npz", "python_savemat.mat", "python_v73.mat", "octave_workspace.mat",
                             "octave_workspace.txt"}) {
        const std::string bytes = read_bytes(saved / "right" / name);
        loads.push_back(std::async(std::launch::async, [=] { return decode_numbers(bytes, Wanted::vector); }));
        CHECK(variables_taken(decode_numbers(bytes, Wanted::matrix)) == "the variable 'A'");
    }
    for (auto& load : loads) {
        const std::vector<double> values = parse_numbers(load.get()).values;
        REQUIRE(values.size() == 9);
        CHECK((values.front() == 0.5 && values.back() == -1));  // the Dirichlet data
    }
}

TEST_CASE("x goes with the values of its length, or loses its ends, and nothing is guessed") {
    const std::string x = "0\n0.25\n0.5\n1\n";
    CHECK(decoded(octave({{"x", x}, {"U", "7\n8\n"}, {"f", x}}), Wanted::answer).values ==
          std::vector{0.25, 7.0, 0.5, 8.0});
    CHECK(decoded(octave({{"x", x}, {"U", "7\n8\n"}, {"u", x}}), Wanted::answer).rows() == 4);
    check_mentions(refusal_of(octave({{"x", x}, {"u", "7\n8\n9\n"}})), "'x' (4 by 1), 'u' (3 by 1)");
    check_mentions(refusal_of(octave({{"u", "1\n2\n"}, {"y", "1\n3\n"}})), "not clear");
    check_mentions(refusal_of(octave({{"x", x}, {"f", x}, {"u_exact", x}})), "not clear");
}

TEST_CASE("a display's common factor holds for its own variable, and scales the last place too") {
    const Numbers numbers =
        decoded("x =\n 1.0e-03 *\n Columns 1 through 2\n 0 0.1250\n Column 3\n -2.5000\nu =\n 1 2 3\n", Wanted::answer);
    CHECK(numbers.values == std::vector{0.0, 0.125e-3, -2.5e-3, 1.0, 2.0, 3.0});
    CHECK(numbers.precisions[1].last_place == -7);
}

TEST_CASE("a saved file that is cut short, huge or a spreadsheet is refused with the cause") {
    for (const char* name :
         {"python_table.npy", "python_workspace.npz", "python_savemat.mat", "python_v73.mat", "octave_v4.mat"}) {
        const std::string bytes = read_bytes(saved / "right" / name);
        check_mentions(refusal_of(bytes.substr(0, bytes.size() - 30)), "cut short");
    }
    std::string early = read_bytes(saved / "right/python_v73.mat");  // Matlab 7.4 called the format 7.0
    CHECK(decoded(early.replace(7, 3, "7.0"), Wanted::answer).rows() == 9);
    std::string huge = read_bytes(saved / "right/python_table.npy");
    check_mentions(refusal_of(huge.replace(huge.find("(9, 2)"), 16, "(999999999, 2)} ")), "limit");
    check_mentions(refusal_of("# name: x\n# type: double_range\n0 1 1e-9\n"), "limit");
    check_mentions(refusal_of("PK\3\4\0\0xl/workbook.xml"s), "CSV");
    check_mentions(refusal_of("\xD0\xCF\x11\xE0\0"s), "CSV");
}
