#include "common/io/os/watch.hpp"

#include <chrono>
#include <thread>
#include <utility>

#include "common/error.hpp"

namespace bvp {

Watch::Watch(std::vector<std::filesystem::path> places, Ignored is_ignored)
    : places_(std::move(places)), is_ignored_(std::move(is_ignored)), state_(look()) {
#ifdef __EMSCRIPTEN__
    throw InputError("a page in a browser cannot watch files; drop them on it again");
#endif
}

Watch::State Watch::look() const {
    namespace fs = std::filesystem;
    constexpr int most_entries = 20'000;
    State state;
    const auto note = [&](const fs::path& file) {
        std::error_code error;
        if (fs::is_regular_file(file, error) && !is_ignored_(file))
            state[file] = {fs::last_write_time(file, error), fs::file_size(file, error)};
    };
    for (const fs::path& place : places_) {
        note(place);
        std::error_code error;
        fs::recursive_directory_iterator next(place, fs::directory_options::skip_permission_denied, error);
        for (int count = 0; !error && next != fs::end(next) && count < most_entries; next.increment(error), ++count)
            next->path().filename().string().starts_with('.') ? next.disable_recursion_pending() : note(next->path());
    }
    return state;
}

void Watch::wait() const {
    // A program that is running writes one file after another.
    State before = state_;
    for (int at_rest = 0; at_rest < 4;) {
        std::this_thread::sleep_for(std::chrono::milliseconds(300));
        const State now = look();
        at_rest = now != state_ && now == before ? at_rest + 1 : 0;
        before = now;
    }
}

}  // namespace bvp
