// The verdict on one file.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/grading/compare/failing_rows.hpp"
#include "common/grading/diagnose/mistakes.hpp"

namespace bvp {

enum class Verdict { correct, wrong, unreadable };

struct Assessment {
    Verdict verdict = Verdict::unreadable;
    std::vector<std::string> paragraphs{};  ///< for the student; the first gives the verdict
    std::string reading{};                  ///< how the file was read
    std::optional<Scheme> scheme{};         ///< the one that matches, or else the nearest
    std::optional<double> max_difference{};
    std::optional<Location> location{};

    std::vector<const Mistake*> mistakes{};   ///< all that may have been made, the likeliest first
    std::vector<const Mistake*> likeliest{};  ///< those of the likeliest explanation: one, or a pair
    bool has_other_faults = true;             ///< mending those would not yet make the answer right

    /// At the nodes of the file, for a figure.
    struct Compared {
        std::vector<double> x{}, values{}, reference{};
    };
    Compared compared{};

    /// Adds to `mistakes`, once.
    void name(const Mistake& mistake);
};

/// Never throws for what the text holds: that is the verdict `unreadable`.
Assessment assess(const Question& question, std::string_view text);

/// The verdict alone, without the search for mistakes.
bool is_correct(const Question& question, std::string_view text);

Assessment unreadable(const std::string& reason);

}  // namespace bvp
