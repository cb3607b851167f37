// One task of an assignment, with one student's numbers in it.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/grading/question.hpp"
#include "common/io/read/settings_file.hpp"
#include "common/problem/pose.hpp"

namespace bvp {

struct Task {
    std::string id;
    std::string title{};
    std::vector<std::string> text{};  ///< paragraphs
    std::string file{};
    double points = 1;
    PosedProblem posed{};
    Question question{};
    std::vector<std::string> options{};  ///< the words that make any lab's `solve` give a right answer
};

bool is_repeatable(std::string_view key);

/// Throws an InputError, with the line, for an unknown key or a bad value.
Task read_task(const std::string& id, const std::vector<Setting>& settings, const std::filesystem::path& file);

/// Throws an InputError if the task has no answer.
void require_an_answer(const Task& task);

}  // namespace bvp
