#include "common/text/strings.hpp"

#include <utility>

#include <fmt/format.h>

#include "common/arrays.hpp"

namespace bvp {
namespace {

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other.
int edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::vector<int>> edits(from.size() + 1, std::vector<int>(to.size() + 1));
    for (int i = 0; i <= length(from); ++i) {
        for (int j = 0; j <= length(to); ++j) {
            edits[i][j] = i + j;
            if (i == 0 || j == 0) continue;
            const int replace = edits[i - 1][j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
            edits[i][j] = std::min({edits[i - 1][j] + 1, edits[i][j - 1] + 1, replace});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
                edits[i][j] = std::min(edits[i][j], edits[i - 2][j - 2] + 1);
            }
        }
    }
    return edits.back().back();
}

}  // namespace

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n\f\v";
    const auto first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

int characters(std::string_view text) { return static_cast<int>(std::ranges::count_if(text, starts_character)); }

std::string_view first_characters(std::string_view text, int count) {
    for (int i = 0; i < length(text); ++i) {
        if (starts_character(text[i]) && count-- == 0) return text.substr(0, i);
    }
    return text;
}

int utf8_length(std::string_view text) {
    const auto byte = [&](int i) { return i < length(text) ? static_cast<unsigned char>(text[i]) : 0U; };
    const unsigned lead = byte(0);
    if (lead < 0x80) return 1;
    if (lead < 0xC2 || lead > 0xF4) return 0;
    const int count = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
    for (int i = 1; i < count; ++i) {
        if ((byte(i) & 0xC0U) != 0x80U) return 0;
    }
    // Overlong forms, surrogates, and what lies past the last code point.
    const bool is_forbidden = (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xED && byte(1) >= 0xA0) ||
                              (lead == 0xF0 && byte(1) < 0x90) || (lead == 0xF4 && byte(1) >= 0x90);
    return is_forbidden ? 0 : count;
}

std::string printable(std::string_view text) {
    std::string clean;
    while (!text.empty()) {
        const int count = utf8_length(text);
        if (count == 0) {
            clean += '?';
        } else if (static_cast<unsigned char>(text[0]) < ' ' || text[0] == '\x7F') {
            clean += ' ';
        } else {
            clean += text.substr(0, count);
        }
        text.remove_prefix(std::max(count, 1));
    }
    return clean;
}

std::string in_quotes(std::string_view text) {
    const std::string_view shown = first_characters(text, 200);
    return fmt::format("'{}{}'", printable(shown), shown.size() < text.size() ? "..." : "");
}

std::string join(const std::vector<std::string>& words, std::string_view separator) {
    std::string joined;
    for (int i = 0; i < length(words); ++i) joined.append(i > 0 ? separator : "").append(words[i]);
    return joined;
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts{""};
    for (const char c : text) c == separator ? void(parts.emplace_back()) : parts.back().push_back(c);
    return parts;
}

bool is_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool are_alike(std::string_view typed, std::string_view known) {
    const std::string lower = lower_case(typed.substr(0, 40));
    return known.starts_with(lower) || 3 * edit_distance(lower, known.substr(0, 40)) <= std::max(length(lower), 3) + 1;
}

std::string nearest_name(std::string_view name, const std::vector<std::string>& known) {
    const std::string typed = lower_case(name.substr(0, 40));
    // Among equally near names, prefer one that starts as the typed one does.
    const auto distance = [&](const std::string& candidate) {
        const std::string lower = lower_case(candidate.substr(0, 40));
        return std::pair(edit_distance(typed, lower), lower.substr(0, 1) != typed.substr(0, 1));
    };
    return known.empty() ? std::string() : *std::ranges::min_element(known, {}, distance);
}

std::vector<std::string> wrap(std::string_view text, int width) {
    std::vector<std::string> lines;
    for (text = trim(text); !text.empty();) {
        const std::string_view word = text.substr(0, text.find(' '));
        if (lines.empty() || characters(lines.back()) + 1 + characters(word) > width) {
            lines.emplace_back(word);
        } else {
            lines.back().append(" ").append(word);
        }
        text = trim(text.substr(word.size()));
    }
    return lines;
}

}  // namespace bvp
