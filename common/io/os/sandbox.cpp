#include "common/io/os/sandbox.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <map>
#include <utility>

#ifdef __linux__
#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
#endif
#include <fmt/format.h>

#include "common/io/os/walls.hpp"
#include "common/text/strings.hpp"

namespace bvp {

#ifdef __linux__
namespace {

namespace fs = std::filesystem;

constexpr uid_t stranger = 61'999;  // no account has it
/// No limit on processes holds for root, so root starts bubblewrap as this user.
constexpr uid_t nobody = 65'534;

class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {
        if (number < 0) refuse_to_run(std::generic_category().message(errno));
    }
    ~Descriptor() { close(); }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    Descriptor(Descriptor&&) = delete;
    Descriptor& operator=(Descriptor&&) = delete;

    int number() const { return number_; }
    void close() {
        if (number_ >= 0) ::close(number_);
        number_ = -1;
    }

private:
    int number_;
};

struct Pipe {
    Descriptor from, into;

    static Pipe open() {
        std::array ends{-1, -1};
        static_cast<void>(pipe2(ends.data(), O_CLOEXEC) == 0);
        return {Descriptor(ends[0]), Descriptor(ends[1])};
    }
};

std::vector<char*> pointers_to(CommandWords& words) {
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    return pointers;
}

bool become(uid_t user) { return setgroups(0, nullptr) == 0 && setgid(user) == 0 && setuid(user) == 0; }

/// The memory in use by a process and all that it started.
long resident_mib(pid_t root) {
    std::multimap<pid_t, std::pair<pid_t, long>> children;
    std::error_code error;
    for (fs::directory_iterator next("/proc", error); !error && next != fs::directory_iterator();
         next.increment(error)) {
        std::string line;
        if (!is_digits(next->path().filename().string())) continue;
        std::getline(std::ifstream(next->path() / "stat"), line, '\0');
        const std::vector<std::string> fields =
            split(line.substr(line.rfind(')') + 1), ' ');  // the name may hold anything
        if (fields.size() > 22)
            children.emplace(std::stoi(fields[2]), std::pair(std::stoi(line), std::stol(fields[22])));
    }
    long pages = 0;
    for (std::vector<pid_t> waiting{root}; !waiting.empty();) {
        const auto [first, end] = children.equal_range(waiting.back());
        waiting.pop_back();
        for (auto child = first; child != end; ++child) {
            waiting.push_back(child->second.first);
            pages += child->second.second;
        }
        children.erase(first, end);
    }
    return pages * sysconf(_SC_PAGESIZE) / (1 << 20);
}

/// One confined script, from its start to the end of all that it started.
class Captive {
public:
    Captive(const Confinement& confinement, const std::string& script, std::string_view input)
        : confinement_(&confinement) {
        const Descriptor source(memfd_create("input", MFD_CLOEXEC));
        if (pwrite(source.number(), input.data(), input.size(), 0) != std::ssize(input))
            refuse_to_run("its input cannot be stored");
        const bool is_wrapped = confinement.by == Confinement::By::bubblewrap;
        CommandWords words = confined_command(confinement, script);
        CommandWords variables = confined_environment();
        const std::vector<char*> arguments = pointers_to(words);
        const std::vector<char*> settings = pointers_to(variables);
        if (!is_wrapped) make_folder();
        const char* start = is_wrapped ? "/" : folder_.c_str();
        const bool is_root = geteuid() == 0;
        const auto descriptors = static_cast<int>(std::min(sysconf(_SC_OPEN_MAX), 65'536L));

        child_ = fork();
        if (child_ == 0) {  // other threads may hold locks, so only system calls follow
            for (const int signal : {SIGPIPE, SIGXFSZ}) static_cast<void>(std::signal(signal, SIG_DFL));
            const bool is_ready = dup2(source.number(), 0) == 0 && dup2(output_.into.number(), 1) == 1 &&
                                  dup2(messages_.into.number(), 2) == 2 && setsid() > 0 && chdir(start) == 0 &&
                                  (!is_root || become(is_wrapped ? nobody : stranger));
            for (int number = 3; number < descriptors; ++number) close(number);
            if (is_ready) execve(arguments[0], arguments.data(), settings.data());
            _exit(127);
        }
        output_.into.close();
        messages_.into.close();
        if (child_ < 0) refuse_to_run("no process can be started");
    }

    ~Captive() {
        stop();
        std::error_code ignored;
        if (!folder_.empty()) fs::remove_all(folder_, ignored);
    }
    Captive(const Captive&) = delete;
    Captive& operator=(const Captive&) = delete;
    Captive(Captive&&) = delete;
    Captive& operator=(Captive&&) = delete;

    Confined watch() {
        using Clock = std::chrono::steady_clock;
        const auto deadline = Clock::now() + std::chrono::seconds(confinement_->seconds);
        auto next_look = Clock::now();
        while (result_.end == Confined::End::by_itself && !has_ended()) {
            read_streams(20);
            if (Clock::now() > deadline) result_.end = Confined::End::time;
            if (Clock::now() < next_look) continue;
            next_look = Clock::now() + std::chrono::milliseconds(100);
            if (resident_mib(child_) > Confinement::memory_mib) result_.end = Confined::End::memory;
        }
        stop();
        while (result_.end == Confined::End::by_itself && read_streams(0)) {
        }
        return result_;
    }

private:
    void make_folder() {
        if (geteuid() != 0) refuse_to_run("only root can run a program as another user");
        std::string name = "/tmp/bvplab-run-XXXXXX";
        if (mkdtemp(name.data()) == nullptr) refuse_to_run("no folder can be made in /tmp");
        folder_ = name;
        if (chown(name.c_str(), stranger, stranger) != 0) refuse_to_run("its folder cannot be given to another user");
    }

    /// It is left to be waited for, so that its number is not given to another process before it is killed.
    bool has_ended() const {
        siginfo_t info{};
        return waitid(P_PID, child_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
    }

    /// False if neither had anything.
    bool read_streams(int milliseconds) {
        constexpr std::size_t kept = 3'000;
        std::array<pollfd, 2> streams{{{output_.from.number(), POLLIN, 0}, {messages_.from.number(), POLLIN, 0}}};
        if (poll(streams.data(), streams.size(), milliseconds) <= 0) return false;
        std::array<char, 65'536> chunk{};
        for (const int k : {0, 1}) {
            if (streams.at(k).revents == 0) continue;
            const auto count = read(streams.at(k).fd, chunk.data(), chunk.size());
            if (count <= 0) {
                (k == 0 ? output_ : messages_).from.close();
                continue;
            }
            (k == 0 ? result_.output : result_.messages).append(chunk.data(), count);
            counts_.at(k) += count;
            if (counts_.at(k) > Confinement::file_mib << 20) result_.end = Confined::End::output;
        }
        if (result_.messages.size() > 4 * kept)
            result_.messages.replace(kept, result_.messages.size() - 2 * kept, "\n...\n");
        return true;
    }

    void stop() {
        if (child_ <= 0) return;
        kill(child_, SIGKILL);  // bubblewrap takes its whole namespace with it
        int status = 0;
        waitpid(std::exchange(child_, 0), &status, 0);
        result_.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
        if (confinement_->by == Confinement::By::bubblewrap) return;
        const pid_t sweeper = fork();
        if (sweeper == 0)
            _exit(become(stranger) && getuid() == stranger ? kill(-1, SIGKILL) : 1);  // all of that user's
        if (sweeper > 0) waitpid(sweeper, nullptr, 0);
    }

    const Confinement* confinement_;
    Pipe output_ = Pipe::open();
    Pipe messages_ = Pipe::open();
    fs::path folder_;
    pid_t child_ = 0;
    std::array<long, 2> counts_{};
    Confined result_;
};

}  // namespace

Confined run_confined(const Confinement& confinement, const std::string& script, std::string_view input) {
    Confined result = Captive(confinement, script, input).watch();
    if (!result.output.starts_with(has_started)) {
        refuse_to_run(
            fmt::format("{}{}",
                        result.messages.empty() ? fmt::format("it ended with the status {}", result.status)
                                                : in_quotes(trim(result.messages)),
                        confinement.by == Confinement::By::bubblewrap
                            ? ". It takes bubblewrap 0.8 or later, and Linux 5.14 or later with user namespaces allowed"
                            : ""));
    }
    result.output.erase(0, 1);
    return result;
}

#else

Confined run_confined(const Confinement& /*confinement*/, const std::string& /*script*/, std::string_view /*input*/) {
    refuse_to_run("bubblewrap needs Linux");
}

#endif

}  // namespace bvp
