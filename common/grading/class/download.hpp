// What a course platform hands to an assistant, sorted by student.
#pragma once

#include <functional>
#include <optional>

#include "common/grading/marks/submission.hpp"
#include "common/io/words.hpp"

namespace bvp {

enum class Platform { folders, moodle, canvas, blackboard };

constexpr auto words_for(Platform /*choice*/) {
    return std::to_array<Word<Platform>>({{"folders", Platform::folders, "", "plain folders"},
                                          {"moodle", Platform::moodle, "", "Moodle"},
                                          {"canvas", Platform::canvas, "", "Canvas"},
                                          {"blackboard", Platform::blackboard, "", "Blackboard"}});
}

/// All that one student, or one team, handed in.
struct HandIn {
    std::string key;         ///< the folder's name, or the platform's number or username
    std::string name{};      ///< if the platform gives one
    std::string feedback{};  ///< what a feedback file's name must start with, for the platform to take it
    HandedFiles files{};
    bool is_late = false;
};

struct Download {
    Platform platform = Platform::folders;
    std::string wrapper{};  ///< the folders that lie around the class
    std::vector<HandIn> hand_ins{};
    std::vector<std::string> strays{};  ///< the files that belong to no student
};

/// What tells a student's folder from one around the class.
struct Clues {
    std::vector<std::string> files{};                      ///< the names of results and programs
    std::function<bool(const std::string&)> is_student{};  ///< true if a name is in the roster
    std::filesystem::path output{};                        ///< where the results go, which may be inside the download
};

inline constexpr ArchiveBudget download_budget{std::int64_t{2} << 30, 500'000};

/// From a folder or an archive. Throws an InputError if it holds no student.
Download read_download(const std::filesystem::path& source, const Clues& clues);

/// What the name of a file or a folder says on one platform.
struct Sender {
    HandIn from;
    std::string rest{};  ///< the name that the student gave the file, if it follows
    std::int64_t attempt = 0;
};
std::optional<Sender> sender_of(const std::string& name, Platform platform);

}  // namespace bvp
