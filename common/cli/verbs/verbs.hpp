// The verbs that every lab has.
#pragma once

#include <string>

#include "common/cli/program.hpp"

namespace bvp {

Verb solve_verb(const std::string& default_case);
Verb study_verb(const std::string& default_case);

/// With --list, lists the built-in problems and returns true: the verb then has nothing else to do.
bool list_cases(const Arguments& arguments, Report& report);

struct Listed {
    std::string_view name;
    std::string_view summary;
    std::vector<std::string> lines{};
};
/// The same, for other problems than the labs'.
bool list_cases(const Arguments& arguments, Report& report, const std::vector<Listed>& problems);

/// One numbered part of an exercise. If it fails, or does not suit the problem, the other parts go on.
void run_experiment(Report& report, int number, const std::string& heading, const std::function<void()>& run);

}  // namespace bvp
