// Which of a student's functions make the system of a task.
#pragma once

#include "common/grading/question.hpp"
#include "common/problem/symbolic.hpp"
#include "common/starter/cutting.hpp"
#include "common/starter/steps.hpp"

namespace bvp {

/// Where the matrix comes from. `own` is for a scheme that the course's steps do not cover.
enum class Matrices { differences, linear, by_rule, quadratic, layer, frozen, integrated, own };

/// Lab 1 fixes u = 0, lab 2 may leave an end free, and lab 3 takes any condition.
enum class EndsKnown { fixed, free, any };

struct Recipe {
    Scheme scheme{};
    Matrices matrices = Matrices::own;
    bool has_load_by_rule = false;
    bool has_points = false;

    /// Whether it takes alpha and c as functions.
    bool needs_functions() const { return matrices >= Matrices::frozen; }
    std::string name() const;
};

/// An allowed scheme that the steps cover: the first that the task names, or else the one of the earliest lab.
/// In labs 5 and 7 it goes through that lab's own functions.
Recipe choose_recipe(const Question& question, const SymbolicProblem& problem, int lab);

EndsKnown ends_needed(const SymbolicProblem& problem);

/// What all tasks of a program have in common.
struct Frame {
    EndsKnown ends = EndsKnown::fixed;
    bool has_functions = false;

    /// problem.c, or its value at a if it is a function.
    Code constant(const Syntax& syntax, std::string_view field) const;
};

/// For the template's `recipes`.
Filling write_recipe(const Recipe& recipe, Frame frame, Calls& calls);

}  // namespace bvp
