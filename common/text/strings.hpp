// Small tools for the words that users type.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace bvp {

/// ASCII letters in lower case, whatever the locale.
std::string lower_case(std::string_view text);

/// The text without blanks at either end.
std::string_view trim(std::string_view text);

/// The number of characters in UTF-8 text.
int characters(std::string_view text);

/// The first `count` characters of UTF-8 text.
std::string_view first_characters(std::string_view text, int count);

/// The bytes in the first character of the text, or 0 if it does not start with valid UTF-8.
int utf8_length(std::string_view text);

/// The text as one line of valid UTF-8: control characters become blanks, and broken bytes become '?'.
std::string printable(std::string_view text);

/// The text in quotes, for a message; cut short if it is long.
std::string in_quotes(std::string_view text);

std::string join(const std::vector<std::string>& words, std::string_view separator);

/// All the parts between separators, the empty ones too.
std::vector<std::string> split(std::string_view text, char separator);

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// True for a text of one digit or more, and nothing else.
bool is_digits(std::string_view text);

/// True if one may be a slip of the finger, or a short form, for the other.
bool are_alike(std::string_view typed, std::string_view known);

/// The known name that takes the fewest edits to reach from `name`; the first, if several tie.
std::string nearest_name(std::string_view name, const std::vector<std::string>& known);

/// Breaks text at blanks into lines of at most `width` characters. A longer word gets a line of its own.
std::vector<std::string> wrap(std::string_view text, int width);

/// Calls `visit(line, number)` for each line, counting from 1.
template <class Visit>
void for_each_line(std::string_view text, const Visit& visit) {
    for (int number = 1; !text.empty(); ++number) {
        const std::size_t end = std::min(text.find('\n'), text.size());
        visit(text.substr(0, end), number);
        text.remove_prefix(std::min(end + 1, text.size()));
    }
}

}  // namespace bvp
