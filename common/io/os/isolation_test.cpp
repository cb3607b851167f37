#include "common/io/os/isolation.hpp"

#include <cstdlib>
#include <fstream>
#include <future>
#include <mutex>

#include "common/testing/programs.hpp"

using namespace bvp;

namespace {

/// It stands for the locks of malloc, of the locale and of the loader.
std::mutex& busy_lock() {
    static std::mutex mutex;
    return mutex;
}

std::string try_the_lock(const std::filesystem::path& /*file*/) { return busy_lock().try_lock() ? "free" : "held"; }
std::string crash(const std::filesystem::path& /*file*/) { std::_Exit(3); }

std::string open_twice(const std::filesystem::path& file) {
    std::ifstream first(file);
    return std::string(1, static_cast<char>(first.get())) + (std::ifstream(file) ? " twice" : " once");
}

std::string long_reply(const std::filesystem::path& file) {
    std::string reply(std::filesystem::file_size(file), 'a');
    return reply;
}

}  // namespace

TEST_CASE("an isolated job can crash, and cannot open a second file") {
    CHECK(!run_isolated("", {crash}));
    CHECK(run_isolated("7", {open_twice}) == "7 once");
}

TEST_CASE("an isolated job's reply may be empty, or longer than a pipe holds") {
    CHECK(run_isolated("", {long_reply}) == "");
    const std::string text(3'000'000, 'a');
    CHECK((run_isolated(text, {long_reply}) == text));
}

TEST_CASE("an isolated job does not inherit a lock that another thread holds") {
    prepare_isolation(1);
    const std::scoped_lock held(busy_lock());
    CHECK(std::async(std::launch::async, [] { return run_isolated("", {try_the_lock}); }).get() == "free");
}
