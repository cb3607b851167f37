#include "common/io/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include <fmt/core.h>

#include "common/error.hpp"
#include "common/formula/spelling.hpp"
#include "common/io/text_file.hpp"
#include "common/limits.hpp"

namespace bvp {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::string_view without_comment(std::string_view line) {
    return line.substr(0, std::min({line.find_first_of("#%!"), line.find("//"), line.size()}));
}

bool is_between_digits(std::string_view line, int i) {
    return i > 0 && i + 1 < length(line) && is_digit(line[i - 1]) && is_digit(line[i + 1]);
}

/// Calls `visit` with each field of a line, until it returns false.
template <class Visit>
void for_each_field(std::string_view line, DecimalMark mark, const Visit& visit) {
    constexpr std::string_view separators = " \t,;|\"'[](){}";
    int start = 0;
    for (int i = 0; i <= length(line); ++i) {
        const bool is_decimal_comma =
            i < length(line) && line[i] == ',' && mark == DecimalMark::comma && is_between_digits(line, i);
        if (i < length(line) && (separators.find(line[i]) == std::string_view::npos || is_decimal_comma)) continue;
        if (i > start && !visit(line.substr(start, i - start))) return;
        start = i + 1;
    }
}

std::optional<double> to_number(std::string_view field) {
    if (field.size() > 400) return std::nullopt;
    std::string plain = lower_case(field.starts_with('+') ? field.substr(1) : field);
    for (auto at = plain.find("−"); at != std::string::npos; at = plain.find("−")) plain.replace(at, 3, 1, '-');
    std::ranges::replace(plain, ',', '.');
    std::ranges::replace(plain, 'd', 'e');  // Fortran's 1.0D-03
    double value = 0;
    const auto [stop, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
    if (error != std::errc{} || stop != plain.data() + plain.size()) return std::nullopt;
    return value;
}

/// What the lines of numbers reveal about their commas.
struct Commas {
    int first_line = 0;  ///< the first with a comma between two digits
    bool has_points = false;
    bool has_two_in_a_field = false;
    bool has_other_separators = false;
    bool has_semicolons = false;
    bool has_leading_zero = false;  ///< as in 0,05

    void inspect(std::string_view line, int number) {
        int fields = 0;
        int commas = 0;
        bool is_numeric = true;
        for_each_field(line, DecimalMark::point,
                       [&](std::string_view field) { return is_numeric = to_number(field).has_value(); });
        if (!is_numeric) return;
        for_each_field(line, DecimalMark::comma, [&](std::string_view field) {
            const auto count = std::ranges::count(field, ',');
            const auto zero = field.find(",0");
            has_two_in_a_field = has_two_in_a_field || count > 1;
            has_leading_zero = has_leading_zero ||
                               (zero != std::string_view::npos && zero + 2 < field.size() && is_digit(field[zero + 2]));
            commas += count > 0 ? 1 : 0;
            return ++fields > 0;
        });
        has_points = has_points || line.find('.') != std::string_view::npos;
        if (commas == 0) return;
        if (first_line == 0) first_line = number;
        has_other_separators = has_other_separators || fields > 1 || line.find('"') != std::string_view::npos;
        has_semicolons = has_semicolons || (fields > 1 && line.find_first_of(";\t") != std::string_view::npos);
    }
};

Numbers read_rows(std::string_view text, DecimalMark mark) {
    Numbers numbers{.mark = mark};
    for_each_line(text, [&](std::string_view whole_line, int number) {
        const std::string_view line = without_comment(whole_line);
        std::optional<std::string_view> word;
        for_each_field(line, mark, [&](std::string_view field) {
            const auto value = to_number(field);
            if (!value) word = field;
            if (value && !std::isfinite(*value))
                throw InputError(fmt::format("line {}: {} is not a finite number", number, in_quotes(field)));
            if (length(numbers.values) > limits::unknowns)
                throw InputError(fmt::format("line {}: the limit is {} numbers", number, limits::unknowns));
            if (value) numbers.values.push_back(*value);
            return value.has_value();
        });
        if (word && numbers.rows() > 0)
            throw InputError(fmt::format("line {}: {} is not a number", number, in_quotes(*word)));
        if (word) {
            numbers.values.clear();
            numbers.header.clear();
            for_each_field(line, mark, [&](std::string_view field) {
                numbers.header.push_back(lower_case(field));
                return numbers.header.size() < 100;
            });
        } else if (length(numbers.values) > numbers.row_starts.back()) {
            numbers.row_starts.push_back(length(numbers.values));
            numbers.lines.push_back(number);
        }
    });
    if (numbers.rows() == 0) throw InputError("it holds no numbers");
    return numbers;
}

/// Lines such as 1,5 are two columns only if the first of them runs one way, as x or an index does.
bool could_be_two_columns(const Numbers& numbers) {
    if (!numbers.is_rectangular()) return false;
    const auto step = [&](int row) { return numbers.values[2 * row] - numbers.values[2 * row - 2]; };
    for (int row = 1; row < numbers.rows(); ++row) {
        if (step(row) * step(1) <= 0) return false;
    }
    return true;
}

}  // namespace

bool Numbers::is_rectangular() const {
    for (int row = 1; row < rows(); ++row) {
        if (width(row) != width(0)) return false;
    }
    return true;
}

int Numbers::line_of(int index) const {
    return lines[std::ranges::upper_bound(row_starts, index) - row_starts.begin() - 1];
}

Numbers parse_numbers(std::string_view text) {
    Commas commas;
    if (text.find(',') != std::string_view::npos) {
        for_each_line(text, [&](std::string_view line, int number) { commas.inspect(without_comment(line), number); });
    }
    if (commas.has_points && commas.has_semicolons) {
        throw InputError(
            fmt::format("line {}: decimal commas and decimal points are mixed; use one of them", commas.first_line));
    }
    if (commas.first_line == 0 || commas.has_points || commas.has_two_in_a_field)
        return read_rows(text, DecimalMark::point);
    if (!commas.has_other_separators && !commas.has_leading_zero) {
        Numbers as_columns = read_rows(text, DecimalMark::point);
        if (as_columns.header.size() == 2 && as_columns.is_rectangular() && could_be_two_columns(as_columns))
            return as_columns;
        if (could_be_two_columns(as_columns)) {
            throw InputError(
                fmt::format("line {}: the commas can be read two ways, as decimal commas or as separators; "
                            "write decimal points",
                            commas.first_line));
        }
    }
    return read_rows(text, DecimalMark::comma);
}

}  // namespace bvp
