#pragma once

#include <string>

#include "common/cli/program.hpp"

namespace bvp {

/// The usage, the options and the examples of one verb. The help of the nameless verb lists the others too.
std::string help_text(const Program& program, const Verb& verb);

}  // namespace bvp
