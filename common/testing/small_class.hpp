// Two tasks whose answers are known by heart, for tests of whole classes.
#pragma once

#include "common/grading/tasks/variants.hpp"
#include "common/testing/programs.hpp"

namespace bvp::testing {

inline constexpr const char* small_tasks =
    "vary = k from 1 to 9 default 2\nn = 3\nmethod = p1\n"
    "[one]\nf = {k}\npoints = 4\n[two]\nf = 6*{k}*x\npoints = 6\n";

/// The answer to task 1 or 2 for an ID: k x (1 - x)/2, or k x (1 - x^2). P1 is exact at the nodes.
inline std::string small_answer(int task, const Student& id = {}) {
    const double k = std::stod(value_for({"k", 1, 9, 0.001, 2}, id));
    std::string text;
    for (const double x : {0.0, 0.25, 0.5, 0.75, 1.0})
        text += fmt::format("{} {:.15e}\n", x, k * x * (task == 1 ? (1 - x) / 2 : 1 - x * x));
    return text;
}

inline constexpr const char* wrong_answer = "0 0\n0.25 7.123456789\n0.5 -3.987654321\n0.75 1.555555555\n1 0\n";

/// A folder with those tasks in it.
class Classroom : public Scratch {
public:
    Classroom() { write("tasks.ini", small_tasks); }

    /// Both answers, under names that start so.
    void hand_in(const std::string& start, const Student& id = {}) const {
        write(start + "one.dat", small_answer(1, id));
        write(start + "two.dat", small_answer(2, id));
    }

    /// Packs what a folder holds, with Python's zipfile, and removes the folder.
    void zip(const std::string& folder, const std::string& archive) const {
        REQUIRE(run(fmt::format("(cd '{0}' && LC_ALL=C.UTF-8 python3 -m zipfile -c ../packed.zip *) && mv "
                                "'{0}/../packed.zip' '{1}' && rm -r '{0}'",
                                folder, archive))
                    .status == 0);
    }

    static std::string command(const std::string& words) {
        return "lab01_dirichlet grade --tasks tasks.ini --out marks --no-plot " + words;
    }
    JsonValue grade(const std::string& words) const { return json(command(words)); }
};

/// "ann 10, bob 4"
inline std::string totals_of(const JsonValue& graded) {
    std::string text;
    for (const auto& one : graded["students"]) {
        text += fmt::format("{}{} {}", text.empty() ? "" : ", ", one["student"].get<std::string>(),
                            one["total"].is_null() ? "-" : fmt::format("{:g}", one["total"].get<double>()));
    }
    return text;
}

/// The texts of all cases that need a look.
inline std::string looks_of(const JsonValue& graded) {
    std::string text;
    for (const auto& one : graded["students"]) {
        for (const auto& look : one["look"]) text += look["text"].get<std::string>() + "\n";
    }
    return text;
}

inline std::string warnings_of(const JsonValue& report) {
    std::string text;
    for (const auto& warning : report["warnings"]) text += warning.get<std::string>() + "\n";
    return text;
}

}  // namespace bvp::testing
