#pragma once

#include <chrono>
#include <string>

namespace bvp {

/// One line on standard error that is rewritten as work goes on, and wiped at the end. It appears only on a terminal,
/// and only once the work has taken half a second.
class ProgressLine {
public:
    ProgressLine();
    ~ProgressLine() { wipe(); }
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ProgressLine(ProgressLine&&) = delete;
    ProgressLine& operator=(ProgressLine&&) = delete;

    void show(const std::string& text);
    void wipe();

private:
    bool is_terminal_;
    bool is_shown_ = false;
    std::chrono::steady_clock::time_point next_;
};

}  // namespace bvp
