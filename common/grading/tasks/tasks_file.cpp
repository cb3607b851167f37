#include "common/grading/tasks/tasks_file.hpp"

#include <fmt/format.h>

#include "common/io/read/text_file.hpp"
#include "common/options/arguments.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

constexpr std::string_view current_format = "1";
constexpr int most_tasks = 100;

/// A task's id names a column of the gradebook and a figure's file.
bool is_plain_id(const std::string& id) {
    return !id.empty() && id.size() <= 40 && id[0] != '-' &&
           lower_case(id).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos;
}

/// Headings that no setting follows leave no trace among the settings, and a task would be lost.
void refuse_bad_headings(std::string_view text, const std::vector<Setting>& settings) {
    std::set<std::string> seen;
    for_each_line(text, [&](std::string_view line, int number) {
        const auto heading = parse_heading(line);
        if (!heading) return;
        const std::string id = lower_case(*heading);
        const auto refuse = [&](const char* reason) {
            throw InputError(fmt::format("line {}: the heading {} {}", number, in_quotes(*heading), reason));
        };
        if (!is_plain_id(id))
            refuse("is a task's id, which has up to 40 letters, digits, _ and -; put other words in its title");
        if (id == "student" || id == "total" || id == "max") refuse("is a column of the gradebook; choose another id");
        if (!seen.insert(id).second) refuse("is there twice");
        if (id != "credit" && std::ranges::find(settings, *heading, &Setting::section) == settings.end())
            refuse("has no lines under it");
    });
}

}  // namespace

Assignment::Assignment(std::string_view text, std::filesystem::path file) : file_(std::move(file)) {
    const std::string name = printable(file_.string());
    std::vector<Setting> settings;
    try {
        settings = parse_settings(text);
        refuse_bad_headings(text, settings);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}, {}", name, error.what()));
    }
    std::vector<Setting> shared;
    for (const Setting& setting : settings) {
        if (setting.section.empty() && setting.key == "format") {
            if (setting.value == current_format) continue;
            throw InputError(fmt::format("{}: this version reads format {}, not {}; use a newer bvplab",
                                         source_of(setting, file_).origin, current_format, in_quotes(setting.value)));
        }
        if (setting.section.empty()) {
            shared.push_back(setting);
        } else if (lower_case(setting.section) == "credit") {
            read_credit(setting);
        } else {
            add(setting, shared);
        }
    }
    if (sections_.empty() || length(sections_) > most_tasks)
        throw InputError(
            fmt::format("{} must have 1 to {} tasks, each under a heading such as [first]", name, most_tasks));

    std::map<std::string, std::string> owners;
    for (const Task& task : tasks()) {
        const auto [owner, is_new] = owners.emplace(lower_case(task.file), task.id);
        if (!is_new)
            throw InputError(fmt::format("{}: the tasks {} and {} have the same file, {}", name, owner->second, task.id,
                                         in_quotes(task.file)));
        require_an_answer(task);
    }
}

void Assignment::read_credit(const Setting& setting) {
    from_source(source_of(setting, file_), [&] {
        // The comma before the reason has a blank after it, and a decimal comma has none.
        const std::size_t end = std::min(setting.value.find_first_of(" \t"), setting.value.size());
        const std::size_t comma = end > 0 && setting.value[end - 1] == ',' ? end - 1 : end;
        const Credit credit{parse_constant(setting.value.substr(0, comma)),
                            std::string(trim(setting.value.substr(end)))};
        if (credit.fraction < 0 || credit.fraction > 1 || credit.reason.empty())
            throw InputError(
                "write a fraction from 0 to 1, a comma, a blank, and the reason that the student will read");
        if (!credits_.emplace(&find_mistake(setting.key), credit).second)
            throw InputError("it is given twice; keep one");
    });
}

void Assignment::add(const Setting& setting, const std::vector<Setting>& shared) {
    if (sections_.empty() || sections_.back().id != setting.section) sections_.push_back({setting.section, shared});
    std::vector<Setting>& settings = sections_.back().settings;
    if (!is_repeatable(setting.key))
        std::erase_if(settings,
                      [&](const Setting& other) { return other.section.empty() && other.key == setting.key; });
    settings.push_back(setting);
}

VariedNumbers Assignment::values(const Section& section, const Student& student) const {
    VariedNumbers values;
    for (const Setting& setting : section.settings) {
        if (setting.key != "vary") continue;
        const Variation variation = parse_variation(source_of(setting, file_));
        values[variation.name] = value_for(variation, student);
    }
    return values;
}

VariedNumbers Assignment::values(const Student& student) const {
    VariedNumbers all;
    for (const Section& section : sections_) all.merge(values(section, student));
    return all;
}

std::vector<Task> Assignment::tasks(const Student& student) const {
    std::vector<Task> tasks;
    for (const Section& section : sections_) {
        const VariedNumbers numbers = values(section, student);
        std::vector<Setting> lines = section.settings;
        std::erase_if(lines, [](const Setting& line) { return line.key == "vary"; });
        for (Setting& line : lines) line.value = fill_in(source_of(line, file_), numbers);
        tasks.push_back(read_task(section.id, lines, file_));
    }
    return tasks;
}

std::vector<std::string> Assignment::unvaried() const {
    const auto varies = [](const Setting& line) {
        return line.key != "text" && line.key != "title" && line.value.find('{') != std::string::npos;
    };
    std::vector<std::string> ids;
    for (const Section& section : sections_) {
        if (std::ranges::none_of(section.settings, varies)) ids.push_back(section.id);
    }
    return ids;
}

Credit Assignment::credit(const Mistake& mistake) const {
    const auto found = credits_.find(&mistake);
    return found == credits_.end() ? Credit{} : found->second;
}

}  // namespace bvp
