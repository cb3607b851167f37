#include "common/io/os/isolation.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <list>
#include <memory>
#include <mutex>
#if __has_include(<unistd.h>) && !defined(__EMSCRIPTEN__)
#define BVPLAB_HAS_PROCESSES
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#include "common/error.hpp"

namespace bvp {

#ifdef BVPLAB_HAS_PROCESSES
namespace {

constexpr rlim_t most_processor_seconds = 10;  // not of the clock: a busy machine must not make a file "damaged"
constexpr unsigned most_waiting_seconds = 120;
constexpr rlim_t most_memory = 1U << 30U;

/// The child's last byte says how it ended, so a reply that breaks off is never taken for a result.
constexpr char ends_result = '\1';
constexpr char ends_refusal = '\2';

std::string failure_of_system() {
    return "reading it takes a temporary file and a process, and that failed: " +
           std::generic_category().message(errno);
}

[[noreturn]] void refuse_for_errno() { throw InputError(failure_of_system()); }

bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const auto count = write(descriptor, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) bytes.remove_prefix(count);
    }
    return true;
}

std::string read_up_to(int descriptor, std::size_t most) {
    std::string bytes;
    std::array<char, 65'536> chunk{};
    while (bytes.size() < most) {
        const auto count = read(descriptor, chunk.data(), std::min(chunk.size(), most - bytes.size()));
        if (count > 0) bytes.append(chunk.data(), count);
        if (count == 0 || (count < 0 && errno != EINTR)) break;
    }
    return bytes;
}

std::string bytes_of(const auto& value) {
    std::string bytes(sizeof value, '\0');
    std::memcpy(bytes.data(), &value, sizeof value);
    return bytes;
}

/// A message is its length and then its bytes.
bool send_message(int descriptor, std::string_view bytes) {
    return write_all(descriptor, bytes_of(bytes.size())) && write_all(descriptor, bytes);
}

std::optional<std::string> receive_message(int descriptor) {
    std::size_t size = 0;
    const std::string head = read_up_to(descriptor, sizeof size);
    if (head.size() != sizeof size) return std::nullopt;
    std::memcpy(&size, head.data(), sizeof size);
    std::string bytes = read_up_to(descriptor, size);
    return bytes.size() == size ? std::optional(std::move(bytes)) : std::nullopt;
}

void confine() {
    const auto cap = [](auto resource, rlim_t most) {
        const rlimit both{most, most};
        setrlimit(resource, &both);
    };
    alarm(most_waiting_seconds);
    cap(RLIMIT_CPU, most_processor_seconds);
    cap(RLIMIT_CORE, 0);
    if (rlim_t pages = 0; std::ifstream("/proc/self/statm") >> pages)  // only Linux has it
        cap(RLIMIT_AS, pages * sysconf(_SC_PAGESIZE) + most_memory);
    // A file can name others, as HDF5's links do. The lowest free descriptor becomes the only one.
    const int lowest = dup(STDIN_FILENO);
    if (lowest < 0) refuse_for_errno();
    close(lowest);
    cap(RLIMIT_NOFILE, lowest + 1);
}

[[noreturn]] void be_the_child(int reply, const std::filesystem::path& file, FileJob job) {
    try {
        confine();
        write_all(reply, job.read(file) + ends_result);
    } catch (const InputError& error) {
        write_all(reply, std::string(error.what()) + ends_refusal);
    } catch (...) {
        _exit(1);
    }
    _exit(0);
}

void wait_for(pid_t child) {
    while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
    }
}

std::string reply_of_child(int line, const std::filesystem::path& file, FileJob job) {
    if (job.library != nullptr) dlopen(job.library, RTLD_NOW);  // it stays, for the next child too
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) return failure_of_system() + ends_refusal;
    const pid_t child = fork();
    if (child == 0) {
        close(line);
        close(ends[0]);
        be_the_child(ends[1], file, job);
    }
    std::string reply = child < 0 ? failure_of_system() + ends_refusal : "";
    close(ends[1]);
    reply += read_up_to(ends[0], most_memory);
    close(ends[0]);
    if (child > 0) wait_for(child);
    return reply;
}

/// A request is a FileJob and then the name of a file.
[[noreturn]] void be_the_launcher(int line) noexcept {
    for (const int signal : {SIGALRM, SIGINT, SIGTERM, SIGHUP}) static_cast<void>(std::signal(signal, SIG_DFL));
    const int silence = open("/dev/null", O_RDWR);  // NOLINT(*-vararg)
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (silence >= 0 && stream != line) dup2(silence, stream);
    }
    while (const std::optional<std::string> request = receive_message(line)) {
        FileJob job;
        std::memcpy(&job, request->data(), sizeof job);
        send_message(line, reply_of_child(line, request->substr(sizeof job), job));
    }
    _exit(0);
}

/// A copy of this process that has one thread, and so can fork safely: once for each job. It ends with its line.
class Launcher {
public:
    Launcher() {
        std::array<int, 2> ends{};
        if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) refuse_for_errno();
        line_ = ends[0];
        fcntl(line_, F_SETFD, FD_CLOEXEC);  // NOLINT(*-vararg)
        process_ = fork();
        if (process_ == 0) {
            close(line_);
            be_the_launcher(ends[1]);
        }
        close(ends[1]);
        if (process_ > 0) return;
        close(line_);
        refuse_for_errno();
    }
    ~Launcher() {
        shutdown(line_, SHUT_RDWR);  // to close it would not do: later launchers have a copy
        close(line_);
        wait_for(process_);
    }
    Launcher(const Launcher&) = delete;
    Launcher& operator=(const Launcher&) = delete;
    Launcher(Launcher&&) = delete;
    Launcher& operator=(Launcher&&) = delete;

    std::string reply_to(FileJob job, const std::string& file) const {
        const bool is_sent = send_message(line_, bytes_of(job) + file);
        std::optional<std::string> reply = is_sent ? receive_message(line_) : std::nullopt;
        if (!reply) throw InputError("the process that was to read it has been stopped; try again");
        return std::move(*reply);
    }

private:
    int line_ = -1;
    pid_t process_ = 0;
};

struct Launchers {
    std::mutex mutex;
    std::list<Launcher> idle;
};

Launchers& launchers() {
    static Launchers all;
    return all;
}

std::string reply_of_a_launcher(FileJob job, const std::string& file) {
    auto& [mutex, idle] = launchers();
    std::list<Launcher> taken;
    std::unique_lock lock(mutex);
    if (idle.empty()) idle.emplace_back();
    taken.splice(taken.end(), idle, idle.begin());
    lock.unlock();
    std::string reply = taken.front().reply_to(job, file);
    lock.lock();
    idle.splice(idle.begin(), taken);
    return reply;
}

}  // namespace

void* find_symbol(const char* library, const char* name) {
    void* handle = dlopen(library, RTLD_NOW);
    return handle == nullptr ? nullptr : dlsym(handle, name);
}

std::optional<std::string> run_isolated(std::string_view bytes, FileJob job) {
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

    std::string reply = reply_of_a_launcher(job, file);
    if (!reply.ends_with(ends_result) && !reply.ends_with(ends_refusal)) return std::nullopt;
    const bool is_refusal = reply.back() == ends_refusal;
    reply.pop_back();
    if (is_refusal) throw InputError(reply);
    return reply;
}

void prepare_isolation(int threads) {
    auto& [mutex, idle] = launchers();
    const std::scoped_lock lock(mutex);
    try {
        while (std::ssize(idle) < threads) idle.emplace_back();
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): run_isolated says it, if a file needs a process
    }
}
#else
void* find_symbol(const char* /*library*/, const char* /*name*/) { return nullptr; }

std::optional<std::string> run_isolated(std::string_view /*bytes*/, FileJob /*job*/) {
    throw InputError("this system cannot read such a file; save it as plain text");
}

void prepare_isolation(int /*threads*/) {}
#endif

}  // namespace bvp
