#pragma once

#include <string>

#include "common/io/report/report.hpp"

namespace bvp {

/// The text and the tables of a report. Its first heading is the title.
std::string markdown(const Report& report);

}  // namespace bvp
