// Before an answer is called wrong: was the file damaged, or meant another way? Each throws an InputError if so.
#pragma once

#include <string_view>
#include <vector>

#include "common/grading/answer/answer.hpp"
#include "common/grading/question.hpp"

namespace bvp {

void refuse_if_reversed(const Question& question, const Answer& answer);

/// For a file whose likeliest reading nothing explains.
void refuse_other_readings(const Question& question, const std::vector<Answer>& answers, std::string_view text);

/// A file that stops in the middle of its last number is right but for that number.
void refuse_broken_last_value(const Answer& answer, const std::vector<double>& reference, double uncertainty,
                              std::string_view text);

[[noreturn]] void refuse_too_few(const Answer& answer);

}  // namespace bvp
