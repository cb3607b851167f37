#include "common/testing/programs.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <sys/wait.h>
#include <unistd.h>

#include <fmt/format.h>

#include "common/io/report/escape.hpp"
#include "common/text/number.hpp"

namespace bvp::testing {

namespace fs = std::filesystem;

std::string read_bytes(const fs::path& path) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

Scratch::Scratch() {
    std::string pattern = (fs::temp_directory_path() / "bvplab-test-XXXXXX").string();
    REQUIRE(mkdtemp(pattern.data()) != nullptr);
    root_ = pattern;
    folder_ = root_ / "work";
    fs::create_directory(folder_);
}

Scratch::~Scratch() {
    std::error_code ignored;
    fs::remove_all(root_, ignored);
}

Run Scratch::run(const std::string& command) const {
    const std::string script = fmt::format("cd {} && PATH={}:\"$PATH\" && {{ {}\n}} </dev/null >../stdout 2>../stderr",
                                           shell_word(folder_.string()), shell_word(BVPLAB_BIN), command);
    const int status =
        std::system(("exec bash -c " + shell_word(script)).c_str());  // NOLINT(cert-env33-c): as a user does
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_bytes(root_ / "stdout"),
            read_bytes(root_ / "stderr")};
}

JsonValue Scratch::json(const std::string& command) const {
    const Run result = run(command + " --json");
    INFO(command, "\n", result.err);
    REQUIRE(result.status == 0);
    return result.json();
}

void Scratch::write(const fs::path& name, std::string_view bytes) const {
    fs::create_directories((folder_ / name).parent_path());
    std::ofstream(folder_ / name, std::ios::binary) << bytes;
}

std::string Scratch::read(const fs::path& name) const { return read_bytes(folder_ / name); }

std::vector<std::string> Scratch::list(const fs::path& name) const {
    std::vector<std::string> names;
    for (const auto& entry : fs::recursive_directory_iterator(folder_ / name))
        names.push_back(entry.path().lexically_relative(folder_ / name).string());
    std::ranges::sort(names);
    return names;
}

std::vector<double> Scratch::column(const fs::path& name, int index) const {
    std::vector<double> values;
    std::istringstream text(read(name));
    for (std::string line; std::getline(text, line);) {
        if (line.empty() || line[0] == '#') continue;
        std::istringstream fields(line);
        std::string field;
        for (int k = 0; k <= index; ++k) fields >> field;
        values.push_back(to_double(fields ? field : "").value_or(not_a_number));
    }
    return values;
}

std::string as_words(const std::vector<std::string>& words) {
    std::string text;
    for (const auto& word : words) text.append(" ").append(shell_word(word));
    return text;
}

JsonValue run_exercise(const std::string& program, const std::vector<std::string>& figures) {
    const Scratch here;
    JsonValue report = here.json(program);
    CHECK(report["warnings"].empty());
    check_mentions(here.read(fmt::format("out/{}/report.html", program)), "data:image/png");
    for (const std::string& figure : figures) {
        INFO(figure);
        CHECK(here.read(fmt::format("out/{}/{}.png", program, figure)).starts_with("\x89PNG"));
        CHECK(contains(here.read(fmt::format("out/{}/{}.gp", program, figure)), "set xlabel"));
    }
    for (const std::string& name : here.list()) {
        if (name.ends_with(".gp")) check_ticks(here, name);
    }
    return report;
}

void check_refused(const Scratch& here, const std::string& command, std::string_view part) {
    const Run run = here.run(command);
    INFO(command);
    CHECK(run.status == 2);
    check_mentions(run.err, part);
}

std::string notes_of(const JsonValue& report) {
    std::string text;
    for (const auto& note : report["notes"]) text.append(note.get<std::string>()).append("\n");
    return text;
}

}  // namespace bvp::testing
