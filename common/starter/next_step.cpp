// The one thing that a student should do next, from their marks and from the log that their program keeps.
#include <algorithm>

#include "common/error.hpp"
#include "common/grading/marks/submission.hpp"
#include "common/io/read/text_file.hpp"
#include "common/starter/starter.hpp"
#include "common/starter/steps.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

std::optional<std::string> small_text(const fs::path& file) {
    std::error_code error;
    if (!fs::is_regular_file(fs::symlink_status(file, error)) || fs::file_size(file, error) > (1 << 20))
        return std::nullopt;
    try {
        return read_text_file(file);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::optional<std::string> mend_parameters(const fs::path& folder, int lab, const std::vector<Varied>& numbers) {
    const auto text = small_text(folder / parameters_file);
    if (!text) return std::nullopt;
    const Mismatch mismatch = compare_parameters(*text, numbers);
    if (!mismatch.missing.empty())
        return fmt::format("give {} the line '{} {}'.", parameters_file, mismatch.missing[0].name,
                           mismatch.missing[0].value);
    if (mismatch.different.empty()) return std::nullopt;
    return fmt::format(
        "check with your own --student ID, as the command in lab{}_tasks.md does. {} has other numbers than the sheet "
        "that was checked, where {} is {}.",
        lab, parameters_file, mismatch.different[0].name, mismatch.different[0].value);
}

/// A source, or the numbers, that changed after the program last ran.
std::optional<std::string> changed_since(const fs::path& log, const Syntax& syntax) {
    std::error_code error;
    const auto ran = fs::last_write_time(log, error);
    for (const fs::directory_entry& entry : list_folder(log.parent_path(), 2'000)) {
        const std::string name = entry.path().filename().string();
        const bool is_input =
            name.ends_with(syntax.part_ending) || name.ends_with(syntax.program_ending) || name == parameters_file;
        if (is_input && entry.last_write_time(error) > ran) return printable(name);
    }
    return std::nullopt;
}

std::string place_of(const std::string& function, int lab, const Syntax& syntax) {
    if (lab_of(function) == 0) return program_name(lab, syntax.language);
    return fmt::format("{}{}{}",
                       syntax.language == Language::matlab ? function : fmt::format("part{}", lab_of(function)),
                       syntax.part_ending,
                       lab_of(function) < lab ? fmt::format(" (see the handout of lab {})", lab_of(function)) : "");
}

/// Each line of the log starts with a word: right, todo, wrong, wrote, waiting, stopped or done.
std::optional<std::string> follow_log(std::string_view log, int lab, const Syntax& syntax, bool needs_more) {
    std::optional<std::string> advice;
    bool is_done = false;
    for_each_line(log, [&](std::string_view line, int /*number*/) {
        std::vector<std::string> words = wrap(printable(first_characters(line, 900)), 1);
        if (advice || words.size() < 2) return;
        const std::string first = words[0];
        words.erase(words.begin());
        is_done = first == "done";
        if (needs_more && (first == "todo" || first == "waiting"))
            advice = fmt::format("write {}, in {}, and take its todo line out.", words.back(),
                                 place_of(words.back(), lab, syntax));
        if (needs_more && first == "wrong") {
            advice = fmt::format("mend {}, in {}. On the numbers of try_steps in {}, {}.", words[0],
                                 place_of(words[0], lab, syntax), program_name(lab, syntax.language), join(words, " "));
        }
        if (first == "stopped")
            advice = fmt::format("mend what stopped your program, in the function that you wrote last: {}.",
                                 join(words, " "));
    });
    return advice || is_done ? advice
                             : "your program is still running, or it stopped before its end, so some marks may be from "
                               "an earlier run. Read its message, and mend that.";
}

}  // namespace

void explain_waiting(const fs::path& folder, int lab, Marks& marks) {
    for_each_line(small_text(folder / fmt::format("lab{}_steps.txt", lab)).value_or(""), [&](std::string_view line,
                                                                                             int /*number*/) {
        const std::vector<std::string> words = wrap(printable(first_characters(line, 900)), 1);
        for (Mark& mark : marks) {
            if (words.size() < 3 || words[0] != "waiting" || !words[1].starts_with(mark.file) || mark.score > 0)
                continue;
            mark.assessment.paragraphs = {
                fmt::format("Not done yet: by your program's log, this task waits for {}.", words.back())};
            mark.assessment.compared = {};
        }
    });
}

std::optional<std::string> next_step(const fs::path& folder, int lab, const Marks& marks,
                                     const std::vector<Varied>& numbers) {
    const auto mark = std::ranges::find_if_not(marks, &Mark::is_right);
    const bool needs_more = mark != marks.end();
    if (auto advice = needs_more ? mend_parameters(folder, lab, numbers) : std::nullopt) return advice;
    if (const auto language = language_in(folder, lab)) {
        const Syntax& syntax = syntax_of(*language);
        const fs::path file = folder / fmt::format("lab{}_steps.txt", lab);
        const auto log = small_text(file);
        const auto changed = log ? changed_since(file, syntax) : std::nullopt;
        if (changed || (!log && needs_more && mark->is_missing)) {
            return fmt::format(
                "run your program{}{}: {}", changed ? fmt::format(" again, as {} has changed", *changed) : "",
                *language == Language::matlab ? fmt::format(". In Matlab type lab{}, or in a terminal", lab) : "",
                run_command(lab, *language));
        }
        if (auto advice = log ? follow_log(*log, lab, syntax, needs_more) : std::nullopt) return advice;
    }
    if (!needs_more) return std::nullopt;
    if (mark->is_missing) return fmt::format("do the task '{}', and write {}.", mark->title, mark->file);
    const auto& mistakes = mark->assessment.likeliest;
    return fmt::format("mend {}. {}", mark->file,
                       mistakes.empty() ? "Its feedback above says where to look."
                                        : fmt::format("{}. {}", mistakes[0]->what, mistakes[0]->hint));
}

}  // namespace bvp
