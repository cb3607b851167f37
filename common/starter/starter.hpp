// The files that a student starts a lab from. Each language's folder holds the solver with all its answers.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "common/grading/marks/marking.hpp"
#include "common/starter/language.hpp"

namespace bvp {

inline constexpr const char* parameters_file = "parameters.txt";

struct StarterRequest {
    int lab = 1;
    Language language = Language::cpp;
    int answered = 0;                 ///< the gaps of the labs up to this one come filled
    std::vector<std::string> head{};  ///< the comment that opens the program
};

struct Starter {
    struct File {
        std::string name;
        std::string text;
    };
    File program;                ///< the same for all students
    std::vector<File> solver{};  ///< the tools and the parts, which the next labs share
    std::vector<std::string> warnings{};
    std::vector<std::string> idle{};  ///< the open gaps that this lab does not need
};

Starter make_starter(const Assignment& assignment, const Student& student, const StarterRequest& request);

/// The given files that every lab shares.
std::vector<Starter::File> starter_tools(Language language);

/// lab3.py
std::string program_name(int lab, Language language);

/// The language of a lab's program in a folder. Of several, that of the newest.
std::optional<Language> language_in(const std::filesystem::path& folder, int lab);

enum class Machine { this_one, any };

/// The shell command that builds and runs a lab's program, in its folder.
std::string run_command(int lab, Language language, Machine machine = Machine::this_one);

/// The lines NAME VALUE.
std::string parameters_text(const std::vector<Varied>& numbers);

/// Those of the numbers that such a text lacks, and those to which it gives another value.
struct Mismatch {
    std::vector<Varied> missing{};
    std::vector<Varied> different{};
};
Mismatch compare_parameters(std::string_view text, const std::vector<Varied>& numbers);

/// The one thing to do next in a folder. Nothing, if its marks are full and come from the program as it is now.
std::optional<std::string> next_step(const std::filesystem::path& folder, int lab, const Marks& marks,
                                     const std::vector<Varied>& numbers);

/// A task that waits for an open gap has a file of zeros. Its feedback then says that, and not what is wrong with them.
void explain_waiting(const std::filesystem::path& folder, int lab, Marks& marks);

}  // namespace bvp
