// Running the programs as a user does.
#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "common/testing/checks.hpp"
#include "common/testing/json_value.hpp"

namespace bvp::testing {

inline constexpr std::array lab_names{"lab01_dirichlet",  "lab02_neumann", "lab03_mixed",         "lab04_quadratic",
                                      "lab05_quadrature", "lab06_varcoef", "lab07_boundary_layer"};

/// Only Linux enforces `ulimit -v`, and has /dev/full and localedef.
#ifdef __linux__
inline constexpr bool is_linux = true;
#else
inline constexpr bool is_linux = false;
#endif

/// What to put before a command to limit its memory, where that can be done.
inline std::string with_memory(int kilobytes) { return is_linux ? fmt::format("ulimit -v {}; ", kilobytes) : ""; }

struct Run {
    int status = 0;  ///< as a shell reports it: 128 + the signal, if one ended it
    std::string out;
    std::string err;

    JsonValue json() const { return JsonValue::parse(out); }
};

/// An empty folder to work in, removed afterwards.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    Scratch(Scratch&&) = delete;
    Scratch& operator=(Scratch&&) = delete;

    std::filesystem::path operator/(const std::filesystem::path& name) const { return folder_ / name; }

    /// Runs a shell command here, with the project's programs on the PATH.
    Run run(const std::string& command) const;
    /// The JSON that a command prints when --json is added. It must succeed.
    JsonValue json(const std::string& command) const;

    void write(const std::filesystem::path& name, std::string_view bytes) const;
    std::string read(const std::filesystem::path& name) const;
    /// All files and folders under a folder, hidden ones too, sorted.
    std::vector<std::string> list(const std::filesystem::path& name = ".") const;
    /// One column of a data file, without its comments.
    std::vector<double> column(const std::filesystem::path& name, int index) const;

private:
    std::filesystem::path root_;
    std::filesystem::path folder_;
};

std::string read_bytes(const std::filesystem::path& path);

/// Words, as they would be typed in a shell.
std::string as_words(const std::vector<std::string>& words);

/// Draws a figure's script as SVG, and checks the label of each tick against its place.
void check_ticks(const Scratch& here, const std::filesystem::path& script_file);

/// Runs a program's exercise, checks that the figures named came out and that all have true ticks, and returns its
/// JSON.
JsonValue run_exercise(const std::string& program, const std::vector<std::string>& figures);

/// Checks that a command has the status 2, and that its message holds a part.
void check_refused(const Scratch& here, const std::string& command, std::string_view part);

/// All the sentences of a JSON report.
std::string notes_of(const JsonValue& report);

}  // namespace bvp::testing
