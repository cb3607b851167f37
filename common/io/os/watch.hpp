// Waiting for a file to change.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <vector>

namespace bvp {

/// It looks a few times a second, which works on every system and on shared drives too.
class Watch {
public:
    using Ignored = std::function<bool(const std::filesystem::path&)>;

    /// Notes the state of some files, and of all in and below some folders. They need not be there yet.
    Watch(std::vector<std::filesystem::path> places, Ignored is_ignored);

    /// Returns once something differs from that state and has come to rest.
    void wait() const;

private:
    using State = std::map<std::filesystem::path, std::pair<std::filesystem::file_time_type, std::uintmax_t>>;
    State look() const;

    std::vector<std::filesystem::path> places_;
    Ignored is_ignored_;
    State state_;
};

}  // namespace bvp
