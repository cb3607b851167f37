// The names that each platform gives to what a student hands in.
#include <algorithm>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/grading/class/download.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

std::string joined(const std::vector<std::string>& fields, int first, int end) {
    return join({fields.begin() + first, fields.begin() + end}, "_");
}

/// Full Name_4711_assignsubmission_file, then nothing, or _, or _FILE.
std::optional<Sender> from_moodle(const std::vector<std::string>& fields) {
    for (int k = 2; k + 1 < length(fields); ++k) {
        if (fields[k] != "assignsubmission" || !is_digits(fields[k - 1])) continue;
        const std::string rest = joined(fields, k + 2, length(fields));
        const std::string feedback =
            rest.empty() ? joined(fields, 0, length(fields)) + "/" : joined(fields, 0, k + 2) + "_";
        return Sender{{fields[k - 1], joined(fields, 0, k - 1), feedback}, rest};
    }
    return std::nullopt;
}

/// lastfirst[_LATE]_USER_ATTACHMENT_FILE, or [LATE_]anon_ID_ATTACHMENT_FILE. Typed text has no attachment.
std::optional<Sender> from_canvas(const std::vector<std::string>& fields) {
    for (int k = 1; k + 1 < length(fields); ++k) {
        const bool is_anonymous = fields[k - 1] == "anon" && k <= 2;
        const bool is_typed = k + 2 == length(fields) && (fields[k + 1] == "text.html" || fields[k + 1] == "link.html");
        const bool has_file = k + 2 < length(fields) && is_digits(fields[k + 1]) && fields[k + 1].size() < 19;
        if (!(is_digits(fields[k]) || is_anonymous) || !(is_typed || has_file)) continue;
        std::vector<std::string> name(fields.begin(), fields.begin() + k);
        const bool is_late = std::erase(name, "LATE") + std::erase(name, "late") > 0;
        const int rest = is_typed ? k + 1 : k + 2;
        return Sender{{fields[k], join(name, "_"), is_typed ? "" : joined(fields, 0, rest) + "_", {}, is_late},
                      joined(fields, rest, length(fields)),
                      is_typed ? 0 : std::stoll(fields[k + 1])};
    }
    return std::nullopt;
}

/// Assignment_USERNAME_attempt_2026-10-05-14-03-59, then _FILE, or .txt for the receipt. One name cannot tell
/// where the username starts.
std::optional<Sender> from_blackboard(const std::vector<std::string>& fields) {
    for (int k = 2; k + 1 < length(fields); ++k) {
        const std::string stamp = fields[k + 1].substr(0, 19);
        const std::string digits = join(split(stamp, '-'), "");
        if (fields[k] != "attempt" || digits.size() != 14 || !is_digits(digits)) continue;
        const std::string rest = k + 2 < length(fields) ? joined(fields, k + 2, length(fields)) : "receipt";
        const std::string whole = joined(fields, 0, k);
        return Sender{{whole, whole, fmt::format("{}_attempt_{}_", whole, stamp)}, rest, std::stoll(digits)};
    }
    return std::nullopt;
}

}  // namespace

std::optional<Sender> sender_of(const std::string& name, Platform platform) {
    const std::vector<std::string> fields = split(name, '_');
    if (platform == Platform::moodle) return from_moodle(fields);
    return platform == Platform::canvas ? from_canvas(fields) : from_blackboard(fields);
}

}  // namespace bvp
