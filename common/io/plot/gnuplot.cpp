// gnuplot-iostream cannot tell whether Gnuplot ran, and Gnuplot goes on after an error when it reads from a pipe.
// So each script prints a line once it has run to its end, and each image is checked for its closing bytes.
#include "common/io/plot/gnuplot.hpp"

#include <fstream>
#include <iterator>

#include <fmt/format.h>

#include "common/io/report/escape.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

std::string contents(const std::filesystem::path& path) {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

bool is_whole(const std::string& image) {
    const std::string tail = image.substr(image.size() - std::min<std::size_t>(image.size(), 32));
    return tail.find("IEND") != std::string::npos || tail.find("</svg>") != std::string::npos ||
           tail.find("%%EOF") != std::string::npos;
}

std::string explain(const std::string& log) {
    if (log.starts_with("gnuplot is missing"))
        return "Gnuplot is not installed (on Debian and Ubuntu: apt install gnuplot-nox; on macOS: brew install "
               "gnuplot)";
    if (log.find("unknown or ambiguous terminal type") != std::string::npos) return without_cairo;
    const std::size_t complaint = log.find(" line ");
    const std::size_t start = complaint == std::string::npos ? log.find('\n') : log.rfind('\n', complaint);
    const std::string_view rest = trim(std::string_view(log).substr(start == std::string::npos ? log.size() : start));
    const std::string_view line = rest.substr(0, rest.find('\n'));
    return line.empty() || line.starts_with("drawn ") ? "Gnuplot failed, or the disk is full"
                                                      : "Gnuplot failed with " + in_quotes(line);
}

}  // namespace

std::string run_gnuplot(const std::filesystem::path& folder, const std::vector<Drawing>& drawings) {
    std::string commands;
    for (const Drawing& drawing : drawings) {
        commands += fmt::format("unset multiplot\nreset\nload {}; print {}\n", gnuplot_string(drawing.script),
                                gnuplot_string("drawn " + drawing.image));
    }
    if (!feed_gnuplot(folder, commands)) return "Gnuplot could not be started";

    const std::string log = contents(folder / gnuplot_log);
    bool all_drawn = true;
    for (const Drawing& drawing : drawings) {
        const bool ran = log.find(fmt::format("\ndrawn {}\n", drawing.image)) != std::string::npos;
        if (ran && is_whole(contents(folder / drawing.image))) continue;
        std::filesystem::remove(folder / drawing.image);
        all_drawn = false;
    }
    std::filesystem::remove(folder / gnuplot_log);
    return all_drawn ? "" : explain(log);
}

}  // namespace bvp
