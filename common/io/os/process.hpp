// What a program asks of the operating system. Each call has a plain fall-back for a system that lacks it.
#pragma once

#include <filesystem>
#include <string>

namespace bvp {

/// Takes argv[0]. From here on a closed pipe or a file size limit is an error with a message, not a sudden death.
void start_process(const char* called_as);

/// The file of this program, or an empty path if all that is known is that the shell found it by name.
std::filesystem::path running_program();

/// Sets a variable for the programs that this one starts. False if that cannot be done.
bool set_environment(const char* name, const char* value);

bool errors_go_to_terminal();

/// Runs a fixed shell command without its output. False also where there is no shell.
bool succeeds(const std::string& command);

/// While it lives, the C library takes this thread's text for UTF-8, as libarchive needs for the names of files.
class Utf8Names {
public:
    Utf8Names();
    ~Utf8Names();
    Utf8Names(const Utf8Names&) = delete;
    Utf8Names& operator=(const Utf8Names&) = delete;
    Utf8Names(Utf8Names&&) = delete;
    Utf8Names& operator=(Utf8Names&&) = delete;

private:
    void* before_ = nullptr;
};

}  // namespace bvp
