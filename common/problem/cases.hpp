// The built-in problems.
#pragma once

#include <span>
#include <string_view>

#include "common/problem/pose.hpp"

namespace bvp {

struct Case {
    std::string_view name;
    std::string_view summary;
    ProblemText text;
};

std::span<const Case> cases();

/// Throws an InputError with the nearest known name if there is no such case.
const Case& find_case(std::string_view name);

}  // namespace bvp
