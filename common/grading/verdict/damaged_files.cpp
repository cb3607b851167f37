#include "common/grading/verdict/damaged_files.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/grading/compare/comparison.hpp"
#include "common/io/read/text_file.hpp"

namespace bvp {
namespace {

/// 0,25,0,75 is four whole numbers, or two with decimal commas.
void refuse_commas_twice(const Answer& answer, std::string_view text) {
    if (max_norm(answer.u.rounding) > 0) return;
    for_each_line(text, [](std::string_view line, int number) {
        if (std::ranges::count(line, ',') < 3 || line.find_first_not_of("0123456789,+-eE ") != std::string_view::npos)
            return;
        throw InputError(
            fmt::format("line {}: it can be read two ways, since a comma may part two numbers or be a decimal mark. "
                        "Write decimal points",
                        number));
    });
}

}  // namespace

void refuse_if_reversed(const Question& question, const Answer& answer) {
    if (answer.x) return;
    Answer reversed = answer;
    std::ranges::reverse(reversed.u.values);
    std::ranges::reverse(reversed.u.rounding);
    if (!is_right(question, reversed)) return;
    throw InputError(
        fmt::format("line {}: it can be read two ways. The values are right if they run from b to a, and wrong if they "
                    "run from a to b. Write x beside them",
                    answer.u.lines.front()));
}

void refuse_other_readings(const Question& question, const std::vector<Answer>& answers, std::string_view text) {
    const Answer& answer = answers.front();
    refuse_commas_twice(answer, text);
    if (const auto cut = signs_of_a_cut(question, answer)) throw InputError(*cut);
    for (int k = 1; k < length(answers); ++k) {
        if (!is_right(question, answers[k])) continue;
        throw InputError(
            fmt::format("line {}: it can be read two ways. As {}, it is wrong; as {}, it is right. Write x and u alone",
                        std::ranges::min(answer.u.lines), answer.reading, answers[k].reading));
    }
}

void refuse_broken_last_value(const Answer& answer, const std::vector<double>& reference, double uncertainty,
                              std::string_view text) {
    if (length(reference) < 3 || text.ends_with('\n')) return;
    const std::vector<int>& lines = answer.u.lines;
    const int last = lines.front() > lines.back() ? 0 : length(lines) - 1;
    std::vector<double> mended = answer.u.values;
    mended[last] = reference[last];
    if (answer.u.values[last] == 0 || !(distance(mended, reference) <= uncertainty)) return;
    throw InputError(fmt::format(
        "line {}: all is right but the very last number, and no line end follows it; was the file cut short?",
        lines[last]));
}

void refuse_too_few(const Answer& answer) {
    throw InputError(
        fmt::format("line {}: it ends before any interior node; was the file cut short?", answer.u.lines.back()));
}

}  // namespace bvp
