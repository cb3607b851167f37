#include "common/io/read/decimal_mark.hpp"

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/io/read/text_file.hpp"

namespace bvp {
namespace {

bool has_decimal_point(std::string_view line) {
    for (int i = 0; i + 1 < length(line); ++i) {
        if (line[i] == '.' && line[i + 1] >= '0' && line[i + 1] <= '9') return true;
    }
    return false;
}

}  // namespace

MarkGuess guess_decimal_mark(std::string_view text) {
    if (text.find(',') == std::string_view::npos) return {DecimalMark::point};
    int first_line = 0;
    bool commas_separate = false;  // there are decimal points, or fields such as 1,2,3
    bool commas_mark = false;      // there are other separators, or fields such as 0,05
    bool has_semicolons = false;

    for_each_line(text, [&](std::string_view whole_line, int number) {
        const std::string_view line = without_comment(whole_line);
        const Fields split = split_fields(line, DecimalMark::point);
        if (!split.starts_with_number && length(split.numbers) <= length(split.words)) return;  // a title
        const Fields joined = split_fields(line, DecimalMark::comma);
        commas_separate = commas_separate || joined.words.size() > split.words.size() || has_decimal_point(line);
        if (joined.numbers.size() == split.numbers.size()) return;
        if (first_line == 0) first_line = number;
        const std::size_t zero = line.find(",0");
        const bool has_leading_zero =
            zero != std::string_view::npos && line.substr(zero + 2, 1).find_first_of("0123456789") == 0;
        const bool has_more = joined.numbers.size() > 1;
        commas_mark =
            commas_mark || has_more || has_leading_zero || line.find_first_of("\";") != std::string_view::npos;
        has_semicolons = has_semicolons || (has_more && line.find_first_of(";\t") != std::string_view::npos);
    });
    if (commas_separate && has_semicolons) {
        throw InputError(
            fmt::format("line {}: decimal commas and decimal points are mixed; use one of them", first_line));
    }
    if (first_line == 0 || commas_separate) return {DecimalMark::point, first_line};
    return {commas_mark ? std::optional(DecimalMark::comma) : std::nullopt, first_line};
}

}  // namespace bvp
