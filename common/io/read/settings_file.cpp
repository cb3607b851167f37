#include "common/io/read/settings_file.hpp"

#include <array>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/io/read/text_file.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

constexpr int most_settings = 10'000;

bool is_comment(std::string_view text) {
    return text.empty() || text[0] == '#' || text[0] == ';' || text[0] == '%' || text.starts_with("//");
}

std::string_view before_comment(std::string_view value) {
    for (int i = 0; i < length(value); ++i) {
        // Inside a word these signs are text, as in run#2. A Matlab user ends the line with ';'.
        const bool follows_blank = i == 0 || value[i - 1] == ' ' || value[i - 1] == '\t';
        const bool ends_statement = value[i] == ';' && is_comment(trim(value.substr(i + 1, 40)));
        if ((follows_blank && is_comment(value.substr(i))) || ends_statement) return trim(value.substr(0, i));
    }
    return value;
}

std::string_view bare_value(std::string_view value) {
    constexpr std::array quotes = std::to_array<std::pair<std::string_view, std::string_view>>(
        {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"„", "“"}, {"‘", "’"}, {"«", "»"}});
    for (const auto& [opening, closing] : quotes) {
        if (!value.starts_with(opening)) continue;
        // The closing quote is the first that only a comment follows, since 'u'=0' has one inside.
        for (auto end = value.find(closing, opening.size()); end != std::string_view::npos;
             end = value.find(closing, end + 1)) {
            if (is_comment(trim(value.substr(end + closing.size()))))
                return value.substr(opening.size(), end - opening.size());
        }
    }
    return before_comment(value);
}

}  // namespace

std::optional<std::string> parse_heading(std::string_view line) {
    line = before_comment(trim(line));
    if (!line.starts_with('[') || !line.ends_with(']')) return std::nullopt;
    return std::string(first_characters(trim(line.substr(1, line.size() - 2)), 200));
}

std::vector<Setting> parse_settings(std::string_view text) {
    std::vector<Setting> settings;
    std::string section;
    for_each_line(text, [&](std::string_view line, int number) {
        line = trim(line);
        if (is_comment(line)) return;
        if (const auto heading = parse_heading(line)) {
            section = *heading;
            return;
        }
        const std::size_t equals = line.find_first_of("=:");
        if (equals == std::string_view::npos || equals == 0) {
            throw InputError(fmt::format("line {}: {} is not of the form key = value; a comment starts with #", number,
                                         in_quotes(line)));
        }
        if (length(settings) == most_settings)
            throw InputError(fmt::format("line {}: the limit is {} settings", number, most_settings));
        std::string key = lower_case(bare_value(trim(line.substr(0, equals))));
        if (key.starts_with("--")) key.erase(0, 2);
        std::ranges::replace(key, '_', '-');
        settings.push_back({section, key, std::string(trim(bare_value(trim(line.substr(equals + 1))))), number});
    });
    return settings;
}

}  // namespace bvp
