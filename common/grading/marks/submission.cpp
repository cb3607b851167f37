#include "common/grading/marks/submission.hpp"

#include <algorithm>
#include <chrono>
#include <deque>
#include <utility>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/io/read/text_file.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

constexpr const char* leads_out = "is a link that leads out of the folder, or is no ordinary file";

/// What systems and editors leave in folders.
bool is_clutter(const std::string& name) {
    return name.starts_with('.') || name == "__MACOSX" || name == "__pycache__";
}

bool ends_in(std::string_view name, std::initializer_list<std::string_view> endings) {
    return std::ranges::any_of(endings,
                               [own = lower_case(name)](std::string_view ending) { return own.ends_with(ending); });
}

/// Reports are most of a download's size, and are not kept in memory.
bool may_hold_work(std::string_view path) {
    return !ends_in(
        path, {".pdf", ".png", ".jpg", ".jpeg", ".heic", ".gif", ".mp4", ".mov", ".docx", ".pptx", ".odt", ".exe"});
}

}  // namespace

std::uintmax_t HandedFile::size() const {
    std::error_code error;
    const std::uintmax_t count = bytes ? bytes->size() : fs::file_size(on_disk, error);
    return error ? 0 : count;
}

std::string HandedFile::read() const {
    if (!trouble.empty()) throw InputError("it " + trouble);
    return bytes ? *bytes : read_file_bytes(on_disk);
}

bool HandedFile::has_bytes_of(const HandedFile& other) const {
    try {
        return size() == other.size() && read() == other.read();
    } catch (const InputError&) {
        return false;
    }
}

std::vector<fs::directory_entry> list_folder(const fs::path& folder, int most) {
    std::vector<fs::directory_entry> entries;
    std::error_code error;
    for (fs::directory_iterator next(folder, error);
         !error && next != fs::directory_iterator() && length(entries) < most; next.increment(error)) {
        if (!is_clutter(next->path().filename().string())) entries.push_back(*next);
    }
    std::ranges::sort(entries);
    return entries;
}

HandedFiles files_under(const fs::path& folder, int most) {
    std::error_code error;
    HandedFiles files;
    for (std::deque<HandedFile> waiting{{.on_disk = fs::canonical(folder, error)}}; !waiting.empty();
         waiting.pop_front()) {
        for (const fs::directory_entry& entry : list_folder(waiting.front().on_disk, most - length(files))) {
            HandedFile file{.path = waiting.front().path + entry.path().filename().string(),
                            .on_disk = entry.path(),
                            .is_link = entry.is_symlink(error)};
            if (!file.is_link && entry.is_directory(error)) {
                file.path += '/';
                waiting.push_back(file);
            } else if (entry.is_regular_file(error)) {
                file.time =
                    std::chrono::duration_cast<std::chrono::seconds>(entry.last_write_time(error).time_since_epoch())
                        .count();
            } else {
                file.trouble = leads_out;
            }
            file.shown = printable(file.path);
            files.push_back(std::move(file));
        }
    }
    return files;
}

void forbid_links_out(HandedFiles& files, const fs::path& home) {
    for (HandedFile& file : files) {
        if (!file.is_link) continue;
        std::error_code error;
        const fs::path root = fs::canonical(home, error);
        const fs::path target = fs::canonical(file.on_disk, error);
        if (root.empty() || std::ranges::mismatch(root, target).in1 != root.end()) file.trouble = leads_out;
        file.is_link = false;
    }
}

HandedFiles unpack(const ArchiveSource& source, ArchiveBudget& budget) {
    HandedFiles files;
    for (Packed& member : read_archive(source, budget, may_hold_work)) {
        if (member.path.empty() || member.path == "/" || std::ranges::any_of(split(member.path, '/'), is_clutter))
            continue;
        files.push_back({.path = member.path,
                         .shown = printable(member.path),
                         .bytes = std::make_shared<const std::string>(std::move(member.bytes)),
                         .trouble = member.trouble,
                         .time = member.time});
    }
    return files;
}

std::string archive_stem(const std::string& name) {
    for (const std::string_view ending : {".zip", ".tar.gz", ".tar.bz2", ".tar.xz", ".tgz", ".tar", ".7z", ".rar"}) {
        if (ends_in(name, {ending})) return name.substr(0, name.size() - ending.size());
    }
    return {};
}

Submission::Submission(const fs::path& folder)
    : Submission([&] {
          HandedFiles files = files_under(folder, most_entries + 1);
          forbid_links_out(files, folder);
          return files;
      }()) {}

Submission::Submission(HandedFiles files) {
    if (length(files) > most_entries) {
        files.resize(most_entries);
        troubles_.push_back(fmt::format("only the first {} entries of the folder were looked at", most_entries));
    }
    ArchiveBudget budget = archive_budget;
    for (int depth = 0; !files.empty(); ++depth) {
        for (HandedFile& file : std::exchange(files, {})) {
            if (archive_stem(file.name()).empty()) {
                files_.push_back(std::move(file));
                continue;
            }
            try {
                if (depth == deepest_archive)
                    throw InputError(fmt::format("it lies inside {} other archives, which is the limit", depth));
                if (!file.trouble.empty()) throw InputError("it " + file.trouble);
                for (HandedFile& inner :
                     unpack(file.bytes ? ArchiveSource(std::string_view(*file.bytes)) : file.on_disk, budget)) {
                    inner.path.insert(0, file.path + "/");
                    inner.shown.insert(0, file.shown + "/");
                    inner.attempt = file.attempt;
                    files.push_back(std::move(inner));
                }
            } catch (const InputError& error) {
                troubles_.push_back(fmt::format("{} was not unpacked: {}", in_quotes(file.shown), error.what()));
                files_.push_back(std::move(file));
            }
        }
    }
}

std::vector<const HandedFile*> Submission::versions(const std::string& wanted,
                                                    const std::vector<std::string>& others) const {
    std::vector<const HandedFile*> found;
    for (const HandedFile& file : files_) {
        const std::string name = file.name();
        if (!is_version_of(name, wanted)) continue;
        // Where tasks have the files u.dat and u-1.dat, the longer name is the nearer.
        const auto is_nearer = [&](const std::string& other) {
            const auto nearness = [&](const std::string& one) {
                return std::pair(lower_case(name).starts_with(lower_case(one)), one.size());
            };
            return is_version_of(name, other) && nearness(other) > nearness(wanted);
        };
        if (std::ranges::any_of(others, is_nearer)) continue;
        found.insert(
            std::ranges::find_if(found, [&](const HandedFile* other) { return counts_before(file, *other, wanted); }),
            &file);
    }
    return found;
}

}  // namespace bvp
