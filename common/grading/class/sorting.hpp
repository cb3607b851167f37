// What the readers of a download share: the parts of a path, and the gathering of files by their sender.
#pragma once

#include <algorithm>
#include <map>
#include <numeric>

#include "common/arrays.hpp"
#include "common/grading/class/download.hpp"

namespace bvp {

inline std::string first_part(const std::string& path) { return path.substr(0, path.find('/')); }
inline bool is_nested(const HandedFile& file) { return file.path.find('/') != std::string::npos; }

/// The first part of a file's path is taken off.
inline HandedFile one_level_down(HandedFile file) {
    file.path.erase(0, file.path.find('/') + 1);
    return file;
}

/// The folder on disk that a file lies in, `levels` up. Empty for a file from an archive.
inline std::filesystem::path folder_above(const HandedFile& file, int levels) {
    std::filesystem::path folder = file.on_disk;
    while (levels-- > 0) folder = folder.parent_path();
    return folder;
}

inline int depth_of(const HandedFile& file) {
    return static_cast<int>(std::ranges::count(file.path, '/')) + (file.is_folder() ? 0 : 1);
}

/// Gathers files by their sender.
class Sorter {
public:
    explicit Sorter(Platform platform) : download_{platform} {}

    void stray(const HandedFile& file) {
        if (!file.is_folder()) download_.strays.push_back(file.shown);
    }

    /// `home` is the sender's own folder, if there is one.
    void add(const HandIn& from, HandedFile file, const std::filesystem::path& home) {
        const auto [place, is_new] = places_.emplace(from.key, length(download_.hand_ins));
        HandIn& own = is_new ? download_.hand_ins.emplace_back(from) : download_.hand_ins[place->second];
        // Feedback goes with the files of the last attempt, and not with the typed text.
        const bool is_better = own.feedback.empty() ||
                               from.feedback.find("_assignsubmission_file") != std::string::npos ||
                               file.attempt > attempts_[from.key];
        if (is_better && !from.feedback.empty()) own.feedback = from.feedback;
        attempts_[from.key] = std::max(attempts_[from.key], file.attempt);
        own.is_late = own.is_late || from.is_late;
        if (file.path.empty()) return;
        HandedFiles one{std::move(file)};
        forbid_links_out(one, home);
        own.files.push_back(std::move(one[0]));
    }

    Download finish() {
        std::vector<int> order(download_.hand_ins.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {},
                          [&](int i) { return std::tie(download_.hand_ins[i].name, download_.hand_ins[i].key); });
        std::vector<HandIn> sorted;
        sorted.reserve(order.size());
        for (const int i : order) sorted.push_back(std::move(download_.hand_ins[i]));
        download_.hand_ins = std::move(sorted);
        return std::move(download_);
    }

private:
    Download download_;
    std::map<std::string, int> places_;
    std::map<std::string, std::int64_t> attempts_;
};

/// For a download that no platform has named.
Download by_folders(HandedFiles files, const Clues& clues);

}  // namespace bvp
