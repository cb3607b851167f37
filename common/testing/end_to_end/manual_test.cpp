// The README, the handouts and the docs: every command in an sh block runs, and every link leads somewhere.
#include "common/io/read/text_file.hpp"
#include "common/io/report/escape.hpp"
#include "common/testing/programs.hpp"
#include "common/text/strings.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

namespace fs = std::filesystem;

std::vector<fs::path> pages() {
    const fs::path root = BVPLAB_SOURCE;
    std::vector<fs::path> found{root / "README.md"};
    for (const auto& entry : fs::directory_iterator(root / "docs")) {
        if (entry.path().extension() == ".md") found.push_back(entry);
    }
    for (const char* lab : lab_names) found.push_back(root / lab / "README.md");
    for (const auto& entry : fs::directory_iterator(root / "extras")) {
        const bool is_built = fs::exists(fs::path(BVPLAB_BIN) / entry.path().filename());  // it needs Eigen
        if (is_built) found.push_back(entry.path() / "README.md");
    }
    return found;
}

struct Block {
    std::string language;
    std::vector<std::string> lines{};
};

std::vector<Block> blocks_of(const fs::path& page) {
    std::vector<Block> blocks;
    bool is_inside = false;
    for_each_line(read_bytes(page), [&](std::string_view line, int /*number*/) {
        line = trim(line);
        if (line.starts_with("```")) {
            is_inside = !is_inside;
            if (is_inside) blocks.push_back({std::string(line.substr(3))});
        } else if (is_inside) {
            blocks.back().lines.emplace_back(line);
        } else {
            CHECK_MESSAGE(!contains(line, "build/bin/"),
                          "a command outside an sh block is not tested: ", std::string(line));
        }
    });
    return blocks;
}

/// What the pages take their reader to have: a checkout that is built, a result file, and a class with its roster.
void furnish(const Scratch& here) {
    fs::create_directories(here / "build");
    fs::create_directory_symlink(BVPLAB_BIN, here / "build/bin");
    fs::create_directory_symlink(fs::path(BVPLAB_SOURCE) / "extras", here / "extras");
    here.write("grades.csv", "Identifier,Full name,ID number,Grade,Maximum Grade\nParticipant 1,A,s1234567,,30.00\n");
    here.write("u.dat", "0 0\n0.5 0.125\n1 0\n");
    for (const auto sheet = here.json("lab01_dirichlet tasks --student s1234567"); const auto& task : sheet["tasks"]) {
        here.json("lab01_dirichlet solve --no-plot --out ." + as_words(task["options"]));
        here.write(fs::path("submissions/s1234567") / task["file"].get<std::string>(), here.read("solution.dat"));
    }
}

/// A line must have the status 1 if it says "# fails", 2 if it says "# refused", and otherwise 0.
void run_block(const Scratch& here, const Block& block) {
    std::string script = "set -e\n";
    for (const std::string& line : block.lines) {
        const int expected = (contains(line, "# fails") ? 1 : 0) + (contains(line, "# refused") ? 2 : 0);
        script +=
            fmt::format("status=0; {} || status=$?; test $status = {}\n", line.substr(0, line.find(" # ")), expected);
    }
    const Run run = here.run("sh -c " + shell_word(script));
    INFO(script, run.err);
    CHECK(run.status == 0);
}

}  // namespace

TEST_CASE("every command in the manual runs") {
    int count = 0;
    for (const fs::path& page : pages()) {
        INFO(page.string());
        const Scratch here;
        furnish(here);
        for (const Block& block : blocks_of(page)) {
            // A file that the page shows starts with its name: "# mine.ini. ..."
            const std::string& first = block.lines.at(0);
            if (const auto end = first.find(".ini"); block.language == "ini" && end != std::string::npos)
                here.write(first.substr(2, end + 2), join(block.lines, "\n"));
            if (block.language != "sh") continue;
            run_block(here, block);
            ++count;
        }
    }
    CHECK(count > 30);
}

TEST_CASE("every link in the manual leads to a file") {
    for (const fs::path& page : pages()) {
        const std::string text = read_bytes(page);
        for (auto at = text.find("]("); at != std::string::npos; at = text.find("](", at + 2)) {
            const std::string target = text.substr(at + 2, text.find_first_of(")#", at) - at - 2);
            INFO(page.string(), ": ", target);
            CHECK(fs::exists(page.parent_path() / target));
        }
    }
}
