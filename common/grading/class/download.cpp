#include "common/grading/class/download.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/grading/class/sorting.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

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
        const HandedFile& only = files[0];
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
    std::pair<std::ptrdiff_t, std::size_t> best{0, shared.rfind('_') + 1};
    for (auto cut = shared.find('_'); cut != std::string::npos; cut = shared.find('_', cut + 1)) {
        const auto enrolled = std::ranges::count_if(
            download.hand_ins, [&](const HandIn& one) { return clues.is_student(one.name.substr(cut + 1)); });
        if (enrolled > best.first) best = {enrolled, cut + 1};
    }
    for (HandIn& one : download.hand_ins) one.key = std::exchange(one.name, {}).substr(best.second);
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
