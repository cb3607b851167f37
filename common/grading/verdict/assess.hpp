// The verdict on one file.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/grading/compare/failing_rows.hpp"
#include "common/grading/system/system.hpp"

namespace bvp {

enum class Verdict {
    correct,
    wrong,
    unreadable,
    unknown,  ///< no known scheme or mistake gives the values, but they are as good as a sound scheme's
};

struct Assessment {
    Verdict verdict = Verdict::unreadable;
    std::vector<std::string> paragraphs{};  ///< for the student; the first gives the verdict
    std::string reading{};                  ///< how the file was read
    std::optional<Scheme> scheme{};         ///< the one that matches, or else the nearest
    std::optional<double> max_difference{};
    std::optional<Location> location{};

    std::vector<const Mistake*> mistakes{};   ///< all that may have been made, the likeliest first
    std::vector<const Mistake*> likeliest{};  ///< those of the likeliest explanation: one, or a pair
    std::optional<Stage> stage{};             ///< the first step that went wrong
    std::optional<Terms> terms{};
    bool is_not_finite = false;  ///< that is why the file is unreadable

    /// Sets of mistakes, each of which gives the values, and whose mending would make the answer right.
    std::vector<std::vector<const Mistake*>> creditable{};

    /// At the file's own x.
    struct Compared {
        std::vector<double> x{}, values{}, reference{};
    };
    Compared compared{};

    /// Adds to `mistakes`, once.
    void name(const Mistake& mistake);
};

/// Never throws for what the text holds: that is the verdict `unreadable`.
Assessment assess(const Question& question, std::string_view text);

/// Adds what a student's system shows. It never changes what an answer earns.
void add_system(Assessment& assessment, const Question& question, std::string_view text, const SystemTexts& system);

/// The values beside a scheme's, where the file says that they lie.
Assessment compared_with(const Comparison& comparison, const Scheme& scheme, Verdict verdict);

/// The verdict `unknown`, if values that nothing explains are about as close to the truth as a sound scheme's.
std::optional<Assessment> assess_as_unlisted(std::span<const Comparison> comparisons);

/// The verdict alone, without the search for mistakes.
bool is_correct(const Question& question, std::string_view text);

Assessment unreadable(const std::string& reason);

}  // namespace bvp
