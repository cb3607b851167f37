#pragma once

#include <functional>
#include <optional>
#include <string>

#include "common/io/report/report.hpp"

namespace bvp {

struct Image {
    std::string type;  ///< image/png
    std::string bytes;
};

/// The report as one page that needs no other file. Its first heading is the title.
std::string html(const Report& report, const std::function<std::optional<Image>(const Figure&)>& image_of);

}  // namespace bvp
