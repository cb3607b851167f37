#include "common/io/os/process.hpp"

#include <clocale>
#include <csignal>
#include <cstdlib>

#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif
#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace bvp {
namespace {

std::filesystem::path typed_path;

}  // namespace

void start_process(const char* called_as) {
    if (called_as != nullptr) typed_path = called_as;
#ifdef _POSIX_VERSION
    for (const int signal : {SIGPIPE, SIGXFSZ}) static_cast<void>(std::signal(signal, SIG_IGN));
#endif
}

std::filesystem::path running_program() {
    std::error_code error;
    const std::filesystem::path linked = std::filesystem::read_symlink("/proc/self/exe", error);  // only Linux has it
    return error && typed_path.has_parent_path() ? std::filesystem::canonical(typed_path, error) : linked;
}

#ifdef _POSIX_VERSION
bool set_environment(const char* name, const char* value) { return setenv(name, value, 1) == 0; }
bool errors_go_to_terminal() { return isatty(STDERR_FILENO) == 1; }
bool succeeds(const std::string& command) {
    return std::system((command + " </dev/null >/dev/null 2>&1").c_str()) == 0;  // NOLINT(cert-env33-c): no user's text
}

Utf8Names::Utf8Names() {
    static auto* const utf8 = [] {
        auto* const plain = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
        return plain != nullptr ? plain : newlocale(LC_CTYPE_MASK, "en_US.UTF-8", nullptr);
    }();
    before_ = uselocale(utf8);
}
Utf8Names::~Utf8Names() { uselocale(static_cast<locale_t>(before_)); }
#else
Utf8Names::Utf8Names() = default;
Utf8Names::~Utf8Names() = default;
bool set_environment(const char* /*name*/, const char* /*value*/) { return false; }
bool errors_go_to_terminal() { return false; }
bool succeeds(const std::string& /*command*/) { return false; }
#endif

}  // namespace bvp
