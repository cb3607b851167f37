#include "common/io/read/spreadsheet.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {

Spreadsheet::Spreadsheet(const std::filesystem::path& file)
    : Spreadsheet(from_source({"", "cannot read " + in_quotes(file.string())}, [&] { return read_file_bytes(file); }),
                  printable(file.string())) {}

Spreadsheet::Spreadsheet(std::string bytes, std::string name)
    : bytes_(std::move(bytes)), name_(std::move(name)), encoding_(detect_wide(bytes_).value_or(WideEncoding{1})) {
    from_source({"", name_}, [&] {
        if (bytes_.starts_with("PK\3\4") || bytes_.starts_with("\xD0\xCF"))
            throw InputError("it is a workbook; download or save it as CSV");
        decode_text(bytes_);  // refuses what is no text
        read_rows();
        if (rows_.empty()) throw InputError("it is empty");
    });
}

char Spreadsheet::ascii(int at) const {
    if (at >= units()) return 0;
    const std::string_view unit = std::string_view(bytes_).substr(at * encoding_.width, encoding_.width);
    const char low = encoding_.big_endian ? unit.back() : unit.front();
    return std::ranges::count(unit, 0) == encoding_.width - 1 && static_cast<unsigned char>(low) < 0x80 ? low : '\0';
}

std::string Spreadsheet::encoded(std::string_view text) const {
    std::string bytes(text.size() * encoding_.width, 0);
    for (int i = 0; i < length(text); ++i)
        bytes[i * encoding_.width + (encoding_.big_endian ? encoding_.width - 1 : 0)] = text[i];
    return bytes;
}

/// The commonest in the headings, or the one that Excel's first line names. Returns where the headings start.
int Spreadsheet::choose_separator(int start) {
    if (units() > start + 5 && raw(start, start + 4) == encoded("sep=")) {
        separator_ = ascii(start + 4);
        return start + 5;
    }
    std::map<char, int> counts;
    bool is_in_quotes = false;
    for (int at = start; at < units(); ++at) {
        const char c = ascii(at);
        if (c == '"') is_in_quotes = !is_in_quotes;
        if (is_in_quotes || c == ' ') continue;
        if (c != '\n' && c != '\r') {
            ++counts[c];
        } else if (!counts.empty()) {
            break;
        }
    }
    separator_ = std::ranges::max({',', ';', '\t'}, {}, [&](char c) { return counts[c]; });
    return start;
}

Spreadsheet::Field Spreadsheet::read_field(int begin, int& line) const {
    Field field{.begin = begin, .end = begin, .line = line};
    int& at = field.end;
    while (ascii(at) == ' ') ++at;
    field.is_quoted = ascii(at) == '"';
    // Its own byte-order mark saves a short text from being taken for another encoding.
    std::string text = encoding_.width == 1 ? "" : std::string("\xFF\xFE\0\0", encoding_.width);
    if (encoding_.big_endian) std::ranges::reverse(text);
    for (bool is_open = field.is_quoted; is_open;) {
        if (++at >= units()) throw InputError(fmt::format("line {}: a quotation mark is never closed", field.line));
        line += ascii(at) == '\n' ? 1 : 0;
        if (ascii(at) == '"') is_open = ascii(++at) == '"';
        if (is_open) text += raw(at, at + 1);
    }
    for (; at < units() && ascii(at) != separator_ && ascii(at) != '\n' && ascii(at) != '\r'; ++at)
        text += raw(at, at + 1);
    field.text = std::string(trim(decode_text(text)));
    return field;
}

void Spreadsheet::read_rows() {
    const int narrow_mark = bytes_.starts_with("\xEF\xBB\xBF") ? 3 : 0;
    const int wide_mark = bytes_.find('\xFF') < static_cast<std::size_t>(encoding_.width) ? 1 : 0;
    std::vector<Field> row;
    int line = 1;
    for (int at = choose_separator(encoding_.width == 1 ? narrow_mark : wide_mark); at <= units(); ++at) {
        at = row.emplace_back(read_field(at, line)).end;
        if (ascii(at) == separator_) continue;
        if (std::ranges::any_of(row, [](const Field& field) { return !field.text.empty(); })) rows_.push_back(row);
        row.clear();
        line += ascii(at) == '\n' || ascii(at + 1) != '\n' ? 1 : 0;
    }
}

std::vector<std::string> Spreadsheet::headings() const {
    std::vector<std::string> texts(rows_[0].size());
    std::ranges::transform(rows_[0], texts.begin(), &Field::text);
    return texts;
}

std::string Spreadsheet::with_cells(int column, const std::map<int, std::string>& texts) const {
    std::string result;
    int done = 0;
    for (const auto& [row, text] : texts) {
        const int lacking = std::max(column + 1 - width(row), 0);
        const Field& field = rows_[row][column - lacking];
        const bool needs_quotes = field.is_quoted || text.find(separator_) != std::string::npos;
        result += raw(done, lacking > 0 ? field.end : field.begin) +
                  encoded(std::string(lacking, separator_) + (needs_quotes ? '"' + text + '"' : text));
        done = field.end;
    }
    return result + raw(done, units());
}

}  // namespace bvp
