// The allowed scheme, if there is one, whose solution an answer is.
#pragma once

#include <optional>
#include <vector>

#include "common/grading/compare/comparison.hpp"

namespace bvp {

struct Fitting {
    const Comparison* comparison;
    Scheme scheme;
};

/// One for each way to lay the answer on a mesh, the likeliest first.
std::vector<Comparison> compare(const Question& question, const Answer& answer);

/// The first allowed scheme that matches tightly on the right nodes, or else the first that matches loosely, unless the
/// exact solution matches better.
std::optional<Fitting> find_scheme(const Question& question, const std::vector<Comparison>& comparisons);

bool is_right(const Question& question, const Answer& answer);

}  // namespace bvp
