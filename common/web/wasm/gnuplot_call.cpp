// In place of io/plot/gnuplot_pipe.cpp: Gnuplot is a second WebAssembly module, which worker/gnuplot.ts runs.
#include "common/io/plot/gnuplot.hpp"

extern "C" void bvplab_draw(const char* folder, const char* commands, const char* log);

namespace bvp {

bool feed_gnuplot(const std::filesystem::path& folder, const std::string& commands) {
    bvplab_draw(std::filesystem::absolute(folder).c_str(), commands.c_str(), gnuplot_log);
    return true;
}

}  // namespace bvp
