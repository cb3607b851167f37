// The verdict on a task of any kind.
#pragma once

#include <string_view>

#include "common/grading/answer/answer.hpp"
#include "common/grading/tasks/task.hpp"
#include "common/grading/verdict/assess.hpp"

namespace bvp {

/// A student's table, in the order of the task's rows and without its first column.
struct HandedIn {
    std::vector<double> keys{};
    std::vector<Written> columns{};
    std::string reading{};
    std::optional<double> missing_row{};
};

/// Throws an InputError if the text is no table of the task's shape.
HandedIn read_handed_in(const Task& task, std::string_view text);

/// These never throw for what the text holds.
Assessment assess_table(const Task& task, std::string_view text);
Assessment assess_accuracy(const Task& task, std::string_view text);

inline Assessment assess(const Task& task, std::string_view text) {
    if (task.kind == TaskKind::solution) return assess(task.question, text);
    return is_table(task.kind) ? assess_table(task, text) : assess_accuracy(task, text);
}

/// The verdict alone.
inline bool is_correct(const Task& task, std::string_view text) {
    return task.kind == TaskKind::solution ? is_correct(task.question, text)
                                           : assess(task, text).verdict == Verdict::correct;
}

}  // namespace bvp
