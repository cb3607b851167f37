// Marking a program, not its files: it is built and run in a sandbox, on numbers that it has not seen.
#pragma once

#include "common/grading/class/class.hpp"
#include "common/io/os/sandbox.hpp"

namespace bvp {

/// Throws an InputError, at once, if there is no working sandbox. The runner throws one if a student's language is not
/// installed, since that is not the student's fault. It hides this project's programs, besides what is named.
Runner make_runner(int lab, Confinement confinement);

}  // namespace bvp
