// Gnuplot as a process of its own. The page in a browser has its own version of this file.
#include <fmt/format.h>
#include <gnuplot-iostream.h>

#include "common/io/os/process.hpp"
#include "common/io/plot/gnuplot.hpp"
#include "common/io/report/escape.hpp"

namespace bvp {

bool feed_gnuplot(const std::filesystem::path& folder, const std::string& commands) {
    // The folder travels in the environment where it can, so that no text of the user's is part of a command.
    const std::string path = std::filesystem::absolute(folder).string();
    const std::string word =
        set_environment("BVPLAB_FIGURES", path.c_str()) ? R"("$BVPLAB_FIGURES")" : shell_word(path);
    try {
        // Where Gnuplot dies, `cat` drains the pipe in its place.
        Gnuplot gnuplot(fmt::format(R"(cd -- {} && {{ if command -v gnuplot; then gnuplot --default-settings; )"
                                    R"(else echo "gnuplot is missing"; fi >{} 2>&1; cat >/dev/null 2>&1; true; }})",
                                    word, gnuplot_log));
        gnuplot << commands;
    } catch (const std::ios_base::failure&) {
        return false;
    }
    return true;
}

}  // namespace bvp
