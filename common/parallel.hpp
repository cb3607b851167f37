// Using more than one processor, where there is more than one.
#pragma once

#include <algorithm>
#include <future>
#include <thread>

namespace bvp {

inline int processors() { return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1); }

/// For std::async. With one processor no thread is asked for: a browser has none to give, and libc++ then hangs.
inline std::launch beside_if_possible() {
    return processors() > 1 ? std::launch::async | std::launch::deferred : std::launch::deferred;
}

}  // namespace bvp
