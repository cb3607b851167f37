#include "common/io/read/numbers.hpp"

#include <cmath>
#include <optional>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/io/read/text_file.hpp"
#include "common/limits.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

using Words = std::vector<std::string>;

[[noreturn]] void refuse(int line, const std::string& cause, Remedy remedy = Remedy::none) {
    throw InputError(fmt::format("line {}: {}", line, cause), remedy);
}

bool has_decimal_point(std::string_view line) {
    for (int i = 0; i + 1 < length(line); ++i) {
        if (line[i] == '.' && line[i + 1] >= '0' && line[i + 1] <= '9') return true;
    }
    return false;
}

struct MarkGuess {
    std::optional<DecimalMark> mark{};  ///< absent if every comma stands alone on its line, as in 1,5
    int line = 0;                       ///< the first with a comma between two digits
};

/// Whether the commas of a file are decimal marks or separators.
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
    if (commas_separate && has_semicolons)
        refuse(first_line, "decimal commas and decimal points are mixed; use one of them");
    if (first_line == 0 || commas_separate) return {DecimalMark::point, first_line};
    return {commas_mark ? std::optional(DecimalMark::comma) : std::nullopt, first_line};
}

bool has_word(const Fields& fields, std::string_view word) {
    return std::ranges::find(fields.words, word) != fields.words.end();
}

/// Collects the rows. With `labels`, they are the lines that have just those words; without, the plain ones.
class RowReader {
public:
    RowReader(DecimalMark mark, std::optional<Words> labels, NotFinite not_finite)
        : numbers_{.mark = mark}, labels_(std::move(labels)), not_finite_(not_finite) {}

    void read(std::string_view line, int number) {
        const Fields fields = split_fields(without_comment(line), numbers_.mark);
        if (has_word(fields, "...") && (depth_ > 0 || !fields.numbers.empty())) {
            refuse(number, "NumPy has left values out ('...'); save them with numpy.savetxt");
        }
        if (fields.numbers.size() == 1 && fields.words == Words{"*"}) {
            refuse(number, "a common factor stands apart from the values; write them with save or fprintf");
        }
        if (is_row(fields)) {
            add_row(fields, number);
        } else if (!fields.words.empty()) {
            add_text(fields, number);
        } else if (numbers_.rows() == 0) {  // a comment may name the columns
            const Fields comment =
                split_fields(line.substr(std::min(line.find_first_not_of("#%! \t"), line.size())), numbers_.mark);
            if (!comment.words.empty()) numbers_.header = comment.words;
        }
        if (fields.words.empty() || is_row(fields)) depth_ = std::max(depth_ + fields.brackets_opened, 0);
        if (!fields.numbers.empty()) continues_ = depth_ > 0 && line.find_first_of("];") == std::string_view::npos;
    }

    Numbers finish() {
        if (depth_ > 0 && numbers_.rows() > 0)
            refuse(numbers_.lines.back(), "a '[' is never closed, so the file was cut short");
        if (labels_ && length(*labels_) == (numbers_.rows() > 0 ? numbers_.width(0) : 0)) numbers_.header = *labels_;
        return std::move(numbers_);
    }

private:
    bool is_row(const Fields& fields) const {
        if (fields.numbers.empty()) return false;
        if (labels_) return fields.words == *labels_;
        if (fields.words.empty()) return true;
        const bool is_named_list = fields.words.size() == 1 && !fields.starts_with_number &&
                                   (fields.numbers.size() > 2 || fields.brackets_opened > 0);
        const bool has_text_column = fields.starts_with_number && !fields.has_number_after_word &&
                                     numbers_.header.size() > fields.numbers.size() &&
                                     (numbers_.rows() == 0 || length(fields.numbers) == numbers_.width(0));
        return is_named_list || has_text_column;
    }

    void add_row(const Fields& fields, int number) {
        if (stray_) refuse(stray_->first, in_quotes(stray_->second) + " is not a number");
        for (const double value : fields.numbers) {
            if (!std::isfinite(value) && not_finite_ == NotFinite::refused)
                refuse(number,
                       fmt::format("it holds {}, which is not a finite number", std::isnan(value) ? "NaN" : "Inf"),
                       Remedy::mend_arithmetic);
        }
        if (length(numbers_.values) > limits::unknowns)
            refuse(number, fmt::format("the limit is {} numbers", limits::unknowns));
        numbers_.values.insert(numbers_.values.end(), fields.numbers.begin(), fields.numbers.end());
        numbers_.precisions.insert(numbers_.precisions.end(), fields.precisions.begin(), fields.precisions.end());
        if (!continues_ || numbers_.rows() == 0) {
            numbers_.lines.push_back(number);
            numbers_.row_starts.push_back(0);
        }
        numbers_.row_starts.back() = length(numbers_.values);
    }

    /// Text is a title before the first row, and a closing remark after the last. Between two rows it is a fault.
    void add_text(const Fields& fields, int number) {
        const bool is_interlude = fields.words[0].starts_with("column") ||  // Matlab's "Columns 1 through 6"
                                  fields.words == Words{"u"} ||
                                  fields.words[0].find_first_not_of("-+") == std::string::npos;
        if (is_interlude && numbers_.rows() > 0) return;
        if (numbers_.rows() == 0) {
            if (!is_interlude || fields.words == Words{"u"}) numbers_.header = fields.words;
        } else if (fields.starts_with_number || fields.words[0].find_first_of("0123456789-*") == 0) {
            refuse(number, in_quotes(fields.words[0]) + " is not a number");
        } else if (!stray_) {
            stray_ = {number, fields.words[0]};
        }
    }

    Numbers numbers_;
    std::optional<Words> labels_;
    NotFinite not_finite_;
    std::optional<std::pair<int, std::string>> stray_;
    int depth_ = 0;
    bool continues_ = false;  ///< the last row is a list whose bracket is still open
};

/// The words of the longest run of lines such as "x = 0.1, u = 0.25", if no other lines have as many numbers.
std::optional<Words> find_labels(std::string_view text, DecimalMark mark) {
    Words run;
    Words best;
    std::size_t run_lines = 0;
    std::size_t best_lines = 0;
    std::size_t plain_numbers = 0;
    for_each_line(text, [&](std::string_view line, int /*number*/) {
        if (plain_numbers >= 3) return;
        const Fields fields = split_fields(without_comment(line), mark);
        if (fields.numbers.empty()) return;
        if (fields.words.empty()) plain_numbers += fields.numbers.size();
        run_lines = fields.words == run ? run_lines + 1 : 1;
        run = fields.words;
        if (!run.empty() && !fields.starts_with_number && run_lines > best_lines) {
            best = run;
            best_lines = run_lines;
        }
    });
    return plain_numbers < 3 && best_lines >= 3 ? std::optional(best) : std::nullopt;
}

Numbers read_rows(std::string_view text, DecimalMark mark, NotFinite not_finite) {
    RowReader reader(mark, find_labels(text, mark), not_finite);
    for_each_line(text, [&](std::string_view line, int number) { reader.read(line, number); });
    Numbers numbers = reader.finish();
    if (numbers.rows() == 0)
        throw InputError(trim(text).empty() ? "it is empty: it holds no numbers"
                                            : "it holds no numbers in rows or columns");
    return numbers;
}

/// Lines such as 1,5 are two columns only if the first of them runs one way, as x or an index does.
bool could_be_two_columns(const Numbers& numbers) {
    if (!numbers.is_rectangular() || numbers.width(0) != 2) return false;
    const std::vector<double> x = numbers[numbers.column(0)];
    return std::ranges::adjacent_find(x, std::greater_equal{}) == x.end() ||
           std::ranges::adjacent_find(x, std::less_equal{}) == x.end();
}

}  // namespace

bool Numbers::is_rectangular() const {
    for (int i = 1; i < rows(); ++i) {
        if (width(i) != width(0)) return false;
    }
    return true;
}

int Numbers::line_of(int index) const {
    return lines[std::ranges::upper_bound(row_starts, index) - row_starts.begin() - 1];
}

std::vector<double> Numbers::operator[](Slice slice) const {
    std::vector<double> picked(slice.count);
    for (int i = 0; i < slice.count; ++i) picked[i] = values[slice[i]];
    return picked;
}

Numbers parse_numbers(std::string_view text, NotFinite not_finite) {
    const MarkGuess guess = guess_decimal_mark(text);
    if (guess.mark) return read_rows(text, *guess.mark, not_finite);
    Numbers as_columns = read_rows(text, DecimalMark::point, not_finite);
    if (!could_be_two_columns(as_columns)) return read_rows(text, DecimalMark::comma, not_finite);
    if (as_columns.header.size() != 2)
        refuse(guess.line, "the commas can be read two ways, as decimal commas or as separators; write decimal points");
    return as_columns;
}

}  // namespace bvp
