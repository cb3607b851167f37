// A whole class: who is who, their marks, and what a human should look at.
#pragma once

#include <algorithm>
#include <functional>

#include "common/grading/class/roster.hpp"
#include "common/grading/marks/marking.hpp"

namespace bvp {

/// Why a mark needs a look, the gravest first.
enum class Doubt {
    not_marked,
    other_numbers,
    other_name,
    same_id,
    program,
    nothing_found,
    archive,
    file_unused,
    unreadable,
    several_versions,
    late
};

constexpr auto words_for(Doubt /*choice*/) {
    using enum Doubt;
    return std::to_array<Word<Doubt>>(
        {{"not-marked", not_marked, "", "get no mark in upload.csv"},
         {"other-numbers", other_numbers, "", "answer other numbers than their own"},
         {"other-name", other_name, "", "have another name in the roster"},
         {"same-id", same_id, "", "share their ID with another row of the roster"},
         {"program", program, "", "have a program that did not run"},
         {"nothing-found", nothing_found, "", "handed in no file that a task asks for"},
         {"archive", archive, "", "have files that could not be looked into"},
         {"file-unused", file_unused, "", "lack a right file, and have one of another name"},
         {"unreadable", unreadable, "", "have a file that cannot be judged"},
         {"several-versions", several_versions, "", "have several versions of a file, of which one was marked"},
         {"late", late, "", "handed in late"}});
}

struct Graded {
    std::string student;  ///< in the gradebook: the folder's name, the ID, or the name with the platform's number
    HandIn hand_in{};
    std::vector<int> rows{};             ///< in the roster
    Student id{};                        ///< if it is known
    Student numbers{};                   ///< the ID that gives the numbers of their tasks
    std::vector<std::string> aliases{};  ///< what else their sheet may have been made for
    bool is_held = false;                ///< nothing is known of their numbers, so they get no mark
    Marked marked{};
    std::vector<std::string> remarks{};  ///< for the student
    std::vector<std::pair<Doubt, std::string>> doubts{};
    std::optional<double> by_hand{};
    std::string comment{};

    bool has_work() const { return std::ranges::any_of(hand_in.files, std::not_fn(&HandedFile::is_folder)); }
    std::optional<double> total() const { return by_hand || is_held ? by_hand : total_score(marked.marks); }
};
using Class = std::vector<Graded>;

/// Whose numbers the tasks have.
enum class Variants { common, by_student, fresh };

/// Gives each hand-in its rows of the roster and its ID, and merges those of one student.
Class enrol(const Download& download, const Roster* roster, std::optional<int> id_column, Variants variants);

/// What a student's program wrote, and what the student is told of its run.
struct Ran {
    enum class Outcome { finished, failed, absent };
    Outcome outcome = Outcome::absent;
    HandedFiles results{};
    std::vector<std::string> remarks{};  ///< the first says what happened
    std::vector<std::string> unused{};
    std::vector<std::pair<std::string, std::string>> rivals{};  ///< a file that was used, and another version of it
};

/// Runs a submission's program on some numbers, once for each language that it has one in. It throws only for a fault
/// of the machine.
using Runner = std::function<std::vector<Ran>(const Submission&, const std::vector<Task>&, const std::vector<Varied>&)>;

struct Marking {
    const Assignment* assignment;
    Runner run{};  ///< if there is none, the files are marked
    std::string seed{};
};

/// Fills in the marks, the remarks and the doubts of one student.
void grade_student(Graded& graded, const Marking& marking);

/// The same for all, on all processors, with its progress on a terminal.
void grade_class(Class& graded, const Marking& marking);

/// Finds out whose numbers the answers have that earn nothing.
void trace_numbers(Class& graded, const Assignment& assignment);

/// Calls `work` for 0 to count - 1. After an exception nothing more is started, and it is thrown again.
void in_parallel(int count, std::string_view doing, const std::function<void(int)>& work);

}  // namespace bvp
