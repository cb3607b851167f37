// Archives, read and written in memory. No name in one ever becomes a path on disk.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace bvp {

struct Packed {
    std::string path;  ///< a folder's ends in a slash
    std::string bytes{};
    std::int64_t time = 0;  ///< in seconds since 1970
    std::string trouble{};  ///< why it has no bytes, as in "is damaged"
};

/// What may still be unpacked.
struct ArchiveBudget {
    std::int64_t bytes = 0;
    int members = 0;
};

using ArchiveSource = std::variant<std::filesystem::path, std::string_view>;

/// Zip, 7z or tar, with or without compression. A member that is a link, leads out, is damaged, is too large or is not
/// wanted comes with its trouble. Throws an InputError if the whole is damaged or goes over the budget.
std::vector<Packed> read_archive(const ArchiveSource& source, ArchiveBudget& budget,
                                 bool (*is_wanted)(std::string_view path));

enum class ArchiveFormat { zip, tar };

/// A member that starts with #! may be executed.
std::string write_archive(const std::vector<Packed>& members, ArchiveFormat format);

/// False in a build without libarchive, where both throw an InputError.
bool has_archives();

}  // namespace bvp
