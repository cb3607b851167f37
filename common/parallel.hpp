// Using more than one processor, where there is more than one.
#pragma once

#include <algorithm>
#include <functional>
#include <future>
#include <thread>

namespace bvp {

inline int processors() { return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1); }

/// For std::async. With one processor no thread is asked for: a browser has none to give, and libc++ then hangs.
inline std::launch beside_if_possible() {
    return processors() > 1 ? std::launch::async | std::launch::deferred : std::launch::deferred;
}

/// At the same time, if that can be. If both throw, the first one's exception comes out.
inline void do_both(const std::function<void()>& first, const std::function<void()>& second) {
    std::future<void> other = std::async(beside_if_possible(), second);
    first();
    other.get();
}

}  // namespace bvp
