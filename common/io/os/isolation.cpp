#include "common/io/os/isolation.hpp"

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <mutex>
#if __has_include(<unistd.h>)
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#include "common/error.hpp"

namespace bvp {

#ifdef _POSIX_VERSION
namespace {

constexpr unsigned most_seconds = 10;
constexpr rlim_t most_memory = 1U << 30U;

/// The child's last byte says how it ended, so a reply that breaks off is never taken for a result.
constexpr char ends_result = '\1';
constexpr char ends_refusal = '\2';

/// Held while a library is loaded or a child is started: a child must not inherit half of either.
std::mutex& start_mutex() {
    static std::mutex mutex;
    return mutex;
}

[[noreturn]] void refuse_for_errno() {
    throw InputError("reading it takes a temporary file and a process, and that failed: " +
                     std::generic_category().message(errno));
}

bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const auto count = write(descriptor, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) bytes.remove_prefix(count);
    }
    return true;
}

std::string read_all(int descriptor) {
    std::string bytes;
    std::array<char, 65'536> chunk{};
    while (true) {
        const auto count = read(descriptor, chunk.data(), chunk.size());
        if (count > 0) bytes.append(chunk.data(), count);
        if (count == 0 || (count < 0 && errno != EINTR)) return bytes;
    }
}

void confine() {
    const auto cap = [](auto resource, rlim_t most) {
        const rlimit both{most, most};
        setrlimit(resource, &both);
    };
    for (const int signal : {SIGALRM, SIGINT, SIGTERM, SIGHUP}) static_cast<void>(std::signal(signal, SIG_DFL));
    alarm(most_seconds);
    cap(RLIMIT_CORE, 0);
    if (rlim_t pages = 0; std::ifstream("/proc/self/statm") >> pages)  // only Linux has it
        cap(RLIMIT_AS, pages * sysconf(_SC_PAGESIZE) + most_memory);
    // A file can name others, as HDF5's links do. The lowest free descriptor becomes the only one.
    const int silence = open("/dev/null", O_WRONLY);  // NOLINT(*-vararg)
    if (silence < 0) refuse_for_errno();
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) dup2(silence, stream);
    close(silence);
    cap(RLIMIT_NOFILE, silence + 1);
}

[[noreturn]] void be_the_child(int reply, const std::filesystem::path& file, const FileJob& job) {
    try {
        confine();
        write_all(reply, job(file) + ends_result);
    } catch (const InputError& error) {
        write_all(reply, std::string(error.what()) + ends_refusal);
    } catch (...) {
        _exit(1);
    }
    _exit(0);
}

std::string reply_of_child(const std::filesystem::path& file, const FileJob& job) {
    std::array<int, 2> ends{};
    pid_t child = 0;
    {
        const std::scoped_lock lock(start_mutex());
        if (pipe(ends.data()) != 0) refuse_for_errno();
        child = fork();
        if (child == 0) {
            close(ends[0]);
            be_the_child(ends[1], file, job);
        }
        close(ends[1]);
    }
    std::string reply = read_all(ends[0]);
    close(ends[0]);
    if (child < 0) refuse_for_errno();
    while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
    }
    return reply;
}

}  // namespace

void* find_symbol(const char* library, const char* name) {
    const std::scoped_lock lock(start_mutex());
    void* handle = dlopen(library, RTLD_NOW);
    return handle == nullptr ? nullptr : dlsym(handle, name);
}

std::optional<std::string> run_isolated(std::string_view bytes, const FileJob& job) {
    std::error_code ignored;
    std::string file = (std::filesystem::temp_directory_path(ignored) / "bvplab-XXXXXX").string();
    const int descriptor = mkstemp(file.data());
    if (descriptor < 0) refuse_for_errno();
    const auto discard = [&](const std::string* name) {
        close(descriptor);
        unlink(name->c_str());
    };
    const std::unique_ptr<const std::string, decltype(discard)> temporary(&file, discard);
    if (!write_all(descriptor, bytes)) refuse_for_errno();

    std::string reply = reply_of_child(file, job);
    if (!reply.ends_with(ends_result) && !reply.ends_with(ends_refusal)) return std::nullopt;
    const bool is_refusal = reply.back() == ends_refusal;
    reply.pop_back();
    if (is_refusal) throw InputError(reply);
    return reply;
}
#else
void* find_symbol(const char* /*library*/, const char* /*name*/) { return nullptr; }

std::optional<std::string> run_isolated(std::string_view /*bytes*/, const FileJob& /*job*/) {
    throw InputError("this system cannot read such a file; save it as plain text");
}
#endif

}  // namespace bvp
