// What a confined script may see and use. sandbox.cpp starts it, and watches it.
#pragma once

#include <string>
#include <vector>

#include "common/io/os/sandbox.hpp"

namespace bvp {

using CommandWords = std::vector<std::string>;

/// The script's first byte of output. Before it, whatever fails is the machine's fault.
inline constexpr char has_started = 'S';

[[noreturn]] void refuse_to_run(const std::string& reason);

/// The command that sets up the confinement, writes `has_started`, and runs the script.
CommandWords confined_command(const Confinement& confinement, const std::string& script);
CommandWords confined_environment();

}  // namespace bvp
