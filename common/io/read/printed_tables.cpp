#include "common/io/read/printed_tables.hpp"

#include <cmath>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/io/read/fields.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// The p of a line "1.0e+p *".
std::optional<int> common_power(const Fields& line) {
    if (line.numbers.size() != 1 || line.words != std::vector<std::string>{"*"}) return std::nullopt;
    const double power = std::log10(line.numbers[0]);
    return std::abs(power - std::round(power)) < 1e-9 ? std::optional(static_cast<int>(std::round(power)))
                                                      : std::nullopt;
}

/// "Columns 1 through 6", "Columns 7 and 8" or "Column 9".
bool heads_a_block(const Fields& line) {
    if (line.numbers.empty() || line.starts_with_number) return false;
    const std::string words = join(line.words, " ");
    return words == "columns through" || words == "columns and" || words == "column";
}

/// With the digits that they had.
std::string times_power(const Fields& line, int power) {
    std::string row;
    for (int i = 0; i < length(line.numbers); ++i) {
        const int decimals = std::clamp(-line.precisions[i].last_place, 0, 20);
        row += fmt::format(" {:.{}f}", line.numbers[i], decimals);
        if (std::isfinite(line.numbers[i])) row += fmt::format("e{}", power);
    }
    return row;
}

/// True for 0,1,2 with any one separator.
bool counts_from_zero(std::string_view line, char separator) {
    std::string labels = "0";
    for (int j = 1; labels.size() < line.size(); ++j) labels += fmt::format("{}{}", separator, j);
    return labels == line;
}

}  // namespace

std::string without_display_layout(const std::string& text) {
    if (text.find('*') == std::string::npos && text.find("Column") == std::string::npos) return text;
    std::string result;
    std::vector<std::string> lines;  // since the last name or title
    std::vector<int> rows;           // those of them that are in the first block
    int joined = -1;                 // how many rows a later block has had
    int power = 0;
    const auto end_block = [&](int number) {
        if (joined >= 0 && joined != length(rows))
            throw InputError(fmt::format("line {}: the blocks of columns differ in height; was it cut short?", number));
    };
    const auto end_matrix = [&](int number) {
        end_block(number);
        for (const std::string& line : lines) result += line + '\n';
        lines.clear();
        rows.clear();
        joined = -1;
        power = 0;
    };
    const auto place_row = [&](std::string& row) {
        if (joined < 0) return rows.push_back(length(lines));
        if (joined < length(rows)) lines[rows[joined]] += ' ' + std::exchange(row, "");
        ++joined;
    };
    int last = 0;
    for_each_line(text, [&](std::string_view line, int number) {
        last = number;
        const Fields fields = split_fields(without_comment(line), DecimalMark::point);
        const bool is_block = heads_a_block(fields);
        std::string kept(line);
        if (const auto common = common_power(fields)) {
            end_matrix(number);
            power = *common;
            kept.clear();
        } else if (is_block && fields.numbers[0] > 1 && !rows.empty()) {
            end_block(number);
            joined = 0;
            kept.clear();
        } else if (!fields.words.empty()) {
            if (!is_block || !rows.empty()) end_matrix(number);
        } else if (!fields.numbers.empty()) {
            if (power != 0) kept = times_power(fields, power);
            place_row(kept);
        }
        lines.push_back(std::move(kept));
    });
    end_matrix(last);
    if (!text.ends_with('\n')) result.pop_back();
    return result;
}

std::string without_pandas_labels(const std::string& text, Wanted wanted) {
    const std::string_view header = std::string_view(text).substr(0, text.find('\n'));
    const std::size_t first = header.find_first_of(",;\t");
    if (first == std::string_view::npos) return text;
    const char separator = header[first];
    // No matrix of this course starts with the row 0, 1, 2, nor does a list of its entries: that has a_00 first.
    if (wanted == Wanted::matrix && counts_from_zero(header, separator)) return text.substr(header.size());
    if (first != 0 || !counts_from_zero(header.substr(1), separator)) return text;

    std::string rows;
    std::string rows_without_index;
    bool is_indented = false;
    bool has_plain_index = true;
    for_each_line(text, [&](std::string_view line, int number) {
        const std::string index = fmt::format("{}{}", number - 2, separator);
        if (number == 1) line = {};
        is_indented = is_indented || (number == 2 && line.starts_with(separator));
        has_plain_index = has_plain_index && (line.empty() || line.starts_with(index));
        rows += fmt::format("{}\n", line);
        rows_without_index += fmt::format("{}\n", line.substr(std::min(index.size(), line.size())));
    });
    if (is_indented) return text;
    std::string table = has_plain_index ? rows_without_index : rows;
    if (!text.ends_with('\n')) table.pop_back();
    return table;
}

}  // namespace bvp
