// Using a library that is slow to load, is not thread-safe, or may crash on a broken file.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace bvp {

/// It captures nothing, and its name is a literal, since it runs in an early copy of this process.
struct FileJob {
    std::string (*read)(const std::filesystem::path&) = nullptr;
    const char* library = nullptr;  ///< a shared library that it needs, which is then loaded once for many jobs
};

/// For a job: the address of a function in its library. Null if there is none.
void* find_symbol(const char* library, const char* name);

/// Puts the bytes into a temporary file, and runs the job on it in a process of its own, with 10 seconds of processor
/// time, 1 GiB and one open file. Returns its result or throws its InputError; returns nothing if it crashed or ran
/// out of those. Throws an InputError too if the system cannot start such a process.
std::optional<std::string> run_isolated(std::string_view bytes, FileJob job);

/// Call this before starting threads, with the number that will call run_isolated at the same time. A process that is
/// forked beside other threads inherits the locks that they hold, and would wait for those for ever.
void prepare_isolation(int threads);

}  // namespace bvp
