#include "common/io/os/staging.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <fstream>
#if __has_include(<sys/file.h>)
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>
#endif

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view prefix = ".bvplab-staging-";

#ifdef _POSIX_VERSION
constexpr std::array stop_signals{SIGINT, SIGTERM, SIGHUP};
bool may_write(const fs::path& folder) { return access(folder.c_str(), W_OK | X_OK) == 0; }
void unlock(int lock) { close(lock); }

/// A descriptor that holds the lock on a folder, or -1 if another process has it.
int try_lock(const fs::path& folder) {
    const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (descriptor < 0 || flock(descriptor, LOCK_EX | LOCK_NB) == 0) return descriptor;
    close(descriptor);
    return -1;
}
#else  // A folder is then tried by writing to it, and what a killed run left is never cleared away.
constexpr std::array stop_signals{SIGINT, SIGTERM};
bool may_write(const fs::path& /*folder*/) { return true; }
void unlock(int /*lock*/) {}
int try_lock(const fs::path& /*folder*/) { return -1; }
#endif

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

/// A run that was killed leaves its hidden folder behind, with files in it and no lock on it.
void remove_abandoned(const fs::path& destination) {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(destination, ignored)) {
        if (!entry.path().filename().string().starts_with(prefix) || fs::is_empty(entry, ignored)) continue;
        const int lock = try_lock(entry);
        if (lock < 0) continue;
        fs::remove_all(entry, ignored);
        unlock(lock);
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
    if (is_folder && may_write(existing)) return;
    throw InputError(
        fmt::format("cannot write into {}: {}; choose another folder", in_quotes(folder.string()),
                    is_folder ? last_error() : in_quotes(existing.filename().string()) + " is not a folder"));
}

Staging::Staging(fs::path destination) : destination_(std::move(destination)) {
    std::error_code error;
    fs::create_directories(destination_, error);
    remove_abandoned(destination_);
    for (auto number = std::chrono::steady_clock::now().time_since_epoch().count(); !error; ++number) {
        folder_ = destination_ / fmt::format("{}{}", prefix, number);
        if (fs::create_directory(folder_, error)) break;  // otherwise another run has this name
    }
    if (error) {
        throw ComputationError(
            fmt::format("cannot write into {}: {}", in_quotes(destination_.string()), lower_case(error.message())));
    }
    fs::permissions(folder_, fs::perms::owner_all, error);
    lock_ = try_lock(folder_);
    replace_handlers(SIG_DFL, note_signal);
}

Staging::~Staging() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
    if (lock_ >= 0) unlock(lock_);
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
