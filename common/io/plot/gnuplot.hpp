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

}  // namespace bvp
