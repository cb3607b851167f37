// Running code that nobody has read. Only Linux can.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace bvp {

struct Confinement {
    /// `own_user` is for a container that is thrown away afterwards and allows no namespaces. It needs root.
    enum class By { bubblewrap, own_user };
    By by = By::bubblewrap;
    int seconds = 60;
    std::vector<std::filesystem::path> hidden{};  ///< covered up, where they lie among the system's files

    static constexpr int memory_mib = 2048;
    static constexpr int disk_mib = 256;
    static constexpr int file_mib = 64;  ///< also for each of the two streams
    static constexpr int processes = 64;
};

struct Confined {
    enum class End { by_itself, time, memory, output };
    End end = End::by_itself;
    int status = 0;
    std::string output{};
    std::string messages{};  ///< the start and the end of its standard error
};

/// Runs a bash script in an empty folder, with $TMPDIR beside it. Throws an InputError if the confinement cannot be set
/// up: the script is then not run at all.
Confined run_confined(const Confinement& confinement, const std::string& script, std::string_view input);

}  // namespace bvp
