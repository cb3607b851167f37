#include "common/grading/class/download.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

std::string first_part(const std::string& path) { return path.substr(0, path.find('/')); }
bool is_nested(const HandedFile& file) { return file.path.find('/') != std::string::npos; }

/// The first part of a file's path is taken off.
HandedFile one_level_down(HandedFile file) {
    file.path.erase(0, file.path.find('/') + 1);
    return file;
}

/// The folder on disk that a file lies in, `levels` up. Empty for a file from an archive.
fs::path folder_above(const HandedFile& file, int levels) {
    fs::path folder = file.on_disk;
    while (levels-- > 0) folder = folder.parent_path();
    return folder;
}

int depth_of(const HandedFile& file) {
    return static_cast<int>(std::ranges::count(file.path, '/')) + (file.is_folder() ? 0 : 1);
}

/// What grade wrote into the download on an earlier run.
void drop_own_output(HandedFiles& files, const fs::path& source, const fs::path& output) {
    std::error_code error;
    const fs::path inside =
        fs::weakly_canonical(fs::absolute(output), error).lexically_relative(fs::canonical(source, error));
    if (inside.empty() || *inside.begin() == "..") return;
    const std::string top = inside == "." ? "feedback" : inside.begin()->string();
    constexpr std::array own{"gradebook.csv", "upload.csv", "overrides.csv", "feedback.zip", "report.html"};
    std::erase_if(files, [&](const HandedFile& file) {
        return first_part(file.path) == top || std::ranges::count(own, file.path) > 0 ||
               (file.path.starts_with("scores") && !is_nested(file));
    });
}

HandedFiles all_files(const fs::path& source, const Clues& clues) {
    std::error_code error;
    if (!fs::exists(source, error))
        throw InputError(
            fmt::format("{} is not a folder or an archive: there is no such file", in_quotes(source.string())));
    ArchiveBudget budget = download_budget;
    const auto unpacked = [&](const ArchiveSource& archive, const std::string& name) {
        return from_source({"", "cannot read " + in_quotes(name)}, [&] { return unpack(archive, budget); });
    };
    HandedFiles files;
    if (fs::is_directory(source, error)) {
        files = files_under(source, budget.members + 1);
        if (length(files) > budget.members)
            throw InputError(
                fmt::format("{} has more than the limit of {} entries", in_quotes(source.string()), budget.members));
        drop_own_output(files, source, clues.output);
    } else {
        files = unpacked(source, source.string());
    }
    // The download may lie alone in a folder, or have been packed once more.
    if (files.size() == 1 && !archive_stem(files[0].path).empty() && files[0].trouble.empty() && !files[0].is_link) {
        const HandedFile only = files[0];
        const HandedFiles inner =
            unpacked(only.bytes ? ArchiveSource(std::string_view(*only.bytes)) : only.on_disk, only.shown);
        const auto is_result = [&](const HandedFile& file) {
            return std::ranges::any_of(clues.files,
                                       [&](const std::string& name) { return is_version_of(file.path, name); });
        };
        const auto is_sent = [&](Platform platform) { return sender_of(only.path, platform).has_value(); };
        if (std::ranges::none_of(inner, is_result) &&
            std::ranges::none_of(std::array{Platform::moodle, Platform::canvas, Platform::blackboard}, is_sent))
            return inner;
    }
    return files;
}

/// Gathers files by their sender.
class Sorter {
public:
    explicit Sorter(Platform platform) : download_{platform} {}

    void stray(const HandedFile& file) {
        if (!file.is_folder()) download_.strays.push_back(file.shown);
    }

    /// `home` is the sender's own folder, if there is one.
    void add(const HandIn& from, HandedFile file, const fs::path& home) {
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

/// The first part of each path that the platform has named says whose it is.
Download by_platform(const HandedFiles& files, Platform platform) {
    Sorter sorter(platform);
    std::set<std::string> wrappers;
    for (const HandedFile& whole : files) {
        HandedFile file = whole;
        std::optional<Sender> sender = sender_of(first_part(file.path), platform);
        while (!sender && is_nested(file)) {
            file = one_level_down(file);
            sender = sender_of(first_part(file.path), platform);
        }
        if (!sender) {
            sorter.stray(whole);
            continue;
        }
        wrappers.insert(whole.path.substr(0, whole.path.size() - file.path.size()));
        const fs::path home = is_nested(file) ? folder_above(file, depth_of(file) - 1) : fs::path();
        const std::string below = file.path.substr(first_part(file.path).size());
        file.shown = printable(
            platform == Platform::moodle && sender->rest.empty() ? below.substr(below.empty() ? 0 : 1) : file.path);
        file.path = sender->rest.empty() ? below.substr(below.empty() ? 0 : 1) : sender->rest + below;
        file.attempt = sender->attempt;
        if (platform == Platform::blackboard && file.path == "receipt") file.path.clear();
        sorter.add(sender->from, file, home);
    }
    Download download = sorter.finish();
    if (wrappers.size() == 1) download.wrapper = *wrappers.begin();
    return download;
}

/// Both the assignment's name and a username may have a _ in them. The first is what all names share.
void find_usernames(Download& download, const Clues& clues) {
    std::string shared = download.hand_ins[0].name;
    for (const HandIn& one : download.hand_ins) shared.erase(std::ranges::mismatch(shared, one.name).in1, shared.end());
    for (HandIn& one : download.hand_ins) {
        one.key = one.name.substr(shared.rfind('_') + 1);
        for (auto cut = one.name.find('_'); cut != std::string::npos; cut = one.name.find('_', cut + 1)) {
            if (!clues.is_student(one.name.substr(cut + 1))) continue;
            one.key = one.name.substr(cut + 1);
            break;
        }
        one.name.clear();
    }
}

/// Canvas's names could also be a student's own. They count if they lie side by side, and hold what is asked for.
bool is_likely(const Download& download, const HandedFiles& files, const Clues& clues) {
    const auto is_work = [&](const HandedFile& file) {
        return !archive_stem(file.name()).empty() || std::ranges::any_of(clues.files, [&](const std::string& name) {
            return is_version_of(file.name(), name);
        });
    };
    const auto has_work = [&](const HandIn& one) { return std::ranges::any_of(one.files, is_work); };
    const auto count = std::ranges::count_if(files, std::not_fn(&HandedFile::is_folder));
    if (download.hand_ins.empty() ||
        length(download.hand_ins) < std::ranges::count_if(files, [&](const HandedFile& file) {
                                        return file.is_folder() && depth_of(file) == 1;
                                    }) / 2)
        return false;
    if (download.platform != Platform::canvas) return true;
    return 2 * length(download.strays) <= count &&
           (std::ranges::any_of(download.hand_ins, has_work) || download.hand_ins.size() > 1);
}

/// True if the files below one folder are those of several students: a name that is asked for is in two of its
/// subfolders, and none lies in the folder itself.
bool is_a_class(const HandedFiles& inner, const Clues& clues) {
    std::map<std::string, std::set<std::string>> holders;
    bool has_enrolled = false;
    for (const HandedFile& file : inner) {
        const bool is_archive = !archive_stem(file.name()).empty();
        if (is_archive) holders["an archive"].insert(first_part(file.path));
        has_enrolled = has_enrolled || (is_nested(file) && clues.is_student(first_part(file.path)));
        for (const std::string& name : clues.files) {
            if (!is_version_of(file.name(), name)) continue;
            if (!is_nested(file)) return false;
            holders[name].insert(first_part(file.path));
        }
    }
    return has_enrolled || std::ranges::any_of(holders, [](const auto& entry) { return entry.second.size() > 1; });
}

/// How many folders lie around the class.
int count_wrappers(HandedFiles files, const Clues& clues) {
    int found = 0;
    for (int level = 1; level <= 8 && found == 0; ++level) {
        std::erase_if(files, [](const HandedFile& file) { return !is_nested(file); });
        if (files.empty()) break;
        const std::string top = first_part(files[0].path);
        if (clues.is_student(top) ||
            !std::ranges::all_of(files, [&](const HandedFile& file) { return first_part(file.path) == top; }))
            break;
        std::ranges::transform(files, files.begin(), one_level_down);
        if (is_a_class(files, clues)) found = level;
    }
    return found;
}

Download by_folders(HandedFiles files, const Clues& clues) {
    Sorter sorter(Platform::folders);
    std::string wrapper;
    for (int level = count_wrappers(files, clues); level > 0; --level) {
        HandedFiles inner;
        for (const HandedFile& file : files)
            is_nested(file) ? inner.push_back(one_level_down(file)) : sorter.stray(file);
        wrapper += first_part(std::ranges::find_if(files, is_nested)->path) + "/";
        files = std::move(inner);
    }
    std::set<std::string> folders;
    for (const HandedFile& file : files) {
        if (is_nested(file)) folders.insert(first_part(file.path));
    }
    for (const HandedFile& file : files) {
        // An archive beside folders may be anything, unless it has a student's name.
        const std::string stem = archive_stem(file.path);
        const std::string key = is_nested(file) ? first_part(file.path) : stem;
        if (is_nested(file)) {
            HandedFile own = one_level_down(file);
            own.shown = printable(own.path);
            sorter.add({key, "", key + "/"}, own, folder_above(file, depth_of(file) - 1));
        } else if (!stem.empty() && (folders.empty() || folders.contains(stem) || clues.is_student(stem))) {
            sorter.add({key, "", key + "/"}, file, {});
        } else if (!file.path.empty()) {
            sorter.stray(file);
        }
    }
    Download download = sorter.finish();
    download.wrapper = wrapper;
    return download;
}

}  // namespace

Download read_download(const fs::path& source, const Clues& clues) {
    HandedFiles files = all_files(source, clues);
    for (const Platform platform : {Platform::moodle, Platform::blackboard, Platform::canvas}) {
        Download download = by_platform(files, platform);
        if (!is_likely(download, files, clues)) continue;
        if (platform == Platform::blackboard) find_usernames(download, clues);
        return download;
    }
    Download download = by_folders(std::move(files), clues);
    if (!download.hand_ins.empty()) return download;
    throw InputError(fmt::format(
        "{} has no subfolders, and no files as Moodle, Canvas or Blackboard name them. grade takes a folder for each "
        "student; for one student's folder, use check",
        in_quotes(source.string())));
}

}  // namespace bvp
