// The files that a student handed in, wherever they lie, and which of them is the latest of its name.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "common/io/archive.hpp"

namespace bvp {

struct HandedFile {
    std::string path{};   ///< from the student's folder; a folder's ends in a slash
    std::string shown{};  ///< as it is called in the download
    std::filesystem::path on_disk{};
    std::shared_ptr<const std::string> bytes{};  ///< if it came from an archive
    std::string trouble{};                       ///< why it cannot be read, as in "is damaged"
    bool is_link = false;
    std::int64_t time = 0;     ///< in seconds
    std::int64_t attempt = 0;  ///< larger for what a platform got later

    static HandedFile at(const std::filesystem::path& file) {
        return {file.filename().string(), file.filename().string(), file};
    }

    bool is_folder() const { return path.ends_with('/'); }
    std::string name() const { return path.substr(path.rfind('/') + 1); }
    std::uintmax_t size() const;
    /// Throws an InputError that does not name the file.
    std::string read() const;
    /// False if either cannot be read.
    bool has_bytes_of(const HandedFile& other) const;
};
using HandedFiles = std::vector<HandedFile>;

/// The entries of a folder, sorted, without hidden ones. It stops at `most`, or where the folder cannot be read.
std::vector<std::filesystem::directory_entry> list_folder(const std::filesystem::path& folder, int most);

/// All in and below a folder, the least nested first, up to `most`. No link to a folder is followed.
HandedFiles files_under(const std::filesystem::path& folder, int most);

/// A link may be read only if it leads to a file inside `home`.
void forbid_links_out(HandedFiles& files, const std::filesystem::path& home);

/// What an archive holds, without what systems leave in it. Throws an InputError.
HandedFiles unpack(const ArchiveSource& source, ArchiveBudget& budget);

/// The name without its .zip or .tar.gz, or an empty text if it is no archive's.
std::string archive_stem(const std::string& name);

/// The name without what is added to a second copy, as in "u (1).dat" and "u-1.dat".
std::string original_name(const std::string& name);

/// In any letter case, as a later copy, with .txt added, or with the ending of another format.
bool is_version_of(const std::string& name, const std::string& wanted);

class Submission {
public:
    static constexpr int most_entries = 20'000;
    static constexpr int deepest_archive = 3;
    static constexpr ArchiveBudget archive_budget{256 << 20, 5'000};

    /// It unpacks the archives among them.
    explicit Submission(HandedFiles files);
    explicit Submission(const std::filesystem::path& folder);

    const HandedFiles& files() const { return files_; }
    /// What could not be looked into.
    const std::vector<std::string>& troubles() const { return troubles_; }

    /// The files that stand for one name, the one that counts first. `others` are names that stand for themselves.
    std::vector<const HandedFile*> versions(const std::string& wanted,
                                            const std::vector<std::string>& others = {}) const;

private:
    HandedFiles files_;
    std::vector<std::string> troubles_;
};

/// True if the first of two versions counts before the second.
bool counts_before(const HandedFile& first, const HandedFile& second, const std::string& wanted);

}  // namespace bvp
