#include "common/grading/class/roster.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/problem/scope.hpp"
#include "common/text/number.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// The last comma or point is the decimal one, as in 1,000.00.
bool has_decimal_comma(const std::string& text) { return text.find(',', text.rfind('.') + 1) != std::string::npos; }

std::optional<double> as_points(std::string text) {
    std::erase(text, has_decimal_comma(text) ? '.' : ',');

    std::ranges::replace(text, ',', '.');
    const auto value = to_double(text);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

/// The 4711 of Moodle's "Participant 4711".
std::string last_digits(const std::string& text) { return text.substr(text.find_last_not_of("0123456789") + 1); }

/// Moodle takes some signs out of a folder's name, and a system may spell an accent another way.
std::string letters_of(const std::string& name) {
    std::string letters = lower_case(name);
    std::erase_if(letters, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
    return letters.empty() ? name : letters;
}

/// The 10 of Blackboard's "Lab 1 [Total Pts: 10 Score] |664617". A sum of other columns says "up to".
std::string points_in_heading(const std::string& heading) {
    const auto open = heading.rfind('[');
    if (open == std::string::npos || heading.find(']', open) == std::string::npos ||
        heading.find("up to", open) != std::string::npos)
        return {};
    const auto start = std::min(heading.find_first_of("0123456789]", open), heading.size());
    return heading.substr(start, heading.find_first_not_of("0123456789.,", start) - start);
}

/// Canvas's "Lab 1 (5501)".
bool is_assignment(const std::string& heading) {
    const auto open = heading.rfind('(');
    return open != std::string::npos && heading.ends_with(')') &&
           is_digits(heading.substr(open + 1, heading.size() - open - 2));
}

std::string listed(const Spreadsheet& sheet, const std::vector<int>& columns) {
    std::vector<std::string> names(columns.size());
    std::ranges::transform(columns, names.begin(), [&](int j) { return in_quotes(sheet.cell(0, j)); });
    return join(names, ", ");
}

std::vector<int> columns_where(const Spreadsheet& sheet, const std::function<bool(int)>& holds) {
    std::vector<int> columns;
    for (int j = 0; j < sheet.columns(); ++j) {
        if (holds(j)) columns.push_back(j);
    }
    return columns;
}

}  // namespace

Roster::Roster(Spreadsheet sheet) : sheet_(std::move(sheet)) {
    // Canvas's rows of points and of settings have no ID, which is its second column.
    const bool is_canvas = sheet_.columns() > 2 && std::ranges::any_of(sheet_.headings(), is_assignment);
    const int id = named("ID").value_or(1);
    for (int i = 1; i < sheet_.rows(); ++i) {
        if (sheet_.width(i) > sheet_.columns() && !sheet_.cell(i, sheet_.columns()).empty())
            throw InputError(
                fmt::format("{}, line {}: it has more cells than there are headings", sheet_.name(), sheet_.line(i)));
        if (is_canvas && students_.empty() && sheet_.cell(i, id).empty()) {
            if (!sheet_.cell(i, 0).empty()) points_row_ = i;
            continue;
        }
        students_.push_back(i);
        for (int j = 0; j < sheet_.columns(); ++j) cells_.emplace(lower_case(sheet_.cell(i, j)), i);
    }
    cells_.erase("");
    if (students_.empty()) throw InputError(sheet_.name() + " has headings, but no students");
}

std::vector<int> Roster::rows_with(const std::string& text) const {
    std::set<int> rows;
    for (auto [cell, end] = cells_.equal_range(lower_case(trim(text))); cell != end; ++cell) rows.insert(cell->second);
    return {rows.begin(), rows.end()};
}

std::string Roster::label(int row) const {
    return printable(sheet_.cell(row, 0) + (sheet_.cell(row, 1).empty() ? "" : ", " + sheet_.cell(row, 1)));
}

std::optional<int> Roster::named(std::string_view heading) const {
    const auto as_typed = [](std::string_view text) {
        std::string typed = lower_case(trim(text));
        constexpr std::string_view curly = "\u2019";
        for (auto at = typed.find(curly); at != std::string::npos; at = typed.find(curly))
            typed.replace(at, curly.size(), "'");
        return typed;
    };
    const auto found = columns_where(sheet_, [&](int j) { return as_typed(sheet_.cell(0, j)) == as_typed(heading); });
    return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
}

int Roster::column(const Source& name) const {
    if (const auto exact = named(name.text)) return *exact;
    const auto starts_so = [&](int j, const char* next) {
        return lower_case(sheet_.cell(0, j)).starts_with(lower_case(trim(name.text)) + next);
    };
    const auto found = columns_where(sheet_, [&](int j) { return starts_so(j, " (") || starts_so(j, " ["); });
    if (found.size() == 1) return found[0];
    throw PlacedError(name, fmt::format("{} has {} column {}; its headings are {}", sheet_.name(),
                                        found.empty() ? "no" : "more than one", in_quotes(name.text),
                                        listed(sheet_, columns_where(sheet_, [](int) { return true; }))));
}

std::optional<int> Roster::id_column(const std::optional<Source>& name) const {
    if (name) return column(*name);
    if (sheet_.columns() == 1) return 0;
    const bool is_blackboard = std::ranges::any_of(
        sheet_.headings(), [](const std::string& heading) { return !points_in_heading(heading).empty(); });
    return is_blackboard ? named("Username") : std::nullopt;
}

int Roster::key_column(const Download& download, std::optional<int> id) const {
    if (const auto usual = named(download.platform == Platform::canvas ? "ID" : "Username");
        usual && download.platform >= Platform::canvas)
        return *usual;
    std::set<std::string> keys;
    for (const HandIn& one : download.hand_ins) keys.insert(lower_case(trim(one.key)));
    const auto matches = [&](int j) {
        return std::ranges::count_if(students_, [&](int i) {
            const std::string cell = lower_case(sheet_.cell(i, j));
            return download.platform == Platform::moodle ? !is_digits(cell) && keys.contains(last_digits(cell))
                                                         : keys.contains(cell);
        });
    };
    // Moodle's own column is the first, and other IDs may end in the same digits.
    if (download.platform == Platform::moodle && matches(0) > 0) return 0;
    return std::ranges::max(columns_where(sheet_, [](int) { return true; }), {},
                            [&](int j) { return std::pair(matches(j), j == id); });
}

/// A team's folder has the team's name and number, and that number may also be some participant's.
Roster::Match Roster::match_on_moodle(const HandIn& hand_in, int column) const {
    const auto row =
        std::ranges::find(students_, hand_in.key, [&](int i) { return last_digits(sheet_.cell(i, column)); });
    const std::string name = letters_of(hand_in.name);
    const auto bears_the_name = [&](int i, int j) {
        const std::string cell = letters_of(sheet_.cell(i, j));
        return cell == name || (j == column && cell == name + hand_in.key);
    };
    const std::vector<int> team = rows_with(hand_in.name);
    const bool is_own =
        row != students_.end() && !columns_where(sheet_, [&](int j) { return bears_the_name(*row, j); }).empty();
    // Namesakes are no team: their name stands beside the participant's number.
    const bool is_team =
        !team.empty() && std::ranges::none_of(team, [&](int i) { return bears_the_name(i, column + 1); });
    if (is_team) return {team};
    return row == students_.end() ? Match() : Match{{*row}, !is_own};
}

std::vector<Roster::Match> Roster::match(const Download& download, std::optional<int> id) const {
    const int column = key_column(download, id);
    std::vector<Match> all;
    for (const HandIn& one : download.hand_ins) {
        if (download.platform == Platform::moodle) {
            all.push_back(match_on_moodle(one, column));
            continue;
        }
        const std::vector<int> anywhere = rows_with(one.key);
        std::vector<int> rows = anywhere;
        std::erase_if(rows, [&](int i) { return lower_case(sheet_.cell(i, column)) != lower_case(trim(one.key)); });
        if (rows.empty() && download.platform == Platform::folders && !is_digits(one.key)) rows = anywhere;
        all.push_back({rows.size() == 1 ? rows : std::vector<int>()});
    }
    return all;
}

Roster::Grades Roster::as_grades(int column) const {
    std::string most = points_row_ ? sheet_.cell(*points_row_, column) : points_in_heading(sheet_.cell(0, column));
    // On Moodle the maximum is the next column, and the same in every row.
    const std::string next = sheet_.cell(students_[0], column + 1);
    const bool has_maximum = std::ranges::all_of(students_, [&](int i) {
        return sheet_.cell(i, column + 1) == next &&
               (sheet_.cell(i, column).empty() || as_points(sheet_.cell(i, column)));
    });
    const bool is_called_so = lower_case(sheet_.cell(0, column + 1)).find("max") != std::string::npos;
    if (most.empty() && !points_row_ && !is_assignment(sheet_.cell(0, column)) && has_maximum &&
        (is_called_so || !is_digits(next) || !last_digits(sheet_.cell(students_[0], 0)).empty()))
        most = next;
    const auto value = as_points(most);
    return {column, value > 0.0 ? value : std::nullopt,
            has_decimal_comma(most) || (sheet_.separator() == ';' && most.find('.') == std::string::npos)};
}

Roster::Grades Roster::grades(const std::optional<Source>& name) const {
    if (name) return as_grades(column(*name));
    const auto is_platforms = [&](int j) {
        return is_assignment(sheet_.cell(0, j)) || !points_in_heading(sheet_.cell(0, j)).empty();
    };
    const auto is_called_so = [&](int j) {
        return std::ranges::count(std::array{"grade", "mark", "score", "points"}, lower_case(sheet_.cell(0, j))) > 0;
    };
    std::vector<int> found = columns_where(sheet_, is_platforms);
    if (found.empty()) found = columns_where(sheet_, is_called_so);
    if (found.empty()) {
        found = columns_where(sheet_, [&](int j) { return as_grades(j).most.has_value(); });
        // With one student, or a column of IDs that is empty, only Moodle's own "10.00" shows the maximum.
        if (found.size() > 1) std::erase_if(found, [&](int j) { return is_digits(sheet_.cell(students_[0], j + 1)); });
    }
    if (found.size() == 1) return as_grades(found[0]);
    throw InputError(
        fmt::format("say with --grade-column which column of {} takes the marks: {}", sheet_.name(),
                    listed(sheet_, found.empty() ? columns_where(sheet_, [](int) { return true; }) : found)));
}

std::string Roster::filled(const Grades& grades, const std::map<int, double>& fractions, double points) const {
    const double most = grades.most.value_or(points);
    std::map<int, std::string> texts;
    for (const auto& [row, fraction] : fractions) {
        // Moodle skips a grade above the maximum, so none is rounded up to one.
        std::string& text = texts[row] =
            fmt::format("{:.2f}", std::min(std::round(100 * fraction * most), std::floor(100 * most + 1e-6)) / 100);
        if (grades.has_decimal_commas) std::ranges::replace(text, '.', ',');
    }
    return sheet_.with_cells(grades.column, texts);
}

}  // namespace bvp
