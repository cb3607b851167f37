#include "common/io/os/walls.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>
#include <unistd.h>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

std::string find_bubblewrap() {
    const char* path = std::getenv("PATH");
    for (const std::string& folder : split(path == nullptr ? "/usr/bin" : path, ':')) {
        if (folder.starts_with('/') && access((folder + "/bwrap").c_str(), X_OK) == 0) return folder + "/bwrap";
    }
    refuse_to_run("bubblewrap is not installed (on Debian and Ubuntu: apt install bubblewrap)");
}

/// It sees the system's programs and libraries, and can write only to a small disk in memory.
CommandWords under_bubblewrap(const Confinement& confinement) {
    CommandWords words{find_bubblewrap(),
                       "--unshare-all",
                       "--unshare-user",
                       "--disable-userns",
                       "--cap-drop",
                       "ALL",
                       "--die-with-parent",
                       "--new-session",
                       "--hostname",
                       "sandbox",
                       "--proc",
                       "/proc",
                       "--dev",
                       "/dev"};
    std::vector<fs::path> shown;
    std::error_code error;
    for (const fs::path place : {"/usr/bin", "/usr/lib", "/usr/lib64", "/usr/libexec", "/usr/include", "/usr/share",
                                 "/bin", "/lib", "/lib64", "/etc/alternatives", "/etc/ld.so.cache", "/etc/fonts",
                                 "/etc/octave.conf", "/etc/matplotlibrc", "/var/cache/fontconfig"}) {
        if (fs::is_symlink(place, error) && place.parent_path() == "/") {
            words.insert(words.end(), {"--symlink", fs::read_symlink(place, error), place});
        } else if (fs::exists(place, error)) {
            words.insert(words.end(), {"--ro-bind", place, place});
            shown.push_back(place);
        }
    }
    std::set<fs::path> covered;
    for (const fs::path& typed : confinement.hidden) covered.insert(fs::canonical(typed, error));
    for (const fs::path& place : std::vector(covered.rbegin(), covered.rend())) {  // a folder after its contents
        const auto is_above = [&](const fs::path& folder) {
            return folder != place && std::ranges::mismatch(folder, place).in1 == folder.end();
        };
        if (std::ranges::none_of(shown, is_above)) continue;
        const CommandWords cover = fs::is_directory(place, error)
                                       ? CommandWords{"--tmpfs", place, "--remount-ro", place}
                                       : CommandWords{"--ro-bind", "/dev/null", place};
        words.insert(words.end(), cover.begin(), cover.end());
    }
    words.insert(words.end(),
                 {"--size", std::to_string(Confinement::disk_mib << 20), "--tmpfs", "/scratch", "--symlink",
                  "scratch/tmp", "/tmp", "--remount-ro", "/dev", "--remount-ro", "/", "--chdir", "/scratch"});
    return words;
}

std::string with_limits(const std::string& script) {
    return fmt::format(
        "ulimit -c 0 -n 256 -u {} -v {} -f {} && mkdir work tmp && export TMPDIR=$PWD/tmp HOME=$PWD/tmp && cd work && "
        "printf {} || exit\n{}",
        Confinement::processes, Confinement::memory_mib << 10, Confinement::file_mib << 10, has_started, script);
}

}  // namespace

void refuse_to_run(const std::string& reason) {
    throw InputError(fmt::format("there is no working sandbox, so no program is run: {}", reason));
}

CommandWords confined_command(const Confinement& confinement, const std::string& script) {
    if (confinement.by == Confinement::By::own_user) return {"/bin/bash", "-c", with_limits(script)};
    CommandWords words = under_bubblewrap(confinement);
    words.insert(words.end(),
                 {"/bin/bash", "-c", "[[ $PWD == /scratch && $HOSTNAME == sandbox ]] && " + with_limits(script)});
    return words;
}

CommandWords confined_environment() {
    CommandWords words{"PATH=/usr/bin:/bin", "LANG=C.UTF-8",           "MPLBACKEND=Agg",
                       "OMP_NUM_THREADS=1",  "OPENBLAS_NUM_THREADS=1", "PYTHONDONTWRITEBYTECODE=1"};
    for (const char* name : {"OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"}) {  // some processors need them
        if (const char* value = std::getenv(name)) words.push_back(fmt::format("{}={}", name, value));
    }
    return words;
}

}  // namespace bvp
