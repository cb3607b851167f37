#include "common/testing/programs.hpp"

#include <array>
#include <cstdlib>
#include <fstream>
#include <spawn.h>
#include <sstream>
#include <sys/wait.h>
#include <unistd.h>

#include <fmt/format.h>

#include "common/io/report/escape.hpp"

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
    std::string script = fmt::format("cd {} && PATH={}:\"$PATH\" && {{ {}\n}} </dev/null >../stdout 2>../stderr",
                                     shell_word(folder_.string()), shell_word(BVPLAB_BIN), command);
    std::string shell = "bash";
    std::string flag = "-c";
    const std::array<char*, 4> words{shell.data(), flag.data(), script.data(), nullptr};
    pid_t child = 0;
    int status = 0;
    REQUIRE(posix_spawnp(&child, shell.c_str(), nullptr, nullptr, words.data(), environ) == 0);
    REQUIRE(waitpid(child, &status, 0) == child);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_bytes(root_ / "stdout"),
            read_bytes(root_ / "stderr")};
}

nlohmann::json Scratch::json(const std::string& command) const {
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
        double value = 0;
        for (int k = 0; k <= index; ++k) fields >> value;
        values.push_back(fields ? value : not_a_number);
    }
    return values;
}

std::string as_words(const nlohmann::json& words) {
    std::string text;
    for (const auto& word : words) text.append(" ").append(shell_word(word.get<std::string>()));
    return text;
}

nlohmann::json run_exercise(const std::string& program, const std::vector<std::string>& figures) {
    const Scratch here;
    nlohmann::json report = here.json(program);
    CHECK(report["warnings"].empty());
    check_mentions(here.read(fmt::format("out/{}/report.html", program)), "data:image/png");
    for (const std::string& figure : figures) {
        INFO(figure);
        CHECK(here.read(fmt::format("out/{}/{}.png", program, figure)).starts_with("\x89PNG"));
        CHECK(contains(here.read(fmt::format("out/{}/{}.gp", program, figure)), "set xlabel"));
    }
    return report;
}

void check_refused(const Scratch& here, const std::string& command, std::string_view part) {
    const Run run = here.run(command);
    INFO(command);
    CHECK(run.status == 2);
    check_mentions(run.err, part);
}

std::string notes_of(const nlohmann::json& report) {
    std::string text;
    for (const auto& note : report["notes"]) text.append(note.get<std::string>()).append("\n");
    return text;
}

}  // namespace bvp::testing
