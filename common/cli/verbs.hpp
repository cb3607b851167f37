// The verbs that every lab has.
#pragma once

#include <string>

#include "common/cli/program.hpp"

namespace bvp {

Verb solve_verb(const std::string& default_case);
Verb study_verb(const std::string& default_case);

/// With --list, lists the built-in problems and returns true: the verb then has nothing else to do.
bool list_cases(const Arguments& arguments, Report& report);

}  // namespace bvp
