#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace bvp {

struct Drawing {
    std::string script;
    std::string image;
};

/// Runs the scripts, which lie in `folder`, in one Gnuplot process. Removes each image that did not come out whole.
/// Returns why any failed, or an empty text if none did.
std::string run_gnuplot(const std::filesystem::path& folder, const std::vector<Drawing>& drawings);

}  // namespace bvp
