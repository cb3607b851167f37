// The numbers of a task that differ from student to student.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "common/problem/pose.hpp"

namespace bvp {

/// A student's ID, or none for the numbers that everybody gets.
using Student = std::optional<std::string>;

struct Variation {
    std::string name;
    double low = 0;
    double high = 0;
    double step = 0.001;
    double common = 0;  ///< the value without a student

    bool operator==(const Variation&) const = default;
};

/// Reads "NAME from LOW to HIGH [by STEP] [default VALUE]".
Variation parse_variation(const Source& source);

/// It depends on the ID (in any letter case), the name and the range, and on nothing else. Graded work relies on
/// that, so the rule must never change: docs/grading.md states it, and a test pins it.
std::string value_for(const Variation& variation, const Student& student);

using VariedNumbers = std::map<std::string, std::string, std::less<>>;

/// The text with each {NAME} replaced.
std::string fill_in(const Source& source, const VariedNumbers& values);

}  // namespace bvp
