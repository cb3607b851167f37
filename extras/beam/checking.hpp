#pragma once

#include "common/io/report/report.hpp"
#include "extras/beam/beam.hpp"

namespace bvp::beam {

/// The self-check of `solve`.
void check_deflection(Report& report, const Beam& beam, const Deflection& u);

}  // namespace bvp::beam
