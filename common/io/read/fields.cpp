#include "common/io/read/fields.hpp"

#include <charconv>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/interval.hpp"
#include "common/limits.hpp"
#include "common/text/number.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

constexpr std::string_view numerals = "0123456789";

/// In the spelling that to_double reads.
std::string plain_spelling(std::string_view field) {
    std::string plain = lower_case(field.starts_with('+') ? field.substr(1) : field);
    for (auto at = plain.find("−"); at != std::string::npos; at = plain.find("−")) plain.replace(at, 3, 1, '-');
    std::ranges::replace(plain, ',', '.');
    std::ranges::replace(plain, 'd', 'e');
    // Fortran drops the letter before an exponent of three digits.
    const std::size_t sign = plain.find_last_of("+-");
    if (sign != std::string::npos && sign > 1 && sign + 4 == plain.size() && is_digit(plain[sign - 1]) &&
        plain.find('.') < sign) {
        plain.insert(sign, 1, 'e');
    }
    return plain;
}

Precision precision_of(std::string_view plain) {
    const std::size_t e = std::min(plain.find('e'), plain.size());
    const std::string_view mantissa = plain.substr(0, e);
    std::string_view power = plain.substr(std::min(e + 1, plain.size()));
    if (power.starts_with('+')) power.remove_prefix(1);
    int exponent = 0;
    std::from_chars(power.data(), power.data() + power.size(), exponent);
    const auto count_from = [&](std::size_t start) {
        return static_cast<int>(std::ranges::count_if(mantissa.substr(std::min(start, mantissa.size())), is_digit));
    };
    return {static_cast<short>(count_from(mantissa.find_first_of(numerals.substr(1)))),
            static_cast<short>(std::clamp(exponent, -999, 999) - count_from(mantissa.find('.'))),
            count_from(mantissa.find('.')) > 0};
}

void add_field(Fields& fields, std::string_view field) {
    const std::string plain = field.size() <= 400 ? plain_spelling(field) : "?";
    const std::optional<double> value = to_double(plain);
    if (value || plain.find(".#") != std::string::npos) {  // 1.#QNAN and 1.#INF are old spellings
        if (length(fields.numbers) > limits::unknowns)
            throw InputError(fmt::format("it has more than the limit of {} numbers", limits::unknowns));
        fields.starts_with_number = fields.starts_with_number || fields.words.empty();
        fields.has_number_after_word = !fields.words.empty();
        fields.numbers.push_back(value.value_or(not_a_number));
        fields.precisions.push_back(precision_of(plain));
        return;
    }
    constexpr std::array<std::string_view, 5> python_wrapping{"array", "np.array", "np.float64", "dtype", "float64"};
    std::string word = lower_case(first_characters(field, 60));
    if (std::ranges::find(python_wrapping, word) == python_wrapping.end() && fields.words.size() < 100)
        fields.words.push_back(std::move(word));
}

/// In Fortran's fixed widths a minus sign can touch the number before it: 0.1000-0.2000.
bool starts_glued_number(std::string_view line, int i) {
    if (line[i] != '-' || i == 0 || !is_digit(line[i - 1])) return false;
    const std::string_view rest = line.substr(i + 1, 20);
    const std::size_t end = rest.find_first_not_of(numerals);
    return end != std::string_view::npos && rest[end] == '.';
}

}  // namespace

std::string_view without_comment(std::string_view line) {
    for (int i = 0; i < length(line); ++i) {
        const bool follows_blank = i == 0 || line[i - 1] == ' ' || line[i - 1] == '\t';
        const bool is_sign = line[i] == '#' || line[i] == '%' || line[i] == '!' || line.substr(i, 2) == "//";
        if (follows_blank && is_sign) return line.substr(0, i);
    }
    return line;
}

Fields split_fields(std::string_view line, DecimalMark mark) {
    constexpr std::string_view separators = " \t,;|\"'`[](){}=:&\\";
    Fields fields;
    int start = 0;
    for (int i = 0; i <= length(line); ++i) {
        const char c = i < length(line) ? line[i] : ' ';
        const bool is_decimal_comma = c == ',' && mark == DecimalMark::comma && i > 0 && i + 1 < length(line) &&
                                      is_digit(line[i - 1]) && is_digit(line[i + 1]);
        const bool separates = !is_digit(c) && separators.find(c) != std::string_view::npos && !is_decimal_comma;
        if (!separates && !starts_glued_number(line, i)) continue;
        if (i > start) add_field(fields, line.substr(start, i - start));
        start = separates ? i + 1 : i;
        if (c == '[' || c == ']') fields.brackets_opened += c == '[' ? 1 : -1;
    }
    return fields;
}

}  // namespace bvp
