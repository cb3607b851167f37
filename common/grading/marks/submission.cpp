#include "common/grading/marks/submission.hpp"

#include <deque>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

constexpr int most_entries = 20'000;

bool is_inside(const fs::path& path, const fs::path& folder) {
    return std::ranges::mismatch(folder, path).in1 == folder.end();
}

/// What systems and editors leave in folders.
bool is_clutter(const fs::path& name) { return name.string().starts_with('.') || name == "__MACOSX"; }

}  // namespace

bool is_named(const fs::path& file, const std::string& name) {
    const std::string own = lower_case(file.filename().string());
    return own == lower_case(name) || own == lower_case(name) + ".txt";
}

std::vector<fs::directory_entry> list_folder(const fs::path& folder, int most) {
    std::vector<fs::directory_entry> entries;
    std::error_code error;
    for (fs::directory_iterator next(folder, error);
         !error && next != fs::directory_iterator() && length(entries) < most; next.increment(error)) {
        if (!is_clutter(next->path().filename())) entries.push_back(*next);
    }
    std::ranges::sort(entries);
    return entries;
}

Submission::Submission(const fs::path& folder) {
    std::error_code error;
    const fs::path root = fs::canonical(folder, error);
    int left = most_entries;
    for (std::deque<fs::path> waiting{root}; !waiting.empty() && left > 0; waiting.pop_front()) {
        for (const fs::directory_entry& entry : list_folder(waiting.front(), left)) {
            --left;
            if (fs::is_directory(entry.symlink_status(error))) {
                waiting.push_back(entry.path());
                continue;
            }
            const fs::path target = entry.is_symlink(error) ? fs::canonical(entry.path(), error) : entry.path();
            const bool is_usable = is_inside(target, root) && fs::is_regular_file(target, error);
            entries_.push_back(
                {entry.path().lexically_relative(root), is_usable ? std::optional(target) : std::nullopt});
        }
    }
    is_complete_ = left > 0;
}

Submission::Found Submission::find(const std::string& name) const {
    std::vector<const Entry*> named;
    std::vector<std::string> archives;
    for (const Entry& entry : entries_) {
        const std::string own = lower_case(entry.relative.filename().string());
        if (is_named(entry.relative, name)) named.push_back(&entry);
        for (const char* ending : {".zip", ".tar", ".tar.gz", ".tgz", ".rar", ".7z"}) {
            if (own.ends_with(ending)) archives.push_back(in_quotes(entry.relative.string()));
        }
    }
    if (named.empty()) {
        std::string remark = fmt::format("there is no file {}", in_quotes(name));
        if (!is_complete_) remark += fmt::format(" among the first {} entries of the folder", most_entries);
        if (!archives.empty()) remark += fmt::format("; if it is in {}, unpack that first", archives.front());
        return {.remark = remark};
    }
    const Entry* best = std::ranges::min(named, {}, [&](const Entry* entry) {
        return std::tuple(!entry->file, std::ranges::distance(entry->relative), entry->relative.filename() != name);
    });
    Found found{best->file, printable(best->relative.string())};
    if (!best->file) {
        found.remark =
            fmt::format("{} is a link that leads out of the folder, or is no ordinary file, and was not read",
                        in_quotes(found.shown));
    } else if (named.size() > 1) {
        found.remark = fmt::format("Of {} files with this name, {} was marked.", named.size(), in_quotes(found.shown));
    }
    return found;
}

}  // namespace bvp
