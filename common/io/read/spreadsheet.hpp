// A CSV file whose cells can be changed while every other byte stays as it is.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "common/io/read/text_file.hpp"

namespace bvp {

class Spreadsheet {
public:
    /// In any encoding of `decode_text`, with commas, semicolons or tabs. Throws an InputError that names the file.
    explicit Spreadsheet(const std::filesystem::path& file);
    Spreadsheet(std::string bytes, std::string name);

    const std::string& name() const { return name_; }
    char separator() const { return separator_; }
    /// Row 0 has the headings. Blank lines are no rows.
    int rows() const { return static_cast<int>(rows_.size()); }
    int columns() const { return static_cast<int>(rows_[0].size()); }
    /// Without quotes and outer blanks. Empty beyond the end of a short row.
    std::string cell(int row, int column) const {
        return column < std::ssize(rows_[row]) ? rows_[row][column].text : "";
    }
    int width(int row) const { return static_cast<int>(rows_[row].size()); }
    int line(int row) const { return rows_[row][0].line; }
    std::vector<std::string> headings() const;

    /// The file, with new ASCII texts in some rows of one column.
    std::string with_cells(int column, const std::map<int, std::string>& texts) const;

private:
    struct Field {
        std::string text{};
        int begin = 0;  ///< in code units, with its quotes
        int end = 0;
        int line = 0;
        bool is_quoted = false;
    };

    int units() const { return static_cast<int>(bytes_.size()) / encoding_.width; }
    /// The character, if it is ASCII, and otherwise 0.
    char ascii(int at) const;
    std::string encoded(std::string_view text) const;
    std::string raw(int begin, int end) const {
        return bytes_.substr(begin * encoding_.width, (end - begin) * encoding_.width);
    }
    int choose_separator(int start);
    Field read_field(int begin, int& line) const;
    void read_rows();

    std::string bytes_;
    std::string name_;
    WideEncoding encoding_{1};
    char separator_ = ',';
    std::vector<std::vector<Field>> rows_;
};

}  // namespace bvp
