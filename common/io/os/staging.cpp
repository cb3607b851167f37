#include "common/io/os/staging.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fcntl.h>
#include <fstream>
#include <sys/file.h>
#include <unistd.h>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view prefix = ".bvplab-staging-";
constexpr std::array stop_signals{SIGINT, SIGTERM, SIGHUP};

std::string last_error() { return lower_case(std::generic_category().message(errno)); }

// While files are staged, a request to stop is noted, and obeyed once the hidden folder is gone.
volatile std::sig_atomic_t noted_signal = 0;

void note_signal(int signal) { noted_signal = signal; }

void replace_handlers(void (*from)(int), void (*to)(int)) {
    for (const int signal : stop_signals) {
        const auto before = std::signal(signal, to);
        if (before != from) static_cast<void>(std::signal(signal, before));  // ignored, as under nohup
    }
}

void stop_if_asked() {
    if (noted_signal != 0) throw ComputationError("interrupted; earlier results are unchanged");
}

/// A descriptor that holds the lock on a folder, or -1 if another process has it.
int try_lock(const fs::path& folder) {
    const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (descriptor < 0 || flock(descriptor, LOCK_EX | LOCK_NB) == 0) return descriptor;
    close(descriptor);
    return -1;
}

/// A run that was killed leaves its hidden folder behind, with files in it and no lock on it.
void remove_abandoned(const fs::path& destination) {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(destination, ignored)) {
        if (!entry.path().filename().string().starts_with(prefix) || fs::is_empty(entry, ignored)) continue;
        const int lock = try_lock(entry);
        if (lock < 0) continue;
        fs::remove_all(entry, ignored);
        close(lock);
    }
}

}  // namespace

Contents text_contents(std::string text) {
    return [text = std::move(text)](const Sink& sink) { sink(text); };
}

void require_writable(const fs::path& folder) {
    if (folder.empty()) throw InputError("the name of the output folder is empty");
    std::error_code ignored;
    fs::path existing = fs::absolute(folder);
    while (!fs::exists(fs::symlink_status(existing, ignored)) && existing.has_relative_path())
        existing = existing.parent_path();
    const bool is_folder = fs::is_directory(existing, ignored);
    if (is_folder && access(existing.c_str(), W_OK | X_OK) == 0) return;
    throw InputError(
        fmt::format("cannot write into {}: {}; choose another folder", in_quotes(folder.string()),
                    is_folder ? last_error() : in_quotes(existing.filename().string()) + " is not a folder"));
}

Staging::Staging(fs::path destination) : destination_(std::move(destination)) {
    std::error_code error;
    fs::create_directories(destination_, error);
    remove_abandoned(destination_);
    std::string pattern = (destination_ / fmt::format("{}XXXXXX", prefix)).string();
    if (error || mkdtemp(pattern.data()) == nullptr) {
        throw ComputationError(fmt::format("cannot write into {}: {}", in_quotes(destination_.string()),
                                           error ? lower_case(error.message()) : last_error()));
    }
    folder_ = pattern;
    lock_ = try_lock(folder_);
    replace_handlers(SIG_DFL, note_signal);
}

Staging::~Staging() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
    if (lock_ >= 0) close(lock_);
    replace_handlers(note_signal, SIG_DFL);
    if (noted_signal != 0) static_cast<void>(std::raise(noted_signal));
}

void Staging::write(const std::string& name, const Contents& contents) {
    std::error_code ignored;
    fs::create_directories((folder_ / name).parent_path(), ignored);
    std::ofstream file(folder_ / name, std::ios::binary);
    const auto check = [&] {
        if (!file) {
            throw ComputationError(fmt::format("cannot write {}: {}; earlier results are unchanged",
                                               in_quotes((destination_ / name).string()), last_error()));
        }
        stop_if_asked();
    };
    check();
    contents([&](std::string_view part) {
        file << part;
        check();
    });
    file.close();
    check();
}

std::vector<std::string> Staging::commit() {
    stop_if_asked();
    std::vector<std::string> names;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder_)) {
        if (entry.is_regular_file()) names.push_back(entry.path().lexically_relative(folder_).string());
    }
    std::ranges::sort(names);
    for (const std::string& name : names) {
        const fs::path target = destination_ / name;
        if (fs::is_directory(fs::symlink_status(target))) {
            throw ComputationError(fmt::format("cannot write {}: a folder has that name", in_quotes(target.string())));
        }
        fs::create_directories(target.parent_path());
    }
    for (const std::string& name : names) fs::rename(folder_ / name, destination_ / name);
    return names;
}

void save_file(const fs::path& path, const std::string& text) {
    std::error_code ignored;
    if (fs::is_other(fs::status(path, ignored)) || fs::is_symlink(path, ignored) || !path.has_filename()) {
        if (!(std::ofstream(path, std::ios::binary) << text << std::flush))
            throw ComputationError(fmt::format("cannot write {}: {}", in_quotes(path.string()), last_error()));
        return;
    }
    Staging staging(fs::absolute(path).parent_path());
    staging.write(path.filename().string(), text_contents(text));
    staging.commit();
}

}  // namespace bvp
