#pragma once

#include <string>

#include "common/formula/evaluate/tape.hpp"

namespace bvp {

/// Text that reads back to the same values. Shared steps are written out each time, so a derivative can grow
/// without bound; one that outgrows the limit on formulas is printed as "(a long formula)".
std::string print(const Tape& tape);

}  // namespace bvp
