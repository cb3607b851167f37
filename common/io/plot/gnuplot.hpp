#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace bvp {

struct Drawing {
    std::string script;
    std::string image;
};

inline constexpr const char* without_cairo =
    "Gnuplot was built without cairo, and cannot draw PNG or PDF (use --format svg)";

/// Runs the scripts, which lie in `folder`, in one Gnuplot process. Removes each image that did not come out whole.
/// Returns why any failed, or an empty text if none did.
std::string run_gnuplot(const std::filesystem::path& folder, const std::vector<Drawing>& drawings);

inline constexpr const char* gnuplot_log = "gnuplot.log";

/// Gives the commands to a Gnuplot in `folder`. There it logs its own name on one line, and then all that it says.
/// False if it could not be started.
bool feed_gnuplot(const std::filesystem::path& folder, const std::string& commands);

}  // namespace bvp
