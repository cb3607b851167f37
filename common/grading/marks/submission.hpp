// Finding the files that a student handed in.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace bvp {

/// The ordinary files in and below one student's folder. A link is followed only to a file inside that folder.
class Submission {
public:
    explicit Submission(const std::filesystem::path& folder);

    struct Found {
        std::optional<std::filesystem::path> path{};
        std::string shown{};   ///< its path from the student's folder
        std::string remark{};  ///< why there is none, or that there are several
    };
    /// Of several files with the name, the least nested.
    Found find(const std::string& name) const;

private:
    struct Entry {
        std::filesystem::path relative;
        std::optional<std::filesystem::path> file;  ///< absent for a link that leads out, a pipe or a device
    };

    std::vector<Entry> entries_;  ///< the least nested first
    bool is_complete_ = true;
};

/// In any letter case, and also with the .txt that an editor may add.
bool is_named(const std::filesystem::path& file, const std::string& name);

/// The entries of a folder, sorted, without hidden ones. It stops at `most`, or where the folder cannot be read.
std::vector<std::filesystem::directory_entry> list_folder(const std::filesystem::path& folder, int most);

}  // namespace bvp
