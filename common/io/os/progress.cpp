#include "common/io/os/progress.hpp"

#include <iostream>
#include <unistd.h>

namespace bvp {

using namespace std::chrono_literals;
using Timer = std::chrono::steady_clock;

ProgressLine::ProgressLine() : is_terminal_(isatty(STDERR_FILENO) == 1), next_(Timer::now() + 500ms) {}

void ProgressLine::show(const std::string& text) {
    if (!is_terminal_ || Timer::now() < next_) return;
    std::cerr << '\r' << text << "\033[K" << std::flush;
    is_shown_ = true;
    next_ = Timer::now() + 100ms;
}

void ProgressLine::wipe() {
    if (is_shown_) std::cerr << "\r\033[K" << std::flush;
    is_shown_ = false;
}

}  // namespace bvp
