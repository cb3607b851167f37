// A class that comes as a folder or an archive for each student, perhaps inside other folders.
#include <set>

#include "common/grading/class/sorting.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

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

/// A folder that holds several students of the roster, and is none itself, is a section of the class.
void open_sections(HandedFiles& files, const Clues& clues) {
    std::map<std::string, std::set<std::string>> enrolled;
    for (const HandedFile& file : files) {
        if (!is_nested(file) || clues.is_student(first_part(file.path))) continue;
        const HandedFile inner = one_level_down(file);
        const std::string name = is_nested(inner) ? first_part(inner.path) : archive_stem(inner.path);
        if (clues.is_student(name)) enrolled[first_part(file.path)].insert(name);
    }
    const bool has_sections = std::ranges::any_of(enrolled, [](const auto& entry) { return entry.second.size() > 1; });
    for (HandedFile& file : files) {
        if (has_sections && enrolled.contains(first_part(file.path))) file = one_level_down(file);
    }
}

/// A browser makes "ann (1).zip" of a second "ann.zip". With no such first one, the number is part of the name.
std::string owner_of_archive(const std::string& name, const HandedFiles& files, const Clues& clues) {
    std::string stem = archive_stem(name);
    if (!stem.ends_with(')') || clues.is_student(stem)) return stem;
    const std::string first = stem.substr(0, stem.rfind(" ("));
    const auto is_first = [&](const HandedFile& file) { return archive_stem(file.path) == first; };
    return original_name(stem) != stem && std::ranges::any_of(files, is_first) ? first : stem;
}

}  // namespace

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
    open_sections(files, clues);
    std::set<std::string> folders;
    for (const HandedFile& file : files) {
        if (is_nested(file)) folders.insert(first_part(file.path));
    }
    for (const HandedFile& file : files) {
        // An archive beside folders may be anything, unless it has a student's name.
        const std::string stem = owner_of_archive(file.path, files, clues);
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

}  // namespace bvp
