// Using a library that is slow to load, is not thread-safe, or may crash on a broken file.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace bvp {

/// The address of a function in a shared library, which is loaded at the first call and stays. Null if there is none.
void* find_symbol(const char* library, const char* name);

using FileJob = std::function<std::string(const std::filesystem::path&)>;

/// Puts the bytes into a temporary file, and runs the job on it in a process of its own, with 10 seconds, 1 GiB and
/// one open file. Returns its result or throws its InputError; returns nothing if it crashed or ran out of those.
/// Throws an InputError too if the system cannot start such a process.
std::optional<std::string> run_isolated(std::string_view bytes, const FileJob& job);

}  // namespace bvp
