#pragma once

#include <chrono>
#include <cstdio>
#include <string>

#include "common/io/os/process.hpp"

namespace bvp {

/// One line on standard error that is rewritten as work goes on, and wiped at the end. It appears only on a terminal,
/// and only once the work has taken half a second.
class ProgressLine {
public:
    ProgressLine() = default;
    ~ProgressLine() { wipe(); }
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ProgressLine(ProgressLine&&) = delete;
    ProgressLine& operator=(ProgressLine&&) = delete;

    void show(const std::string& text) {
        if (!is_terminal_ || Clock::now() < next_) return;
        write(text);
        is_shown_ = true;
        next_ = Clock::now() + std::chrono::milliseconds(100);
    }
    void wipe() {
        if (is_shown_) write("");
        is_shown_ = false;
    }

private:
    using Clock = std::chrono::steady_clock;
    static void write(const std::string& text) {
        static_cast<void>(std::fputs(('\r' + text + "\033[K").c_str(), stderr));
    }

    bool is_terminal_ = errors_go_to_terminal();
    bool is_shown_ = false;
    Clock::time_point next_ = Clock::now() + std::chrono::milliseconds(500);
};

}  // namespace bvp
