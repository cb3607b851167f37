// Telling an error that is only round-off from one that the scheme made.
#pragma once

#include <optional>
#include <string>

#include "common/analysis/errors.hpp"

namespace bvp {

/// The errors that round-off, or an iteration's tolerance, can cause on their own.
Errors round_off_floor(const Problem& problem, const Scheme& scheme, const Solution& solution);

/// If the nodal error is only round-off, a sentence that says why. Students take such a result for a bug.
std::optional<std::string> explain_round_off(const Problem& problem, const Scheme& scheme, const Solution& solution,
                                             const Errors& errors);

}  // namespace bvp
