// A platform's own grade sheet. Its headings may be in any language, so its columns are told by what they hold.
#pragma once

#include <optional>

#include "common/grading/class/download.hpp"
#include "common/io/read/spreadsheet.hpp"

namespace bvp {

class Roster {
public:
    explicit Roster(Spreadsheet sheet);

    const Spreadsheet& sheet() const { return sheet_; }
    /// The rows of students: not the headings, and not Canvas's row of points.
    const std::vector<int>& students() const { return students_; }
    /// The rows that have this text in some cell, in any letter case.
    std::vector<int> rows_with(const std::string& text) const;
    /// For a message: a row's first cells.
    std::string label(int row) const;

    /// By its heading, or by the start of it. Throws an InputError that lists the headings.
    int column(const Source& name) const;
    /// The column that --id-column names, or else Blackboard's Username, or the only one.
    std::optional<int> id_column(const std::optional<Source>& name) const;

    /// For each hand-in its row, or the rows of its team, or none. `id` is tried first for plain folders.
    struct Match {
        std::vector<int> rows{};
        bool has_other_name = false;
    };
    std::vector<Match> match(const Download& download, std::optional<int> id) const;

    struct Grades {
        int column = 0;
        std::optional<double> most{};  ///< absent if the sheet does not say
        bool has_decimal_commas = false;
    };
    /// The column that --grade-column names, or else the only one for a grade. Throws an InputError if there is a
    /// choice.
    Grades grades(const std::optional<Source>& name) const;
    /// The file, with fractions of the maximum in some rows. Without a maximum they are of `points`.
    std::string filled(const Grades& grades, const std::map<int, double>& fractions, double points) const;

private:
    std::optional<int> named(std::string_view heading) const;
    int key_column(const Download& download, std::optional<int> id) const;
    Match match_on_moodle(const HandIn& hand_in, int column) const;
    Grades as_grades(int column) const;

    Spreadsheet sheet_;
    std::vector<int> students_;
    std::optional<int> points_row_;
    std::multimap<std::string, int> cells_;
};

}  // namespace bvp
