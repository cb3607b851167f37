// One task of an assignment, with one student's numbers in it.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/grading/question.hpp"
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

struct TaskText {
    std::string id;
    std::string origin;
    std::filesystem::path folder;                         ///< where a mesh file is looked for
    std::vector<std::pair<std::string, Source>> lines{};  ///< key and value
};

bool is_repeatable(std::string_view key);

/// Throws an InputError, with the line, for an unknown key or a bad value.
Task read_task(const TaskText& text);

/// Throws an InputError if the task has no answer.
void require_solvable(const Task& task);

}  // namespace bvp
