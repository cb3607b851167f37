#include "common/grading/tasks/tasks_file.hpp"

#include <fmt/format.h>

#include "common/io/read/text_file.hpp"
#include "common/options/arguments.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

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

void require_format(const Setting& format, const std::vector<Setting>& settings, const std::filesystem::path& file) {
    if (format.value != "1" && format.value != "2") {
        throw PlacedError(
            source_of(format, file),
            fmt::format("this version reads formats 1 and 2, not {}; use a newer bvplab", in_quotes(format.value)));
    }
    const Options newer = key::of_analysis();
    for (const Setting& setting : settings) {
        if (format.value == "1" && std::ranges::count(newer, setting.key, &Option::name) > 0)
            throw PlacedError(source_of(setting, file), "this key needs format = 2");
    }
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
            require_format(setting, settings, file_);
            continue;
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

    for (Section& section : sections_) list_variations(section);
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
    if (sections_.empty() || sections_.back().id != setting.section)
        sections_.push_back({setting.section, file_, shared});
    std::vector<Setting>& settings = sections_.back().settings;
    if (!is_repeatable(setting.key))
        std::erase_if(settings,
                      [&](const Setting& other) { return other.section.empty() && other.key == setting.key; });
    settings.push_back(setting);
}

void Assignment::list_variations(Section& section) {
    for (const Setting& setting : section.settings) {
        if (setting.key != key::vary.name) continue;
        const Variation variation = parse_variation(source_of(setting, section.file));
        auto known = std::ranges::find(variations_, variation, &std::pair<std::string, Variation>::second);
        if (known == variations_.end()) {
            std::string name = variation.name;
            while (std::ranges::count(variations_, name, &std::pair<std::string, Variation>::first) > 0)
                name.insert(0, section.id + "_");
            known = variations_.emplace(known, name, variation);
        }
        section.varied[variation.name] = static_cast<int>(known - variations_.begin());
    }
}

void Assignment::add(const Assignment& more) {
    for (const Section& section : more.sections_) list_variations(sections_.emplace_back(section));
    credits_.insert(more.credits_.begin(), more.credits_.end());
}

void Assignment::keep(Sheet sheet) {
    if (sheet == Sheet::all) return;
    std::erase_if(sections_, [&, all = tasks()](const Section& section) {
        return (std::ranges::find(all, section.id, &Task::id)->kind == TaskKind::solution) != (sheet == Sheet::solver);
    });
    if (sections_.empty())
        throw InputError(fmt::format("{} has no task for the {} sheet", printable(file_.string()), word_for(sheet)));
}

std::vector<Varied> Assignment::values(const Student& student) const {
    std::vector<Varied> all;
    all.reserve(variations_.size());
    for (const auto& [name, variation] : variations_) all.push_back({name, value_for(variation, student)});
    return all;
}

std::vector<Setting> Assignment::Section::filled(const std::function<std::string(int)>& value) const {
    VariedNumbers numbers;
    for (const auto& [name, place] : varied) numbers[name] = value(place);
    std::vector<Setting> lines = settings;
    std::erase_if(lines, [](const Setting& line) { return line.key == key::vary.name; });
    for (Setting& line : lines) line.value = fill_in(source_of(line, file), numbers);
    return lines;
}

std::vector<Task> Assignment::tasks(const Student& student) const {
    const std::vector<Varied> numbers = values(student);
    std::vector<Task> tasks;
    tasks.reserve(sections_.size());
    for (const Section& section : sections_)
        tasks.push_back(read_task(section.id, section.filled([&](int k) { return numbers[k].value; }), section.file));
    return tasks;
}

Arguments Assignment::lines_of(int task, const std::function<std::string(int)>& stand_in) const {
    return read_lines(sections_[task].filled(stand_in), sections_[task].file);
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

std::vector<Task> answerable_tasks(const Assignment& assignment, const Student& student) {
    if (!student) return assignment.tasks();
    return from_source({*student, "the variant of " + in_quotes(*student)}, [&] {
        std::vector<Task> tasks = assignment.tasks(student);
        std::ranges::for_each(tasks, require_an_answer);
        return tasks;
    });
}

}  // namespace bvp
