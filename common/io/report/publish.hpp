// Saving a report: its data files, and its figures with the scripts that draw them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "common/io/plot/gnuplot_script.hpp"
#include "common/io/report/report.hpp"

namespace bvp {

struct Destination {
    std::filesystem::path folder;
    std::optional<ImageFormat> format{};  ///< absent: PNG, or SVG if Gnuplot cannot draw that
    bool has_figures = true;              ///< false: data only
};

/// Returns the names of the files written. A figure that fails is a failure in the report; the data is still saved.
std::vector<std::string> publish(Report& report, const Destination& destination);

}  // namespace bvp
